package ptypes.api;

import java.util.List;
import java.util.Objects;

/** A type that a {@link Schema} defines and names. Immutable. */
public sealed interface Definition {
  /** Returns the name by which a {@link Type} refers to it. */
  String name();

  /**
   * A type of objects with identity, held by reference.
   *
   * @param name its stored name
   * @param supertypes the names of the structures that it extends directly
   * @param fields the fields that it declares or narrows; {@link Schema#fields} has them all
   */
  record OfStructure(String name, List<String> supertypes, List<Field> fields)
      implements Definition {
    /** Checks the name and copies the lists. */
    public OfStructure {
      Names.check(name);
      supertypes = List.copyOf(supertypes);
      fields = List.copyOf(fields);
    }
  }

  /**
   * A type of immutable values, stored inside whatever holds them.
   *
   * @param name its stored name
   * @param components its parts, in the order by which such values sort
   */
  record OfRecord(String name, List<Field> components) implements Definition {
    /** Checks the name and copies the list. */
    public OfRecord {
      Names.check(name);
      components = List.copyOf(components);
    }
  }

  /**
   * A type with a closed set of named values.
   *
   * @param name its stored name
   * @param constants the values, in the order in which the store learned them and sorts them
   */
  record OfEnum(String name, List<String> constants) implements Definition {
    /** Checks the names and copies the list. */
    public OfEnum {
      Names.check(name);
      constants = List.copyOf(constants);
      for (String constant : constants) {
        Names.check(constant);
      }
    }
  }

  /**
   * A container type with a name of its own. It is distinct from every other type, even from one
   * with the same parameters.
   *
   * @param name its stored name, such as {@code ListOfAgents}
   * @param type what it is made as, such as {@code PList<Agent>}
   */
  record OfContainer(String name, Type type) implements Definition {
    /** Checks the name. */
    public OfContainer {
      Names.check(name);
      Objects.requireNonNull(type, "type");
    }
  }
}
