package ptypes.jackson.internal;

import java.lang.annotation.Annotation;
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

/** A field that holds a container, which is filled where it is and so needs no setter. */
final class ContainerProperty extends SettableBeanProperty {
  private final AnnotatedMethod getter;
  private final Declared declared;

  ContainerProperty(BeanPropertyDefinition definition, BeanDescription bean) {
    super(definition, definition.getGetter().getType(), null, bean.getClassAnnotations());
    this.getter = definition.getGetter();
    this.declared = new JavaDeclared(getType(), this);
    Class<?>[] views = definition.findViews();
    setViews(views == null ? bean.findDefaultViews() : views);
  }

  private ContainerProperty(ContainerProperty original, PropertyName name) {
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
    return new ContainerProperty(this, name);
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
    ValueReader.refill(getter.getValue(structure), declared, in, context);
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
        getType(), "The collection " + getName() + " can only be read from JSON, and not assigned");
  }
}
