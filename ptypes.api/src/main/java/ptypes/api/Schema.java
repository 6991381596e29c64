package ptypes.api;

import java.util.List;
import java.util.Optional;

/**
 * The types of a store, free of any Java class. Immutable.
 *
 * {@snippet :
 * Schema schema =
 *     Schema.builder()
 *         .structure("Agent", new Field("name", Type.of("String")))
 *         .container("ListOfAgents", Type.of("PList", Type.of("Agent")))
 *         .structure("Root", new Field("agents", Type.of("ListOfAgents")))
 *         .build("Root");
 * }
 */
public interface Schema {
  /** Starts an empty schema. */
  static Builder builder() {
    return Engine.schemaBuilder();
  }

  /** Returns the name of the root's structure. */
  String rootType();

  /** Returns every type that is defined, in the order of definition. */
  List<Definition> definitions();

  /** Returns the definition of that name; there is none for a built-in or a provider's type. */
  Optional<Definition> definition(String name);

  /**
   * Returns all fields of a structure, inherited ones first, or the components of a record.
   *
   * @throws SchemaException if the name is neither
   */
  List<Field> fields(String typeName);

  /**
   * Returns whether a name is that of a sealed interface of records or enums. Its definition is a
   * record with a component for each case, named as that type is, and each value has exactly one.
   */
  default boolean isSealed(String name) {
    return false;
  }

  /**
   * Returns the class of a built-in type. There is none if the name means something else here: a
   * definition or a plug-in's type may be called {@code Period} or {@code Duration}.
   */
  default Optional<Class<?>> builtInClass(Type type) {
    return definition(type.name()).isPresent()
        ? Optional.empty()
        : builder().structure("Root").build("Root").builtInClass(type);
  }

  /** Returns the indexes of all structures. */
  default List<Index> indexes() {
    return List.of();
  }

  /**
   * Collects definitions, which may refer to each other in any order. A repeated name or a wrong
   * number of type parameters is a {@link SchemaException} at once.
   */
  interface Builder {
    /** Adds any definition, such as a structure with supertypes or one from another schema. */
    Builder define(Definition definition);

    /** Adds an index, which the tables of its structure keep. */
    Builder index(Index index);

    /** Adds a structure that extends no other. */
    default Builder structure(String name, Field... fields) {
      return define(new Definition.OfStructure(name, List.of(), List.of(fields)));
    }

    /** Adds a type of values that are stored inline. */
    default Builder record(String name, Field... components) {
      return define(new Definition.OfRecord(name, List.of(components)));
    }

    /** Adds a {@linkplain Schema#isSealed sealed} type, whose cases are these records or enums. */
    Builder sealed(String name, String... cases);

    /** Adds a type whose values are these names. */
    default Builder enumeration(String name, String... constants) {
      return define(new Definition.OfEnum(name, List.of(constants)));
    }

    /** Adds a container type with a name of its own. */
    default Builder container(String name, Type type) {
      return define(new Definition.OfContainer(name, type));
    }

    /**
     * Returns the schema. A name that nothing here defines may be a plug-in's, and is looked for
     * when a store is opened.
     *
     * @throws SchemaException if the definitions conflict, or a container refuses its parameters
     */
    Schema build(String rootType);
  }
}
