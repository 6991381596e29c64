package ptypes.jackson.internal;

import java.lang.annotation.Annotation;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.BeanDescription;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.MapperFeature;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.deser.NullValueProvider;
import tools.jackson.databind.deser.SettableBeanProperty;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.AnnotatedMethod;
import tools.jackson.databind.introspect.BeanPropertyDefinition;

/**
 * A field that is read through its getter. A container is filled where it is. Any other has no
 * setter, so the JSON may only repeat its value: to pass over another would lose it.
 */
final class GetterProperty extends SettableBeanProperty {
  private final AnnotatedMethod getter;
  private final Declared declared;

  GetterProperty(BeanPropertyDefinition definition, BeanDescription bean) {
    super(definition, definition.getGetter().getType(), null, bean.getClassAnnotations());
    this.getter = definition.getGetter();
    this.declared = new JavaDeclared(getType(), this);
    Class<?>[] views = definition.findViews();
    setViews(views == null ? bean.findDefaultViews() : views);
  }

  private GetterProperty(GetterProperty original, PropertyName name) {
    super(original, name);
    this.getter = original.getter;
    this.declared = original.declared;
  }

  /** Keeps Jackson from looking for one, which it would not find for a stored container. */
  @Override
  public boolean hasValueDeserializer() {
    return true;
  }

  @Override
  public SettableBeanProperty withValueDeserializer(ValueDeserializer<?> unused) {
    return this;
  }

  @Override
  public SettableBeanProperty withNullProvider(NullValueProvider unused) {
    return this;
  }

  @Override
  public SettableBeanProperty withName(PropertyName name) {
    return new GetterProperty(this, name);
  }

  @Override
  public boolean isMerging() {
    return true;
  }

  @Override
  public void fixAccess(DeserializationConfig config) {
    getter.fixAccess(config.isEnabled(MapperFeature.OVERRIDE_PUBLIC_ACCESS_MODIFIERS));
  }

  @Override
  public AnnotatedMember getMember() {
    return getter;
  }

  @Override
  public <A extends Annotation> @Nullable A getAnnotation(Class<A> type) {
    return getter.getAnnotation(type);
  }

  @Override
  public void deserializeAndSet(JsonParser in, DeserializationContext context, Object structure) {
    Object present = getter.getValue(structure);
    if (Kinds.isContainerField(getter)) {
      ValueReader.refill(present, declared, in, context);
    } else if (!Objects.deepEquals(
        content(present), content(ValueReader.read(declared, in, context)))) {
      throw ValueReader.mismatch(
          context,
          "%s.%s() has no setter. Add one, or have it passed over with @JsonProperty(access = READ_ONLY)"
              .formatted(getter.getDeclaringClass().getSimpleName(), getter.getName()));
    }
  }

  private static @Nullable Object content(@Nullable Object value) {
    return value instanceof Optional<?> optional ? optional.orElse(null) : value;
  }

  @Override
  public Object deserializeSetAndReturn(
      JsonParser in, DeserializationContext context, Object structure) {
    deserializeAndSet(in, context, structure);
    return structure;
  }

  @Override
  public void set(DeserializationContext context, Object structure, Object value) {
    setAndReturn(context, structure, value);
  }

  @Override
  public Object setAndReturn(DeserializationContext context, Object structure, Object value) {
    return context.reportBadDefinition(
        getType(), "The field " + getName() + " can only be read from JSON, and not assigned");
  }
}
