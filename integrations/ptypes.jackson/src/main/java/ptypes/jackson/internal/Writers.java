package ptypes.jackson.internal;

import com.fasterxml.jackson.annotation.JsonFormat;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Ref;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.spi.Container;
import ptypes.collections.Buffer;
import ptypes.collections.Query;
import ptypes.collections.graph.Graph;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.SerializationConfig;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.jsontype.TypeSerializer;
import tools.jackson.databind.ser.BeanPropertyWriter;
import tools.jackson.databind.ser.Serializers;
import tools.jackson.databind.ser.ValueSerializerModifier;
import tools.jackson.databind.ser.bean.BeanSerializerBase;
import tools.jackson.databind.ser.impl.UnknownSerializer;
import tools.jackson.databind.type.MapType;

/** Finds the serializers of structures, containers and queries. */
public final class Writers extends Serializers.Base {
  @Override
  public @Nullable ValueSerializer<?> findSerializer(
      SerializationConfig config,
      JavaType type,
      BeanDescription.Supplier description,
      JsonFormat.Value format) {
    Class<?> implemented = Kinds.implementedBy(type.getRawClass());
    if (implemented != null) {
      return new StructureSerializer(implemented, null);
    } else if (type.isTypeOrSubTypeOf(DynamicStructure.class)) {
      return new OfDynamic();
    }
    boolean known =
        Stream.of(Buffer.class, Graph.class, Query.class).anyMatch(type::isTypeOrSubTypeOf);
    return known ? new OfContainer(JavaDeclared.anything()) : null;
  }

  @Override
  public @Nullable ValueSerializer<?> findMapSerializer(
      SerializationConfig config,
      MapType type,
      BeanDescription.Supplier description,
      JsonFormat.Value format,
      @Nullable ValueSerializer<Object> keys,
      @Nullable TypeSerializer ids,
      @Nullable ValueSerializer<Object> values) {
    boolean stored =
        type.isTypeOrSubTypeOf(Container.class)
            || type.getKeyType().isTypeOrSubTypeOf(Structure.class);
    return stored && keys == null && values == null
        ? new OfContainer(JavaDeclared.anything())
        : null;
  }

  /** Gives the containers in a structure their declared types. */
  public static final class Modifier extends ValueSerializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public List<BeanPropertyWriter> changeProperties(
        SerializationConfig config,
        BeanDescription.Supplier description,
        List<BeanPropertyWriter> properties) {
      if (Kinds.isStructureInterface(description.getBeanClass())) {
        for (BeanPropertyWriter property : properties) {
          if (Kinds.isContainerField(property.getMember())
              && property.getAnnotation(JsonSerialize.class) == null) {
            property.assignSerializer(
                new OfContainer(new JavaDeclared(property.getType(), property)));
          }
        }
      }
      return properties;
    }

    @Override
    public ValueSerializer<?> modifySerializer(
        SerializationConfig config,
        BeanDescription.Supplier description,
        ValueSerializer<?> serializer) {
      boolean guessed =
          serializer instanceof BeanSerializerBase || serializer instanceof UnknownSerializer;
      Class<?> type = description.getBeanClass();
      if (guessed && Ref.class.isAssignableFrom(type)) {
        return new Refusal("A Ref means nothing outside its storage. Write a key of its object");
      }
      return guessed && Container.class.isAssignableFrom(type)
          ? new Refusal(
              type.getName()
                  + " is a plug-in's container. Give it a serializer, or its getter @JsonIgnore")
          : Zones.keptBy(serializer);
    }

    @Override
    public ValueSerializer<?> modifyKeySerializer(
        SerializationConfig config,
        JavaType type,
        BeanDescription.Supplier description,
        ValueSerializer<?> serializer) {
      return Zones.keptBy(serializer);
    }
  }

  private static final class OfContainer extends ValueSerializer<Object> {
    private final Declared declared;

    OfContainer(Declared declared) {
      this.declared = declared;
    }

    @Override
    public void serialize(Object container, JsonGenerator out, SerializationContext context) {
      ValueWriter.write(container, declared, out, context);
    }

    @Override
    public boolean isEmpty(SerializationContext context, Object container) {
      return container instanceof Map<?, ?> map
          ? map.isEmpty()
          : container instanceof Collection<?> elements && elements.isEmpty();
    }
  }

  private static final class OfDynamic extends ValueSerializer<DynamicStructure> {
    @Override
    public void serialize(DynamicStructure value, JsonGenerator out, SerializationContext context) {
      new StoredDeclared(Type.of(value.typeName())).writeSingle(value, out, context);
    }
  }

  /** For what would come out as an empty bean, without a word. */
  private static final class Refusal extends ValueSerializer<Object> {
    private final String reason;

    Refusal(String reason) {
      this.reason = reason;
    }

    @Override
    public void serialize(Object value, JsonGenerator out, SerializationContext context) {
      context.reportBadDefinition(value.getClass(), reason);
    }
  }
}
