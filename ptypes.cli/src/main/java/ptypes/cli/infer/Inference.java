package ptypes.cli.infer;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.value.Names;
import ptypes.cli.value.Scalars;

/** The types that one import makes up, and what the user is told about them. */
public final class Inference {
  static final Type TEXT = Type.of("String");

  private final Conventions conventions;
  private final Set<String> taken = new HashSet<>(Scalars.NAMES);
  private final List<Definition> definitions = new ArrayList<>();
  private final Consumer<String> notes;

  Inference(Conventions conventions, Schema existing, Consumer<String> notes) {
    this.conventions = conventions;
    this.notes = notes;
    existing.definitions().forEach(definition -> taken.add(definition.name()));
  }

  /** Returns the structures that were made up so far. */
  public List<Definition> definitions() {
    return List.copyOf(definitions);
  }

  /** Makes up a structure, and names it after what holds it. */
  public Type structure(String holder, String suffix, List<Field> fields) {
    String name = Names.unique(Names.camelCase(holder) + suffix, "", other -> !taken.add(other));
    definitions.add(new Definition.OfStructure(name, List.of(), fields));
    return Type.of(name);
  }

  Conventions conventions() {
    return conventions;
  }

  /** Says why a column that might have had another type is text, and returns that type. */
  Type keepText(String column, String reason) {
    notes.accept("column " + Escapes.quote(column) + " is kept as text: " + reason);
    return TEXT;
  }

  /** Returns a primitive, or its box if some cells are empty. */
  static Type primitive(String name, long values, long slots) {
    return values < slots ? Type.of(name).boxed() : Type.of(name);
  }
}
