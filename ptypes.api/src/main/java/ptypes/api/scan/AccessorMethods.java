package ptypes.api.scan;

import java.io.IOException;
import java.io.InputStream;
import java.lang.classfile.ClassFile;
import java.lang.classfile.MethodModel;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.StoredName;

/** Sorts the abstract methods of a structure's interface into getters and setters. */
final class AccessorMethods {
  private final Class<?> type;

  /** The getter with the narrowest type, by method name. */
  private final Map<String, Method> getters = new TreeMap<>();

  private final List<Method> all = new ArrayList<>();

  /** The stored name of each field, by method name. */
  private final Map<String, String> fields = new HashMap<>();

  AccessorMethods(Class<?> type) {
    this.type = type;
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers()) && !isOfObject(method)) {
        add(method);
      }
    }
    for (Method method : all) {
      if (method.getParameterCount() == 1) {
        checkSetter(method);
      }
    }
    nameFields();
  }

  private void nameFields() {
    Map<String, String> gettersByField = new HashMap<>();
    for (String getter : getters.keySet()) {
      String annotated = annotatedName(type, getter, null);
      String field = annotated == null ? getter : annotated;
      String rival = gettersByField.put(field, getter);
      if (rival != null) {
        throw new SchemaException(
            "%s cannot be a structure: both %s() and %s() would be stored as %s"
                .formatted(type.getName(), rival, getter, field));
      }
      fields.put(getter, field);
    }
  }

  /** A getter that overrides another keeps that one's stored name, so all must agree on it. */
  private @Nullable String annotatedName(Class<?> in, String getter, @Nullable String known) {
    String name = known;
    for (Method method : in.getDeclaredMethods()) {
      StoredName annotation =
          method.getName().equals(getter) ? method.getDeclaredAnnotation(StoredName.class) : null;
      if (annotation != null) {
        if (name != null && !name.equals(annotation.value())) {
          throw new SchemaException(
              "%s cannot be a structure: %s() would be stored both as %s and as %s"
                  .formatted(type.getName(), getter, name, annotation.value()));
        }
        name = annotation.value();
      }
    }
    for (Class<?> parent : in.getInterfaces()) {
      name = annotatedName(parent, getter, name);
    }
    return name;
  }

  /** Returns the stored name of the field that a getter or setter is for. */
  String fieldOf(Method accessor) {
    return Objects.requireNonNull(fields.get(accessor.getName()));
  }

  private static boolean isOfObject(Method method) {
    return switch (method.getName()) {
      case "toString", "hashCode" -> method.getParameterCount() == 0;
      case "equals" -> List.of(method.getParameterTypes()).equals(List.of(Object.class));
      default -> false;
    };
  }

  private void add(Method method) {
    boolean returnsNothing = method.getReturnType() == void.class;
    if (method.getParameterCount() > 1) {
      throw refuse(method, "it has more than one parameter");
    } else if (method.getParameterCount() == 1 && !returnsNothing) {
      throw refuse(method, "it has a parameter and a result, and a setter returns void");
    } else if (method.getParameterCount() == 0 && returnsNothing) {
      throw refuse(method, "it has neither a parameter nor a result");
    }
    for (Method known : all) {
      if (known.getName().equals(method.getName())
          && known.getReturnType() == method.getReturnType()
          && List.of(known.getParameterTypes()).equals(List.of(method.getParameterTypes()))) {
        return; // Two supertypes declare it.
      }
    }
    all.add(method);
    Method other = getters.get(method.getName());
    if (!returnsNothing
        && (other == null || other.getReturnType().isAssignableFrom(method.getReturnType()))) {
      getters.put(method.getName(), method);
    }
  }

  private void checkSetter(Method setter) {
    Method getter = getters.get(setter.getName());
    if (getter == null) {
      throw refuse(setter, "there is no getter " + setter.getName() + "() for it to set");
    }
    if (!setter.getParameterTypes()[0].isAssignableFrom(getter.getReturnType())) {
      throw refuse(setter, "its getter returns " + getter.getReturnType().getSimpleName());
    }
  }

  private SchemaException refuse(Method method, String reason) {
    List<String> parameters = new ArrayList<>();
    for (Class<?> parameter : method.getParameterTypes()) {
      parameters.add(parameter.getSimpleName());
    }
    return new SchemaException(
        "%s cannot be a structure: %s(%s) is no accessor, since %s. A field is `T name()` with an optional `void name(T value)`; make any other method a default one"
            .formatted(type.getName(), method.getName(), String.join(", ", parameters), reason));
  }

  boolean isGetter(Method method) {
    return Modifier.isAbstract(method.getModifiers())
        && method.getParameterCount() == 0
        && getters.containsKey(method.getName());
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
