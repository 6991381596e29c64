package ptypes.jackson.internal;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.collections.Buffer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeDeserializer;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.type.TypeFactory;

/** A Java type in a structure's getter, whose single values are Jackson's to write and read. */
final class JavaDeclared implements Declared {
  private final JavaType type;
  private final @Nullable BeanProperty property;
  private final Map<Integer, Declared> parameters = new ConcurrentHashMap<>();
  private final Map<Class<?>, Writer> writers = new ConcurrentHashMap<>();
  private volatile @Nullable Reader reader;

  private record Writer(ValueSerializer<Object> value, @Nullable TypeSerializer type) {}

  private record Reader(ValueDeserializer<Object> value, @Nullable TypeDeserializer type) {}

  JavaDeclared(JavaType type, @Nullable BeanProperty property) {
    this.type = type;
    this.property = property;
  }

  static JavaDeclared anything() {
    return new JavaDeclared(TypeFactory.unknownType(), null);
  }

  @Override
  public Declared parameter(int index) {
    return parameters.computeIfAbsent(
        index, _ -> new JavaDeclared(type.containedTypeOrUnknown(index), property));
  }

  @Override
  public void writeSingle(Object value, JsonGenerator out, SerializationContext context) {
    Writer writer = writers.get(value.getClass());
    if (writer == null) {
      writer =
          new Writer(
              context.findContentValueSerializer(value.getClass(), property),
              property == null
                  ? context.findTypeSerializer(context.constructType(value.getClass()))
                  : context.findPropertyTypeSerializer(type, property.getMember()));
      writers.put(value.getClass(), writer);
    }
    if (writer.type == null) {
      writer.value.serialize(value, out, context);
    } else {
      writer.value.serializeWithType(value, out, context, writer.type);
    }
  }

  @Override
  public boolean hasParts() {
    return type.isInterface();
  }

  @Override
  public @Nullable Class<?> container(DeserializationContext context) {
    return Kinds.containerOf(type.getRawClass()) == null ? null : type.getRawClass();
  }

  @Override
  public Object create(DeserializationContext context) {
    if (!type.hasRawClass(Buffer.class)) {
      return context.reportBadDefinition(type, "A graph is read only as a field of a structure");
    }
    Type element = Type.of(type.containedTypeOrUnknown(0).getRawClass().getSimpleName());
    return Readers.transaction(context).createContainer(Type.of("Buffer", element));
  }

  @Override
  public @Nullable Object readSingle(JsonParser in, DeserializationContext context) {
    Reader known = reader;
    if (known == null) {
      known =
          new Reader(
              context.findContextualValueDeserializer(type, property),
              property == null
                  ? context.findTypeDeserializer(type)
                  : context.findPropertyTypeDeserializer(type, property.getMember()));
      reader = known;
    }
    return known.type == null
        ? known.value.deserialize(in, context)
        : known.value.deserializeWithType(in, context, known.type);
  }

  @Override
  public Object readKey(String name, DeserializationContext context) {
    return context.findKeyDeserializer(type, property).deserializeKey(name, context);
  }
}
