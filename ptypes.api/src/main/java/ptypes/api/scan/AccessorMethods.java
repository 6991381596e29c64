package ptypes.api.scan;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;

/** Sorts the abstract methods of a structure's interface into getters and their setters. */
final class AccessorMethods {
  final Class<?> type;
  private final List<SchemaException> mistakes;

  /** The getter with the narrowest type, by method name. */
  private final Map<String, Method> getters = new TreeMap<>();

  /** The name of each setter's getter, by the setter's. */
  private final Map<String, String> setters = new HashMap<>();

  private final List<Method> all = new ArrayList<>();
  private boolean hasBeanSetter;

  /** Leaves out each method that is neither, and adds the reason to {@code mistakes}. */
  AccessorMethods(Class<?> type, List<SchemaException> mistakes) {
    this.type = type;
    this.mistakes = mistakes;
    List<Method> withParameter = new ArrayList<>();
    for (Method method : type.getMethods()) {
      if (!Modifier.isAbstract(method.getModifiers()) || isOfObject(method)) {
        continue;
      }
      if (method.getParameterCount() > 1) {
        refuse(method, "it has more than one parameter");
      } else if (method.getParameterCount() == 1) {
        withParameter.add(method);
      } else if (method.getReturnType() == void.class) {
        refuse(method, "it has neither a parameter nor a result");
      } else {
        addGetter(method);
      }
    }
    for (Method method : withParameter) {
      addSetter(method);
    }
  }

  private static boolean isOfObject(Method method) {
    return switch (method.getName()) {
      case "toString", "hashCode" -> method.getParameterCount() == 0;
      case "equals" -> List.of(method.getParameterTypes()).equals(List.of(Object.class));
      default -> false;
    };
  }

  private void add(Method method) {
    for (Method known : all) {
      if (known.getName().equals(method.getName())
          && known.getReturnType() == method.getReturnType()
          && List.of(known.getParameterTypes()).equals(List.of(method.getParameterTypes()))) {
        return; // Two supertypes declare it.
      }
    }
    all.add(method);
  }

  private void addGetter(Method getter) {
    add(getter);
    Method other = getters.get(getter.getName());
    if (other == null
        || (other.getReturnType() != getter.getReturnType()
            && other.getReturnType().isAssignableFrom(getter.getReturnType()))) {
      getters.put(getter.getName(), getter);
    }
  }

  private void addSetter(Method setter) {
    String name = setter.getName();
    Method getter = getters.get(name);
    String property = getter == null ? BeanNames.after("set", name) : null;
    if (property != null) {
      getter = getters.getOrDefault("get".concat(property), getters.get("is".concat(property)));
      getter = getter == null ? getters.get(BeanNames.decapitalized(property)) : getter;
    }
    Class<?> result = setter.getReturnType();
    if (result != void.class && !result.isAssignableFrom(type)) {
      refuse(setter, "it has a parameter and a result, and a setter returns void or its object");
    } else if (getter == null) {
      String wanted = property == null ? name : "get" + property;
      refuse(setter, "there is no getter " + wanted + "() for it to set");
    } else if (!takes(setter.getParameterTypes()[0], getter)) {
      refuse(setter, "its getter returns " + getter.getGenericReturnType().getTypeName());
    } else {
      add(setter);
      setters.put(name, getter.getName());
      hasBeanSetter |= property != null;
    }
  }

  private static boolean takes(Class<?> parameter, Method getter) {
    if (parameter.isAssignableFrom(getter.getReturnType())) {
      return true;
    }
    Class<?> content = optionalOf(getter);
    return content != null
        && MethodType.methodType(parameter).wrap().returnType().isAssignableFrom(content);
  }

  /** Returns the class in the {@code Optional} that a getter returns, or null if it is none. */
  static @Nullable Class<?> optionalOf(Method getter) {
    if (getter.getReturnType() != Optional.class) {
      return null;
    }
    return getter.getGenericReturnType() instanceof ParameterizedType optional
            && optional.getActualTypeArguments()[0] instanceof Class<?> content
        ? content
        : Object.class;
  }

  private void refuse(Method method, String reason) {
    List<String> parameters = new ArrayList<>();
    for (Class<?> parameter : method.getParameterTypes()) {
      parameters.add(parameter.getSimpleName());
    }
    mistakes.add(
        new SchemaException(
            "%s cannot be a structure: %s(%s) is no accessor, since %s. A field is `T name()` or `T getName()`, with an optional `name(T)` or `setName(T)`; make any other method a default one"
                .formatted(
                    method.getDeclaringClass().getName(),
                    method.getName(),
                    String.join(", ", parameters),
                    reason)));
  }

  /** Returns whether some setter is called setName. */
  boolean hasBeanSetter() {
    return hasBeanSetter;
  }

  /** Returns whether a getter has a setter that is called as it is. */
  boolean hasNamesakeSetter(String getter) {
    return getter.equals(setters.get(getter));
  }

  boolean hasGetter(String name) {
    return getters.containsKey(name);
  }

  boolean isGetter(Method method) {
    return Modifier.isAbstract(method.getModifiers())
        && method.getParameterCount() == 0
        && hasGetter(method.getName());
  }

  /**
   * Returns whether a method of this or of a supertype is the getter, or is called as its setter.
   */
  boolean belongsTo(Method method, String getter) {
    return getter.equals(method.getName()) || getter.equals(setters.get(method.getName()));
  }

  /** Returns the narrowest getter of the field that an accessor is for. */
  Method getterOf(Method accessor) {
    String name = accessor.getName();
    return Objects.requireNonNull(
        getters.get(accessor.getParameterCount() == 0 ? name : setters.get(name)));
  }

  List<Method> all() {
    return all;
  }

  /** Returns one getter for each field, in the order of their names. */
  List<Method> getters() {
    return new ArrayList<>(getters.values());
  }

  /** Returns the getters as the source has them. Reflection does not know; the class file does. */
  List<Method> gettersAsDeclared() {
    List<String> names = new ArrayList<>();
    String resource = "/" + type.getName().replace('.', '/') + ".class";
    try (InputStream classFile = type.getResourceAsStream(resource)) {
      if (classFile != null) {
        for (MethodModel method : ClassFile.of().parse(classFile.readAllBytes()).methods()) {
          names.add(method.methodName().stringValue());
        }
      }
    } catch (IOException | IllegalArgumentException _) {
      // The order is a courtesy, and that of the names will do.
    }
    List<Method> sorted = getters();
    sorted.sort(Comparator.comparingInt(getter -> names.indexOf(getter.getName())));
    return sorted;
  }
}
