package ptypes.tests.damage;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.random.RandomGenerator;
import ptypes.api.heap.Heap;
import ptypes.api.heap.HeapProvider;
import ptypes.api.heap.Space;

/**
 * Draws the seeds of hash tables from a generator, so that a test lays them out alike each time.
 */
final class SeededHeaps {
  private final RandomGenerator seeds;

  private SeededHeaps(RandomGenerator seeds) {
    this.seeds = seeds;
  }

  static HeapProvider of(HeapProvider real, RandomGenerator seeds) {
    return new SeededHeaps(seeds).wrap(HeapProvider.class, real);
  }

  @SuppressWarnings("ReferenceEquality") // A proxy has no equals but this one.
  private <T> T wrap(Class<T> type, Object real) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            return switch (method.getName()) {
              case "newSeed" -> seeds.nextLong();
              case "equals" -> proxy == arguments[0];
              default -> wrapResult(method.invoke(real, arguments));
            };
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private Object wrapResult(Object result) {
    if (result instanceof Heap) {
      return wrap(Heap.class, result);
    }
    // A reader draws no seed, and is much faster without the proxy.
    return result instanceof Space space && space.isWritable() ? wrap(Space.class, result) : result;
  }
}
