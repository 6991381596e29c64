package ptypes.cli.schema;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Id;
import ptypes.api.Index;
import ptypes.api.Indexed;
import ptypes.api.OnDelete;
import ptypes.api.OrderedBy;
import ptypes.api.Schema;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.Unique;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.TypeProvider;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.collections.Table;

/** One Java source file whose types open a store. None is public, so the file may have any name. */
public final class JavaSource {
  private final Schema schema;
  private final Map<String, Class<?>> classes = new HashMap<>();
  private final Identifiers typeNames;

  /** One scope for all structures that inherit or are inherited from, so that overrides agree. */
  private final Identifiers inheritedNames;

  private final Set<String> related = new LinkedHashSet<>();
  private final Set<String> imports = new TreeSet<>();

  private JavaSource(Schema schema, List<TypeProvider> providers) {
    this.schema = schema;
    for (TypeProvider provider : providers) {
      provider.valueTypes().forEach(type -> classes.put(type.name(), type.javaType()));
      for (ContainerType type : provider.containerTypes()) {
        // As in the store, a plug-in keeps a name that it had before there were tables.
        if (!(type.javaType() == Table.class && classes.containsKey(type.name()))) {
          classes.put(type.name(), type.javaType());
        }
      }
    }

    Set<String> reserved =
        new HashSet<>(Set.of("Structure", "StoredName", "OrderedBy", "Storage", "java", "ptypes"));
    if (!schema.indexes().isEmpty()) {
      reserved.addAll(List.of("Id", "Indexed", "Unique", "OnDelete"));
    }
    for (Definition definition : schema.definitions()) {
      typesIn(definition).forEach(type -> reserve(type, reserved));
      if (definition instanceof Definition.OfStructure sub && !sub.supertypes().isEmpty()) {
        related.add(sub.name());
        related.addAll(sub.supertypes());
      }
    }
    typeNames =
        Identifiers.ofTypes(schema.definitions().stream().map(Definition::name).toList(), reserved);
    inheritedNames = fieldNames(related.stream().flatMap(t -> schema.fields(t).stream()).toList());
  }

  /** Returns the source, in the unnamed package if {@code packageName} is null. */
  public static String of(
      Schema schema, List<TypeProvider> providers, @Nullable String packageName) {
    return new JavaSource(schema, providers).file(packageName);
  }

  public static boolean isPackageName(String name) {
    return Stream.of(name.split("\\.", -1)).allMatch(Identifiers::isIdentifier);
  }

  private static Stream<Type> typesIn(Definition definition) {
    return switch (definition) {
      case Definition.OfStructure structure -> structure.fields().stream().map(Field::type);
      case Definition.OfRecord record -> record.components().stream().map(Field::type);
      case Definition.OfEnum _ -> Stream.of();
      case Definition.OfContainer container -> Stream.of(container.type());
    };
  }

  private @Nullable Class<?> classOf(Type type) {
    return schema.builtInClass(type).orElse(classes.get(type.name()));
  }

  private void reserve(Type type, Set<String> reserved) {
    Class<?> known = classOf(type);
    if (known != null && schema.definition(type.name()).isEmpty()) {
      reserved.add(known.getSimpleName());
    }
    type.parameters().forEach(parameter -> reserve(parameter, reserved));
  }

  private String file(@Nullable String packageName) {
    String types =
        SchemaText.rootFirst(schema).stream().flatMap(this::declare).collect(joining("\n"));
    return (packageName == null ? "" : "package " + packageName + ";\n\n")
        + imports.stream().map(name -> "import " + name + ";\n").collect(joining())
        + "\n// "
        + opening()
        + "\n\n"
        + types;
  }

  private String opening() {
    String root = typeNames.of(schema.rootType()) + ".class";
    String subtypes =
        related.stream()
            .sorted()
            .filter(
                name ->
                    schema.definition(name).orElseThrow() instanceof Definition.OfStructure type
                        && !type.supertypes().isEmpty())
            .map(name -> typeNames.of(name) + ".class")
            .collect(joining(", "));
    return subtypes.isEmpty()
        ? "Storage.open(path, " + root + ")"
        : "Storage.builder(path).types(" + subtypes + ").open(" + root + ")";
  }

  private Stream<String> declare(Definition definition) {
    String name = typeNames.of(definition.name());
    Stream<String> declaration =
        switch (definition) {
          case Definition.OfStructure structure -> Stream.of(structure(name, structure));
          case Definition.OfRecord sealed when schema.isSealed(sealed.name()) ->
              Stream.of(sealed(name, sealed.components()));
          case Definition.OfRecord record -> Stream.of(record(name, record));
          case Definition.OfEnum enumeration -> Stream.of(enumeration(name, enumeration));
          // Java has no name for a container type; a field is declared with what it is made as.
          case Definition.OfContainer _ -> Stream.of();
        };
    return declaration.map(text -> storedName(definition.name(), name, "\n") + text);
  }

  private String structure(String name, Definition.OfStructure structure) {
    Identifiers names =
        related.contains(structure.name()) ? inheritedNames : fieldNames(structure.fields());
    String supertypes =
        structure.supertypes().isEmpty()
            ? imported(Structure.class)
            : structure.supertypes().stream().map(typeNames::of).collect(joining(", "));
    StringJoiner body = new StringJoiner("\n", "{\n", "}\n").setEmptyValue("{}\n");
    List<Index> indexes = new ArrayList<>(SchemaText.indexesOf(schema, structure.name()).toList());
    for (Field field : fieldsToDeclare(structure, indexes)) {
      String marks = takeIndexOf(field, indexes);
      String accessor = names.of(field.name());
      String type = spell(field.type());
      body.add(
          "  %s%s%s %s();\n"
                  .formatted(marks, storedName(field.name(), accessor, "\n  "), type, accessor)
              + "  void %s(%s %s);\n".formatted(accessor, type, accessor));
    }
    String compound =
        indexes.stream().map(index -> annotation(index, true) + "\n").collect(joining());
    return compound + "interface " + name + " extends " + supertypes + " " + body;
  }

