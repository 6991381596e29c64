package ptypes.jackson.internal;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.jspecify.annotations.Nullable;
import ptypes.api.Structure;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.type.WritableTypeId;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.jsontype.TypeIdResolver;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.util.NameTransformer;

/** Writes an object as the bean that its interface is. Its own class has no generic signatures. */
final class StructureSerializer extends ValueSerializer<Structure> {
  private final Class<?> type;
  private final @Nullable ValueSerializer<Object> bean;

  StructureSerializer(Class<?> type, @Nullable ValueSerializer<Object> bean) {
    this.type = type;
    this.bean = bean;
  }

  @Override
  public ValueSerializer<?> createContextual(
      SerializationContext context, @Nullable BeanProperty property) {
    return new StructureSerializer(type, context.findContentValueSerializer(type, property));
  }

  @Override
  public ValueSerializer<Structure> unwrappingSerializer(NameTransformer names) {
    return bean == null ? this : new StructureSerializer(type, bean.unwrappingSerializer(names));
  }

  @Override
  public boolean isUnwrappingSerializer() {
    return bean != null && bean.isUnwrappingSerializer();
  }

  @Override
  public boolean usesObjectId() {
    return bean != null && bean.usesObjectId();
  }

  @Override
  public void serialize(Structure value, JsonGenerator out, SerializationContext context) {
    serializeWithType(value, out, context, null);
  }

  @Override
  public void serializeWithType(
      Structure value,
      JsonGenerator out,
      SerializationContext context,
      @Nullable TypeSerializer ids) {
    ValueSerializer<Object> writer =
        bean == null ? context.findContentValueSerializer(type, null) : bean;
    Trail trail = Trail.of(context);
    Structure instance = value;
    if (writer.usesObjectId()) {
      instance = trail.enterIdentified(value);
    } else {
      trail.enter(value, writer, context);
    }
    if (ids == null) {
      writer.serialize(instance, out, context);
    } else {
      writer.serializeWithType(instance, out, context, new InterfaceId(ids, type));
    }
    trail.leave();
  }

  /** Names the interface where Jackson would name the class that implements it. */
  private static final class InterfaceId extends TypeSerializer {
    private final TypeSerializer ids;
    private final Class<?> type;

    InterfaceId(TypeSerializer ids, Class<?> type) {
      this.ids = ids;
      this.type = type;
    }

    @Override
    public WritableTypeId writeTypePrefix(
        JsonGenerator out, SerializationContext context, WritableTypeId id) {
      if (id.id == null && getTypeIdResolver() != null) {
        id.id = getTypeIdResolver().idFromValueAndType(context, null, type);
      }
      return ids.writeTypePrefix(out, context, id);
    }

    @Override
    public WritableTypeId writeTypeSuffix(
        JsonGenerator out, SerializationContext context, WritableTypeId id) {
      return ids.writeTypeSuffix(out, context, id);
    }

    @Override
    public TypeSerializer forProperty(SerializationContext context, BeanProperty property) {
      return new InterfaceId(ids.forProperty(context, property), type);
    }

    @Override
    public JsonTypeInfo.As getTypeInclusion() {
      return ids.getTypeInclusion();
    }

    @Override
    public String getPropertyName() {
      return ids.getPropertyName();
    }

    @Override
    public TypeIdResolver getTypeIdResolver() {
      return ids.getTypeIdResolver();
    }
  }
}
