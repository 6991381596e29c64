package ptypes.api.catalog;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import ptypes.api.Definition;
import ptypes.api.Type;

/**
 * Takes one of a program's types into a catalog ahead of the others, for a migration to use. With
 * it come the types that it needs, their new constants and cases, and their renames.
 */
public final class Adoption {
  private final Definitions file;
  private final Definitions program;
  private final List<Rename> renames;
  private final Set<String> needed = new LinkedHashSet<>();

  private Adoption(Definitions file, Definitions program, List<Rename> renames) {
    this.file = file;
    this.program = program;
    this.renames = renames;
  }

  /** A record or a structure that the file has keeps its members. */
  public static Catalog adopt(
      Catalog stored, String name, Definitions program, List<Rename> renames) {
    Adoption adoption = new Adoption(stored.schema(), program, renames);
    adoption.need(Type.of(name));
    Set<String> differences = new LinkedHashSet<>();
    Catalog renamed =
        Renames.apply(stored, renames.stream().filter(adoption::isDue).toList(), differences);
    Evolution.refuse(differences);
    return Evolution.merge(renamed, adoption.wantedIn(renamed.schema()), List.of()).orElse(renamed);
  }

  private void need(Type type) {
    type.parameters().forEach(this::need);
    Definition definition = program.find(type);
    if (definition == null || !needed.add(type.name()) || isKnownStructure(type.name())) {
      return;
    }
    Definitions.declaredFields(definition).forEach(field -> need(field.type()));
    program.ancestors(type.name()).forEach(ancestor -> need(Type.of(ancestor)));
  }

  private boolean isKnownStructure(String name) {
    return file.isStructure(name)
        || renames.stream()
            .anyMatch(
                it -> it.owner().isEmpty() && it.to().equals(name) && file.isStructure(it.from()));
  }

  private boolean isDue(Rename rename) {
    return rename.owner().isEmpty()
        ? needed.contains(rename.to())
        : needed.contains(rename.owner()) && !program.isStructure(rename.owner());
  }

  private Definitions wantedIn(Definitions renamed) {
    Map<String, Definition> all = new LinkedHashMap<>();
    renamed.definitions().forEach(definition -> all.put(definition.name(), definition));
    Set<String> sealed = new HashSet<>(renamed.sealedTypes());
    for (String name : needed) {
      Definition definition = program.definition(name).orElseThrow();
      if (program.isSealed(name)) {
        sealed.add(name);
      }
      if (program.isSealed(name) || definition instanceof Definition.OfEnum) {
        all.put(name, definition);
      } else {
        all.putIfAbsent(name, definition);
      }
    }
    return new Definitions(renamed.rootType(), all.values(), sealed, Indexes.NONE);
  }
}
