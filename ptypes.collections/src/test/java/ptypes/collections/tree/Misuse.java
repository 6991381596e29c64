package ptypes.collections.tree;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Calls each method of an interface, with arguments that would make it do as little as it can. */
final class Misuse {
  private Misuse() {}

  static void assertRefused(Class<?> type, Object target, Predicate<String> methodNames) {
    for (Method method : type.getMethods()) {
      if (!Modifier.isStatic(method.getModifiers()) && methodNames.test(method.getName())) {
        Object[] arguments = Arrays.stream(method.getParameterTypes()).map(Misuse::any).toArray();
        assertThatThrownBy(() -> invoke(method, target, arguments), "%s on %s", method, type)
            .as("%s on %s", method, target.getClass())
            .isInstanceOf(IllegalStateException.class);
      }
    }
  }

  private static void invoke(Method method, Object target, Object[] arguments) throws Throwable {
    try {
      method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static Object any(Class<?> type) {
    if (type.isPrimitive()) {
      return Array.get(Array.newInstance(type, 1), 0);
    } else if (type.isArray()) {
      return Array.newInstance(type.getComponentType(), 1);
    } else if (type == Object.class) {
      return 99L;
    } else if (type == Class.class) {
      return Long.class;
    } else if (type == Collection.class) {
      return List.of();
    } else if (type == Map.class) {
      return Map.of();
    } else if (type == MemorySegment.class) {
      return MemorySegment.ofArray(new byte[0]);
    }
    return Proxy.newProxyInstance(
        Misuse.class.getClassLoader(),
        new Class<?>[] {type},
        (proxy, method, arguments) -> type == IntFunction.class ? new Object[0] : null);
  }
}