  /** An id is declared on a getter alone, so an inherited field that is one is declared again. */
  private List<Field> fieldsToDeclare(Definition.OfStructure structure, List<Index> indexes) {
    List<Field> fields = new ArrayList<>(structure.fields());
    for (Field field : schema.fields(structure.name())) {
      if (!fields.contains(field) && indexes.contains(Index.id(structure.name(), field.name()))) {
        fields.add(field);
      }
    }
    return fields;
  }

  /** Returns the annotation for the index of a field alone, which it takes off the list. */
  private String takeIndexOf(Field field, List<Index> indexes) {
    for (int i = 0; i < indexes.size(); i++) {
      if (indexes.get(i).fields().equals(List.of(field.name()))) {
        return annotation(indexes.remove(i), false) + "\n  ";
      }
    }
    return "";
  }

  private String sealed(String name, List<Field> cases) {
    return cases.stream()
        .map(each -> spell(each.type()))
        .collect(joining(", ", "sealed interface " + name + " permits ", " {}\n"));
  }

  /** Returns the clause that names the sealed types of which a record or an enum is a case. */
  private String implemented(Definition definition) {
    Field asCase = new Field(definition.name(), Type.of(definition.name()));
    StringJoiner names = new StringJoiner(", ", " implements ", "").setEmptyValue("");
    for (Definition other : schema.definitions()) {
      if (schema.isSealed(other.name()) && schema.fields(other.name()).contains(asCase)) {
        names.add(typeNames.of(other.name()));
      }
    }
    return names.toString();
  }

  private String record(String name, Definition.OfRecord record) {
    List<Field> components = record.components();
    Identifiers names = fieldNames(components);
    StringJoiner list =
        new StringJoiner(", ", "record " + name + "(", ")" + implemented(record) + " {}\n");
    for (Field part : components) {
      String component = names.of(part.name());
      list.add(storedName(part.name(), component, " ") + spell(part.type()) + " " + component);
    }
    return list.toString();
  }

  private String enumeration(String name, Definition.OfEnum enumeration) {
    List<String> constants = enumeration.constants();
    Identifiers names = Identifiers.ofConstants(constants);
    return constants.stream()
        .map(stored -> "  " + storedName(stored, names.of(stored), " ") + names.of(stored) + ",\n")
        .collect(joining("", "enum " + name + implemented(enumeration) + " {\n", "}\n"));
  }

  private String spell(Type type) {
    Definition defined = schema.definition(type.name()).orElse(null);
    if (defined != null) {
      return defined instanceof Definition.OfContainer named
          ? spell(named.type())
          : typeNames.of(type.name());
    }
    Class<?> known = classOf(type);
    if (known == null) {
      throw new Failure(
          "the store has the type %s, whose plug-in is missing; name its folder with --plugins"
              .formatted(Escapes.quote(type.name())));
    }
    String order =
        type.orderField().map(field -> annotation(OrderedBy.class, field) + " ").orElse("");
    String parameters = type.parameters().stream().map(this::spell).collect(joining(", "));
    return order + imported(known) + (parameters.isEmpty() ? "" : "<" + parameters + ">");
  }

  /** Returns the simple name of a class, unless another import has it. */
  private String imported(Class<?> type) {
    if (type.isArray()) {
      return imported(type.componentType()) + "[]";
    }
    String name = type.getCanonicalName();
    String ending = "." + type.getSimpleName();
    if (imports.stream().anyMatch(other -> other.endsWith(ending) && !other.equals(name))) {
      return name;
    }
    if (!type.getPackageName().equals("java.lang") && !type.getPackageName().isEmpty()) {
      imports.add(name);
    }
    return type.getSimpleName();
  }

  private String storedName(String stored, String identifier, String after) {
    return stored.equals(identifier) ? "" : annotation(StoredName.class, stored) + after;
  }

  private String annotation(Index index, boolean withFields) {
    StringJoiner values = new StringJoiner(", ", "(", ")").setEmptyValue("");
    boolean withRule = index.onDelete() != OnDelete.REFUSE;
    if (withFields) {
      values.add(
          index.fields().stream()
              .map(JavaSource::literal)
              .collect(joining(", ", withRule ? "value = {" : "{", "}")));
    }
    if (withRule) {
      values.add("onDelete = " + imported(OnDelete.class) + "." + index.onDelete());
    }
    Class<?> type =
        switch (index.kind()) {
          case PLAIN -> Indexed.class;
          case UNIQUE -> Unique.class;
          case ID -> Id.class;
        };
    return "@" + imported(type) + values;
  }

  private String annotation(Class<?> type, String value) {
    return "@" + imported(type) + "(" + literal(value) + ")";
  }

  private static String literal(String value) {
    // The compiler reads Unicode escapes first, so these four must not become one.
    String literal =
        value.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n").replace("\r", "\\r");
    return '"' + Escapes.line(literal) + '"';
  }

  private static Identifiers fieldNames(List<Field> fields) {
    return Identifiers.ofFields(fields.stream().map(Field::name).distinct().toList());
  }
}
