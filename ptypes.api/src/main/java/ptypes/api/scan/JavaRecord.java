package ptypes.api.scan;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.codec.RecordForm;

/** A record class, taken apart and put together through its accessors and constructor. */
public final class JavaRecord {
  private final Class<?> type;
  private final List<String> names;
  private final MethodHandle[] getters;
  private final MethodHandle constructor;

  /** Takes the stored names of the components, in the order of their declaration. */
  JavaRecord(Class<?> type, List<String> names, MethodHandles.Lookup lookup) {
    this.type = type;
    this.names = names;
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] classes = new Class<?>[components.length];
    getters = new MethodHandle[components.length];
    try {
      for (int i = 0; i < components.length; i++) {
        classes[i] = components[i].getType();
        getters[i] =
            lookup.unreflect(components[i].getAccessor()).asType(MethodType.genericMethodType(1));
      }
      constructor =
          lookup
              .unreflectConstructor(type.getDeclaredConstructor(classes))
              .asType(MethodType.genericMethodType(classes.length))
              .asSpreader(Object[].class, classes.length);
    } catch (ReflectiveOperationException e) {
      throw new SchemaException("Cannot reach the record " + type.getName() + ": " + e, e);
    }
  }

  /** Returns the form of any record, with its components in the order of their declaration. */
  public static RecordForm asDeclared(Class<?> type, MethodHandles.@Nullable Lookup lent) {
    List<String> names =
        Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName).toList();
    return new JavaRecord(type, names, new Access(lent).toMembers(type)).inOrder(names);
  }

  Class<?> type() {
    return type;
  }

  /** Returns the form for a file that keeps the components in this order. */
  public RecordForm inOrder(List<String> storedNames) {
    return new Form(storedNames.stream().mapToInt(names::indexOf).toArray());
  }

  private final class Form implements RecordForm {
    /** The declared position of each stored component. */
    private final int[] declared;

    Form(int[] declared) {
      this.declared = declared;
    }

    @Override
    public Class<?> javaType() {
      return type;
    }

    @Override
    public @Nullable Object @Nullable [] split(@Nullable Object value) {
      if (!type.isInstance(value)) {
        return null;
      }
      @Nullable Object[] parts = new Object[declared.length];
      try {
        for (int i = 0; i < parts.length; i++) {
          parts[i] = (Object) getters[declared[i]].invokeExact(value);
        }
      } catch (Throwable e) {
        throw unchecked(e);
      }
      return parts;
    }

    @Override
    public Object join(@Nullable Object[] parts) {
      @Nullable Object[] arguments = new Object[parts.length];
      for (int i = 0; i < parts.length; i++) {
        arguments[declared[i]] = parts[i];
      }
      try {
        return (Object) constructor.invokeExact(arguments);
      } catch (Throwable e) {
        throw unchecked(e);
      }
    }

    private RuntimeException unchecked(Throwable thrown) {
      if (thrown instanceof Error error) {
        throw error;
      }
      return thrown instanceof RuntimeException unchecked
          ? unchecked
          : new IllegalStateException(type.getName() + " threw " + thrown, thrown);
    }
  }
}
