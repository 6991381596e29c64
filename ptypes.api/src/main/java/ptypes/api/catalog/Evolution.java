package ptypes.api.catalog;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Definition.OfContainer;
import ptypes.api.Definition.OfEnum;
import ptypes.api.Definition.OfRecord;
import ptypes.api.Definition.OfStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.SchemaException;
import ptypes.api.Type;

/**
 * Merges the types that a program wants into those that a file has. The result is their union:
 * nothing that the file knows is ever dropped here.
 */
public final class Evolution {
  private final Catalog stored;
  private final Definitions wanted;
  private final Map<String, Definition> changed = new LinkedHashMap<>();
  private final List<Widening> widenings = new ArrayList<>();
  private final Set<String> differences;

  private record Widening(String owner, Field field) {}

  private Evolution(Catalog stored, Definitions wanted, Set<String> differences) {
    this.stored = stored;
    this.wanted = wanted;
    this.differences = differences;
  }

  /**
   * Returns the merged catalog, without new layouts, or nothing if the file needs no change.
   *
   * @throws SchemaException with every difference that needs a migration
   */
  public static Optional<Catalog> merge(Catalog stored, Definitions wanted, List<Rename> renames) {
    Set<String> differences = new LinkedHashSet<>();
    Catalog renamed = renames.isEmpty() ? stored : Renames.apply(stored, renames, differences);
    Catalog merged = new Evolution(renamed, wanted, differences).merge();
    return merged.equals(stored) ? Optional.empty() : Optional.of(merged.withRenames(renames));
  }

  private Catalog merge() {
    Definitions old = stored.schema();
    if (!old.rootType().equals(wanted.rootType())) {
      differ("the root", old.rootType(), wanted.rootType());
    }
    for (Definition definition : wanted.definitions()) {
      compare(old.definition(definition.name()).orElse(null), definition);
    }
    refuse(differences);
    List<Index> lacking = new ArrayList<>();
    for (Index index : wanted.indexes()) {
      if (!old.numberedIndexes().satisfy(index)) {
        lacking.add(index);
      }
    }
    if (changed.isEmpty() && widenings.isEmpty() && lacking.isEmpty()) {
      return stored;
    }
    Definitions merged = union(old);
    requireCompatible(old, merged);
    Indexes indexes = merged.numberedIndexes().renewed(index -> isOutdated(index, old, merged));
    return Edits.addIndexes(stored.withSchema(merged.withIndexes(indexes)), lacking);
  }

  /**
   * Returns whether a field of an index has been widened, or existing objects have come under it.
   */
  private static boolean isOutdated(Index index, Definitions old, Definitions merged) {
    String owner = index.structure();
    return index.fields().stream()
            .anyMatch(name -> !Objects.equals(old.field(owner, name), merged.field(owner, name)))
        || old.definitions().stream()
            .anyMatch(it -> old.isSubtype(it.name(), owner) != merged.isSubtype(it.name(), owner));
  }

  private Definitions union(Definitions old) {
    Definitions widened = old;
    for (Widening widening : widenings) {
      widened = Edits.widenField(widened, widening.owner(), widening.field());
    }
    Map<String, Definition> all = new LinkedHashMap<>();
    for (Definition definition : widened.definitions()) {
      all.put(definition.name(), definition);
    }
    for (Definition addition : changed.values()) {
      all.merge(addition.name(), addition, Evolution::extend);
    }
    return old.withDefinitions(all.values(), wanted.sealedTypes());
  }

