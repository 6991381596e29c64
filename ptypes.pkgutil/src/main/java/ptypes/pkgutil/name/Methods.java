package ptypes.pkgutil.name;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses one method among those of a name. */
final class Methods {
  private Methods() {}

  static boolean exists(Class<?> type, String name) {
    return !named(type, name).isEmpty();
  }

  /**
   * Returns the only accessible method that fits, bound to {@code instance} if there is one.
   *
   * @param parameters simple or full type names, or null to accept any
   */
  static MethodHandle find(
      MethodHandles.Lookup caller,
      Class<?> type,
      @Nullable Object instance,
      String name,
      @Nullable List<String> parameters)
      throws ReflectiveOperationException {
    Map<String, MethodHandle> bySignature = new TreeMap<>();
    IllegalAccessException refusal = null;
    for (Method method : named(type, name)) {
      if (parameters == null || takes(method, parameters)) {
        try {
          bySignature.putIfAbsent(signature(method), handle(caller, type, instance, method));
        } catch (IllegalAccessException e) {
          refusal = e;
        }
      }
    }
    if (bySignature.size() == 1) {
      return bySignature.values().iterator().next();
    } else if (!bySignature.isEmpty()) {
      throw new NoSuchMethodException(
          type.getName() + "." + name + " is overloaded; name one of " + bySignature.keySet());
    } else if (refusal != null) {
      throw refusal;
    }
    String wanted = parameters == null ? "" : "(" + String.join(", ", parameters) + ")";
    throw new NoSuchMethodException(type.getName() + " has no method " + name + wanted);
  }

  /** Returns the methods as the source shows them, overriding ones before those they override. */
  private static List<Method> named(Class<?> type, String name) {
    List<Method> methods = new ArrayList<>();
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      Stream.of(owner.getDeclaredMethods())
          .filter(method -> !Modifier.isPublic(method.getModifiers()))
          .forEach(methods::add);
    }
    methods.addAll(List.of(type.getMethods()));
    methods.removeIf(method -> !method.getName().equals(name));
    List<Method> all = List.copyOf(methods);
    // Other bridges stay: they alone show a public method of a package-private superclass.
    methods.removeIf(bridge -> all.stream().anyMatch(target -> isBridgeTo(bridge, target)));
    methods.sort(Comparator.comparing(method -> !Modifier.isPublic(method.getModifiers())));
    return methods;
  }

  private static boolean isBridgeTo(Method bridge, Method target) {
    if (!bridge.isBridge()
        || target.isBridge()
        || bridge.getParameterCount() != target.getParameterCount()) {
      return false;
    }
    for (int i = 0; i < bridge.getParameterCount(); i++) {
      if (!bridge.getParameterTypes()[i].isAssignableFrom(target.getParameterTypes()[i])) {
        return false;
      }
    }
    return true;
  }

  private static boolean takes(Method method, List<String> names) {
    Class<?>[] types = method.getParameterTypes();
    if (types.length != names.size()) {
      return false;
    }
    for (int i = 0; i < types.length; i++) {
      Class<?> type = types[i];
      if (Stream.of(type.getSimpleName(), type.getTypeName(), type.getCanonicalName())
          .noneMatch(names.get(i)::equals)) {
        return false;
      }
    }
    return true;
  }

  private static String signature(Method method) {
    return Arrays.stream(method.getParameterTypes())
        .map(Class::getTypeName)
        .collect(Collectors.joining(", ", method.getName() + "(", ")"));
  }

  private static MethodHandle handle(
      MethodHandles.Lookup caller, Class<?> type, @Nullable Object instance, Method method)
      throws ReflectiveOperationException {
    MethodType signature =
        MethodType.methodType(method.getReturnType(), method.getParameterTypes());
    if (Modifier.isStatic(method.getModifiers())) {
      return caller.findStatic(type, method.getName(), signature);
    }
    MethodHandle unbound = caller.findVirtual(type, method.getName(), signature);
    if (instance == null) {
      return unbound;
    } else if (!unbound.type().parameterType(0).isInstance(instance)) {
      // The lookup narrows the receiver of a protected method to the caller's own class.
      throw new IllegalAccessException(method + " is not accessible to " + caller);
    }
    return unbound.bindTo(instance).withVarargs(method.isVarArgs());
  }
}
