package ptypes.jackson.internal;

import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Id;
import ptypes.api.Structure;
import ptypes.api.Structures;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.deser.BeanDeserializerBuilder;
import tools.jackson.databind.deser.Deserializers;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.deser.ValueDeserializerModifier;
import tools.jackson.databind.deser.ValueInstantiator;
import tools.jackson.databind.deser.ValueInstantiators;
import tools.jackson.databind.deser.std.DelegatingDeserializer;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.BeanPropertyDefinition;

/** Finds the deserializers of structures. */
public final class Readers implements Deserializers, ValueInstantiators {
  static WriteTransaction<?> transaction(DeserializationContext context) {
    if (context.getAttribute(WriteTransaction.class) instanceof WriteTransaction<?> transaction) {
      return transaction;
    }
    throw DatabindException.from(
        context,
        "A structure is created in a write transaction. Read with PtypesModule.within(transaction, reader), or update a structure with readerForUpdating");
  }

  static boolean hasTransaction(DeserializationContext context) {
    return context.getAttribute(WriteTransaction.class) != null;
  }

  /** What is created for a structure belongs in its transaction. */
  private static void enterTransactionOf(Object structure, DeserializationContext context) {
    context.setAttribute(WriteTransaction.class, Structures.transactionOf((Structure) structure));
  }

  @Override
  public @Nullable ValueDeserializer<?> findBeanDeserializer(
      JavaType type, DeserializationConfig config, BeanDescription.Supplier description) {
    if (type.isTypeOrSubTypeOf(DynamicStructure.class)) {
      return new OfDynamic();
    }
    Class<?> implemented = Kinds.implementedBy(type.getRawClass());
    return implemented == null ? null : new OfImplementation(config.constructType(implemented));
  }

  @Override
  public boolean hasDeserializerFor(DeserializationConfig config, Class<?> type) {
    return DynamicStructure.class.isAssignableFrom(type) || Kinds.implementedBy(type) != null;
  }

  @Override
  public @Nullable ValueInstantiator findValueInstantiator(
      DeserializationConfig config, BeanDescription.Supplier description) {
    Class<?> type = description.getBeanClass();
    return Kinds.isStructureInterface(type) ? new Creator(type) : null;
  }

  /**
   * Lets Jackson fill a structure's containers, and finds the transaction of one that it updates.
   */
  public static final class Modifier extends ValueDeserializerModifier {
    private static final long serialVersionUID = 1L;

    @Override
    public BeanDeserializerBuilder updateBuilder(
        DeserializationConfig config,
        BeanDescription.Supplier description,
        BeanDeserializerBuilder builder) {
      if (!Kinds.isStructureInterface(description.getBeanClass())) {
        return builder;
      }
      for (BeanPropertyDefinition definition : description.get().findProperties()) {
        SettableBeanProperty setter = builder.findProperty(definition.getFullName());
        AnnotatedMethod getter = definition.getGetter();
        boolean throughGetter =
            setter == null
                ? Kinds.isField(getter) && !getter.hasAnnotation(Id.class)
                : Kinds.isContainerField(getter)
                    && setter.getAnnotation(JsonDeserialize.class) == null;
        if (throughGetter && !builder.hasIgnorable(definition.getName())) {
          builder.addOrReplaceProperty(new GetterProperty(definition, description.get()), true);
        } else if (setter == null) {
          builder.addIgnorable(definition.getName()); // So that what was written can be read.
        }
      }
      return builder;
    }

    @Override
    public ValueDeserializer<?> modifyDeserializer(
        DeserializationConfig config,
        BeanDescription.Supplier description,
        ValueDeserializer<?> deserializer) {
      return Kinds.isStructureInterface(description.getBeanClass())
          ? new OfInterface(deserializer)
          : Zones.keptBy(deserializer);
    }
  }

  private static final class Creator extends ValueInstantiator.Base {
    Creator(Class<?> type) {
      super(type);
    }

    @Override
    public boolean canCreateUsingDefault() {
      return true;
    }

    @Override
    public Object createUsingDefault(DeserializationContext context) {
      Class<? extends Structure> type = getValueClass().asSubclass(Structure.class);
      if (type.isSealed()) {
        return context.reportBadDefinition(
            type,
            type.getName() + " is sealed. Give it @JsonTypeInfo, so that the JSON names a subtype");
      }
      return transaction(context).create(type);
    }
  }

  private static final class OfInterface extends DelegatingDeserializer {
    OfInterface(ValueDeserializer<?> bean) {
      super(bean);
    }

    @Override
    protected ValueDeserializer<?> newDelegatingInstance(ValueDeserializer<?> bean) {
      return new OfInterface(bean);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context, Object into) {
      enterTransactionOf(into, context);
      if (!in.hasToken(JsonToken.PROPERTY_NAME)) {
        // Jackson would pass over anything else, and change nothing.
        ValueReader.expect(JsonToken.START_OBJECT, in.currentToken(), context);
      }
      return super.deserialize(in, context, into);
    }
  }

  /** {@code readerForUpdating} goes by the class of its object. */
  private static final class OfImplementation extends ValueDeserializer<Object> {
    private final JavaType type;

    OfImplementation(JavaType type) {
      this.type = type;
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context) {
      return context.readValue(in, type);
    }

    @Override
    public Object deserialize(JsonParser in, DeserializationContext context, Object into) {
      return context.findContextualValueDeserializer(type, null).deserialize(in, context, into);
    }
  }

  private static final class OfDynamic extends ValueDeserializer<DynamicStructure> {
    @Override
    public DynamicStructure deserialize(JsonParser in, DeserializationContext context) {
      return new StoredDeclared(null).readStructure(null, in, context);
    }

    @Override
    public DynamicStructure deserialize(
        JsonParser in, DeserializationContext context, DynamicStructure into) {
      enterTransactionOf(into, context);
      return new StoredDeclared(Type.of(into.typeName())).readStructure(into, in, context);
    }
  }
}