  private static Definition extend(Definition old, Definition addition) {
    if (old instanceof OfStructure base && addition instanceof OfStructure more) {
      return new OfStructure(
          old.name(),
          join(base.supertypes(), more.supertypes()),
          join(base.fields(), more.fields()));
    }
    if (old instanceof OfRecord base && addition instanceof OfRecord more) {
      return new OfRecord(old.name(), join(base.components(), more.components()));
    }
    return new OfEnum(
        old.name(), join(((OfEnum) old).constants(), ((OfEnum) addition).constants()));
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    List<T> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  @SuppressWarnings("IfChainToSwitch") // A pattern switch spins a class, at every open.
  private void compare(@Nullable Definition old, Definition now) {
    if (old == null) {
      requireUnused(now.name());
      requireNotRenamed("", now.name());
      changed.put(now.name(), now);
    } else if (stored.schema().isSealed(old.name()) != wanted.isSealed(now.name())) {
      differ(now.name(), kind(old, stored.schema()), kind(now, wanted));
    } else if (wanted.isSealed(now.name())) {
      compareCases((OfRecord) old, (OfRecord) now);
    } else if (old instanceof OfStructure before && now instanceof OfStructure after) {
      compareStructures(before, after);
    } else if (old instanceof OfEnum before && now instanceof OfEnum after) {
      compareEnums(before, after);
    } else if (old instanceof OfRecord before && now instanceof OfRecord after) {
      compareRecords(before, after);
    } else if (old instanceof OfContainer before && now instanceof OfContainer after) {
      if (!matches(stored.schema(), before.type(), after.type())) {
        differ(now.name(), before.type(), after.type());
      }
    } else {
      differ(now.name(), kind(old, stored.schema()), kind(now, wanted));
    }
  }

  /** A new definition must not capture a name that the file's fields mean another type by. */
  private void requireUnused(String name) {
    for (Type used : stored.schema().usedTypes()) {
      if (stored.schema().underlying(used).name().equals(name)) {
        String whose = stored.schema().isBuiltin(used) ? "a built-in type" : "a provider's type";
        differ(name, whose, "the program's own");
      }
    }
  }

  private void compareStructures(OfStructure before, OfStructure after) {
    String owner = after.name();
    List<String> supertypes = new ArrayList<>(after.supertypes());
    supertypes.removeAll(stored.schema().ancestors(before.name()));
    List<Field> added = new ArrayList<>();
    for (Field field : after.fields()) {
      Field old = stored.schema().field(owner, field.name());
      if (old == null) {
        requireNotRenamed(owner, field.name());
        added.add(field);
      } else if (!Builtins.widens(old.type(), field.type())
          && !matches(stored.schema(), old.type(), field.type())) {
        differ(owner + "." + field.name(), old.type(), field.type());
      }
    }
    // Inherited ones too: the file may know the field here and not yet in the supertype.
    for (Field field : wanted.fields(owner)) {
      Field old = stored.schema().field(owner, field.name());
      if (old != null && Builtins.widens(old.type(), field.type())) {
        widenings.add(new Widening(owner, field));
      }
    }
    if (!supertypes.isEmpty() || !added.isEmpty()) {
      changed.put(owner, new OfStructure(owner, supertypes, added));
    }
  }

  private void compareEnums(OfEnum before, OfEnum after) {
    Set<String> added = new LinkedHashSet<>(after.constants());
    added.removeAll(Set.copyOf(before.constants()));
    for (String constant : added) {
      requireNotRenamed(after.name(), constant);
    }
    if (!added.isEmpty()) {
      changed.put(after.name(), new OfEnum(after.name(), List.copyOf(added)));
    }
  }

  private void compareCases(OfRecord before, OfRecord after) {
    List<Field> added = new ArrayList<>(after.components());
    added.removeAll(before.components());
    if (!added.isEmpty()) {
      changed.put(after.name(), new OfRecord(after.name(), added));
    }
  }

  private void compareRecords(OfRecord before, OfRecord after) {
    boolean same = before.components().size() == after.components().size();
    for (Field component : after.components()) {
      Field old = stored.schema().field(before.name(), component.name());
      same &= old != null && old.type().equals(component.type());
    }
    if (!same) {
      differences.add(
          describe("the record " + after.name(), before.components(), after.components())
              + ". Migration.changeRecord carries its values over");
    }
  }

  /** A program from before a rename would otherwise add an empty member and see no data in it. */
  private void requireNotRenamed(String owner, String member) {
    for (Rename rename : stored.renames()) {
      if (rename.owner().equals(owner)
          && rename.from().equals(member)
          && !Renames.exists(wanted, owner, rename.to())) {
        differences.add(
            Renames.spell(owner, member) + " has been renamed to " + rename.to() + " in the file");
      }
    }
  }

  /** Returns whether {@code asked} spells the stored type, or what that named type is made as. */
  public static boolean matches(Definitions schema, Type stored, Type asked) {
    Type type = stored.name().equals(asked.name()) ? stored : schema.underlying(stored);
    boolean same =
        type.name().equals(asked.name())
            && type.orderField().equals(asked.orderField())
            && type.parameters().size() == asked.parameters().size();
    for (int i = 0; same && i < type.parameters().size(); i++) {
      same = matches(schema, type.parameters().get(i), asked.parameters().get(i));
    }
    return same;
  }

  /** Refuses what inheritance would change behind a field's back, and changes to an order. */
  static void requireCompatible(Definitions old, Definitions merged) {
    Set<String> differences = new LinkedHashSet<>();
    for (Definition definition : old.definitions()) {
      String owner = definition.name();
      for (Field field : old.isStructure(owner) ? old.fields(owner) : List.<Field>of()) {
        Type now = typeOf(merged, owner, field);
        if (!now.equals(field.type()) && !Builtins.widens(field.type(), now)) {
          differences.add(describe(owner + "." + field.name(), field.type(), now));
        }
      }
    }
    for (Type used : old.usedTypes()) {
      Type type = old.underlying(used);
      String owner = Rewriter.orderedElement(type);
      Field key = old.field(owner, type.orderField().orElse(""));
      if (key != null && !typeOf(merged, owner, key).equals(key.type())) {
        differences.add(owner + "." + key.name() + " cannot be widened, since it orders a " + type);
      }
    }
    refuse(differences);
  }

  private static Type typeOf(Definitions schema, String owner, Field field) {
    Field found = schema.field(owner, field.name());
    return found == null ? field.type() : found.type();
  }

  private void differ(String what, Object inFile, Object inProgram) {
    differences.add(describe(what, inFile, inProgram));
  }

  private static String describe(String what, Object inFile, Object inProgram) {
    return what + " is " + inFile + " in the file and " + inProgram + " in the program";
  }

  private static String kind(Definition definition, Definitions schema) {
    return switch (definition) {
      case OfStructure _ -> "a structure";
      case OfRecord _ -> schema.isSealed(definition.name()) ? "a sealed type" : "a record";
      case OfEnum _ -> "an enum";
      case OfContainer _ -> "a container";
    };
  }

  static void refuse(Set<String> differences) {
    if (!differences.isEmpty()) {
      throw new SchemaException(
          "The types differ:\n  "
              + String.join("\n  ", differences)
              + "\nThe file is unchanged. Declare a rename with @RenamedFrom, or change the file"
              + " with Storage.builder(path).migration(...)");
    }
  }
}
