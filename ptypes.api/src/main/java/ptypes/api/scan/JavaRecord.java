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

  /** Made on first use, which takes a new JVM long. No lock: any two are alike. */
  private @Nullable Erased erased;

  /** The accessors and the constructor as they take and give objects. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Erased(MethodHandle[] getters, MethodHandle constructor) {}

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
        getters[i] = lookup.unreflect(components[i].getAccessor());
      }
      constructor = lookup.unreflectConstructor(type.getDeclaredConstructor(classes));
    } catch (ReflectiveOperationException e) {
      throw new SchemaException("Cannot reach the record " + type.getName() + ": " + e, e);
    }
  }

  private Erased erased() {
    Erased known = erased;
    return known == null ? erase() : known;
  }

  private Erased erase() {
    int count = getters.length;
    MethodHandle[] plain = new MethodHandle[count];
    for (int i = 0; i < count; i++) {
      plain[i] = getters[i].asType(MethodType.genericMethodType(1));
    }
    MethodHandle spread =
        constructor.asType(MethodType.genericMethodType(count)).asSpreader(Object[].class, count);
    Erased made = new Erased(plain, spread);
    erased = made;
    return made;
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
    int[] declared = new int[storedNames.size()];
    for (int i = 0; i < declared.length; i++) {
      declared[i] = names.indexOf(storedNames.get(i));
    }
    return new Form(declared);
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
      MethodHandle[] getters = erased().getters();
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
        return (Object) erased().constructor().invokeExact(arguments);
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
