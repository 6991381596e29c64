package ptypes.pkgutil.name;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows a name from a class through nested classes and fields, with a caller's access rights. */
public final class NameResolver {
  private final MethodHandles.Lookup caller;
  private final Function<String, Optional<Class<?>>> classes;

  /** Makes a resolver that asks {@code classes} for a class by its binary name. */
  public NameResolver(MethodHandles.Lookup caller, Function<String, Optional<Class<?>>> classes) {
    this.caller = caller;
    this.classes = classes;
  }

  /** Returns the class, field value or method handle that a name stands for. */
  public @Nullable Object resolve(String name) throws ReflectiveOperationException {
    try {
      return resolve(Reference.parse(name), name);
    } catch (LinkageError e) {
      Throwable reason =
          e instanceof ExceptionInInitializerError && e.getCause() != null ? e.getCause() : e;
      throw new ClassNotFoundException(
          "A class that " + name + " needs cannot be linked or initialised: " + reason, e);
    }
  }

  private @Nullable Object resolve(Reference reference, String name)
      throws ReflectiveOperationException {
    List<String> words = reference.words();
    int longest = reference.parameters() == null ? words.size() : words.size() - 1;
    for (int count = 1; count <= longest; count++) {
      Optional<Class<?>> type = classes.apply(String.join(".", words.subList(0, count)));
      if (type.isPresent()) {
        return follow(reference, count, type.get(), null);
      }
    }
    throw new ClassNotFoundException("No class found for " + name);
  }

  /** Resolves the words from {@code index} on, in {@code instance} or else in {@code type}. */
  private @Nullable Object follow(
      Reference reference, int index, Class<?> type, @Nullable Object instance)
      throws ReflectiveOperationException {
    if (index == reference.words().size()) {
      return type;
    }
    String word = reference.words().get(index);
    boolean last = index == reference.words().size() - 1;
    if (last && reference.parameters() != null) {
      readModuleOf(type);
      return Methods.find(caller, type, instance, word, reference.parameters());
    }
    Optional<Field> field = index < reference.colon() ? Optional.empty() : findField(type, word);
    if (field.isPresent() && !(last && hidesBehindMethod(field.get(), type))) {
      Object value = read(type, instance, field.get());
      if (last) {
        return value;
      } else if (value == null) {
        throw new NoSuchFieldException(type.getName() + "." + word + " is null and has no members");
      }
      return follow(reference, index + 1, field.get().getType(), value);
    }
    Optional<Class<?>> nested = findNested(type, word);
    if (nested.isPresent()) {
      return follow(reference, index + 1, nested.get(), null);
    } else if (index < reference.colon()) {
      throw new ClassNotFoundException(type.getName() + " has no nested class " + word);
    } else if (last && Methods.exists(type, word)) {
      readModuleOf(type);
      return Methods.find(caller, type, instance, word, null);
    }
    throw new NoSuchFieldException(
        type.getName() + " has no field" + (last ? ", method" : "") + " or nested class " + word);
  }

  /** As in a record, where the name of a private field means its accessor. */
  private static boolean hidesBehindMethod(Field field, Class<?> type) {
    return !Modifier.isPublic(field.getModifiers()) && Methods.exists(type, field.getName());
  }

  private static Optional<Field> findField(Class<?> type, String name) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      // The second array adds the constants of interfaces.
      for (Field[] fields : List.of(owner.getDeclaredFields(), owner.getFields())) {
        for (Field field : fields) {
          if (field.getName().equals(name)) {
            return Optional.of(field);
          }
        }
      }
    }
    return Optional.empty();
  }

  private Optional<Class<?>> findNested(Class<?> type, String name) {
    Optional<Class<?>> nested = Optional.empty();
    for (Class<?> owner = type; owner != null && nested.isEmpty(); owner = owner.getSuperclass()) {
      nested = classes.apply(owner.getName() + "$" + name);
    }
    return nested;
  }

  private @Nullable Object read(Class<?> type, @Nullable Object instance, Field field)
      throws ReflectiveOperationException {
    readModuleOf(type);
    String name = field.getName();
    if (Modifier.isStatic(field.getModifiers())) {
      return invoke(caller.findStaticGetter(type, name, field.getType()));
    } else if (instance == null) {
      throw new NoSuchFieldException(type.getName() + "." + name + " is not static");
    }
    return invoke(caller.findGetter(type, name, field.getType()).bindTo(instance));
  }

  /** A host never reads its plug-ins by itself, and only a module can change what it reads. */
  private void readModuleOf(Class<?> type) throws ReflectiveOperationException {
    Module own = caller.lookupClass().getModule();
    if (!own.canRead(type.getModule())) {
      MethodType signature = MethodType.methodType(Module.class, Module.class);
      invoke(caller.bind(own, "addReads", signature).bindTo(type.getModule()));
    }
  }

  private static @Nullable Object invoke(MethodHandle withoutArguments) {
    try {
      return withoutArguments.invoke();
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new UndeclaredThrowableException(e);
    }
  }
}
