package ptypes.jackson.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.collections.Buffer;
import ptypes.collections.graph.Graph;
import tools.jackson.core.JacksonException.Reference;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.SerializationContext;

/**
 * A type of the store's schema, for a program without classes.
 *
 * @param type null where writing cannot tell: inside a record, or in a container with a name
 */
record StoredDeclared(@Nullable Type type) implements Declared {
  /** The property that names a subtype. A field of that name gets another dollar sign. */
  private static final String TYPE = "$type";

  private static boolean isEscaped(String name) {
    return name.endsWith(TYPE) && name.matches("\\$+type");
  }

  @Override
  public Declared parameter(int index) {
    return new StoredDeclared(
        type == null || index >= type.parameters().size() ? null : type.parameters().get(index));
  }

  @Override
  public void writeSingle(Object value, JsonGenerator out, SerializationContext context) {
    if (!(value instanceof DynamicStructure structure)) {
      context.writeValue(out, value);
      return;
    }
    Trail trail = Trail.of(context);
    trail.enter(structure, StoredDeclared.class, context);
    out.writeStartObject(structure);
    if (type == null || !type.name().equals(structure.typeName())) {
      out.writeStringProperty(TYPE, structure.typeName());
    }
    for (Field field : structure.fields()) {
      out.writeName(isEscaped(field.name()) ? "$" + field.name() : field.name());
      ValueWriter.write(
          structure.get(field.name()), new StoredDeclared(field.type()), out, context);
    }
    out.writeEndObject();
    trail.leave();
  }

  @Override
  public boolean hasParts() {
    return false;
  }

  private Type known() {
    return Objects.requireNonNull(type);
  }

  private static Schema schema(DeserializationContext context) {
    return Readers.transaction(context).schema();
  }

  /** Returns a type with what a named container is made as in place of its name. */
  static StoredDeclared of(Type type, Schema schema) {
    Type made =
        schema.definition(type.name()).orElse(null) instanceof Definition.OfContainer named
            ? named.type()
            : type;
    return new StoredDeclared(made);
  }

  @Override
  public @Nullable Class<?> container(DeserializationContext context) {
    return switch (known().parameters().isEmpty() ? "" : known().name()) {
      case "List", "PList", "SortedList", "Table" -> List.class;
      case "Set", "PSet", "PSortedSet" -> Set.class;
      case "Map", "Dict", "SortedDict" -> Map.class;
      case "Buffer" -> Buffer.class;
      case "Graph" -> Graph.class;
      default -> null;
    };
  }

  @Override
  public Object create(DeserializationContext context) {
    return Readers.transaction(context).createContainer(known());
  }

  @Override
  public @Nullable Object readSingle(JsonParser in, DeserializationContext context) {
    return switch (schema(context).definition(known().name()).orElse(null)) {
      case Definition.OfStructure _ -> readStructure(null, in, context);
      case Definition.OfRecord record -> readRecord(record, in, context);
      case Definition.OfEnum _ -> context.readValue(in, String.class);
      case Definition.OfContainer named ->
          ValueReader.read(new StoredDeclared(named.type()), in, context);
      case null -> context.readValue(in, builtInClass(context));
    };
  }

  private Class<?> builtInClass(DeserializationContext context) {
    return schema(context)
        .builtInClass(known())
        .orElseThrow(
            () ->
                DatabindException.from(
                    context,
                    "Cannot read a plug-in's "
                        + type
                        + " without its class. Open the store with interfaces"));
  }

  @Override
  public Object readKey(String name, DeserializationContext context) {
    return schema(context).definition(known().name()).isPresent()
        ? name
        : context
            .findKeyDeserializer(context.constructType(builtInClass(context)), null)
            .deserializeKey(name, context);
  }

  /** Reads into a structure, or else into a new one. */
  DynamicStructure readStructure(
      @Nullable DynamicStructure into, JsonParser in, DeserializationContext context) {
    String name = ValueReader.firstName(in, context);
    String typeName = type == null ? null : type.name();
    if (TYPE.equals(name)) {
      ValueReader.expect(JsonToken.VALUE_STRING, in.nextToken(), context);
      typeName = in.getString();
      name = in.nextName();
    }
    if (typeName == null || (into != null && !into.typeName().equals(typeName))) {
      throw ValueReader.mismatch(
          context,
          into == null
              ? "A new dynamic structure must start with its " + TYPE
              : "A " + into.typeName() + " cannot become a " + typeName);
    }
    DynamicStructure structure =
        into == null ? Readers.transaction(context).create(typeName) : into;
    for (; name != null; name = in.nextName()) {
      in.nextToken();
      try {
        if (name.equals(TYPE)) {
          throw ValueReader.mismatch(context, TYPE + " must come first");
        }
        readField(structure, isEscaped(name) ? name.substring(1) : name, in, context);
      } catch (RuntimeException e) {
        throw DatabindException.wrapWithPath(
            context, e, new Reference(DynamicStructure.class, name));
      }
    }
    return structure;
  }

  private static void readField(
      DynamicStructure structure, String name, JsonParser in, DeserializationContext context) {
    Field field = find(structure.fields(), name, in, context);
    if (field == null) {
      return;
    }
    StoredDeclared declared = of(field.type(), schema(context));
    if (declared.container(context) == null) {
      structure.set(name, ValueReader.read(declared, in, context));
    } else {
      ValueReader.refill(Objects.requireNonNull(structure.get(name)), declared, in, context);
    }
  }

  private static Map<String, @Nullable Object> readRecord(
      Definition.OfRecord record, JsonParser in, DeserializationContext context) {
    Map<String, @Nullable Object> components = new HashMap<>();
    for (String name = ValueReader.firstName(in, context); name != null; name = in.nextName()) {
      in.nextToken();
      Field component = find(record.components(), name, in, context);
      if (component != null) {
        components.put(name, ValueReader.read(new StoredDeclared(component.type()), in, context));
      }
    }
    return components;
  }

  /** Returns a field, or null if the mapper has passed over a property that is none. */
  private static @Nullable Field find(
      List<Field> fields, String name, JsonParser in, DeserializationContext context) {
    for (Field field : fields) {
      if (field.name().equals(name)) {
        return field;
      }
    }
    context.handleUnknownProperty(in, null, DynamicStructure.class, name);
    return null;
  }
}
