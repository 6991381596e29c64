package ptypes.tests.support;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.SplittableRandom;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.engine.StorageBuilder;
import ptypes.api.heap.HeapProvider;
import ptypes.api.heap.Space;
import ptypes.mmap.heap.MappedHeapProvider;

/** Real stores with fixed seeds, and a listener that stands between the types and the heap. */
public final class WatchedSpaces {
  /** Is told the name of each {@link Space} method, on the thread that calls it. It may throw. */
  public interface Listener {
    void before(String method);

    default void after(String method) {}
  }

  private final Listener listener;
  private final SplittableRandom seeds = new SplittableRandom(1);

  private WatchedSpaces(Listener listener) {
    this.listener = listener;
  }

  public static Storage.Builder builder(Path path, Listener listener) {
    Object provider =
        new WatchedSpaces(listener).watch(HeapProvider.class, new MappedHeapProvider());
    return new StorageBuilder(path)
        .heapProvider((HeapProvider) provider)
        .durability(Durability.RELAXED);
  }

  private Object watch(Class<?> type, Object real) {
    return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new Watch(real));
  }

  private final class Watch implements InvocationHandler {
    private final Object real;

    Watch(Object real) {
      this.real = real;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A space is equal only to itself.
    public Object invoke(Object proxy, Method method, Object[] arguments) throws Throwable {
      String name = method.getName();
      if (method.getDeclaringClass() == Object.class && name.equals("equals")) {
        return proxy == arguments[0];
      }
      if (real instanceof Space) {
        listener.before(name);
      }
      Object result;
      try {
        result = name.equals("newSeed") ? seeds.nextLong() : method.invoke(real, arguments);
      } catch (InvocationTargetException e) {
        throw e.getCause();
      }
      if (real instanceof Space) {
        listener.after(name);
      }
      Class<?> type = method.getReturnType();
      boolean leadsOn =
          type.isInterface() && type.getPackageName().equals(Space.class.getPackageName());
      return leadsOn && result != null ? watch(type, result) : result;
    }
  }
}
