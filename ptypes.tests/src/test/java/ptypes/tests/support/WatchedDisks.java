package ptypes.tests.support;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.function.Consumer;
import ptypes.api.Storage;
import ptypes.api.engine.StorageBuilder;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.disk.Disks;
import ptypes.mmap.disk.FileDisks;
import ptypes.mmap.heap.MappedHeapProvider;

/**
 * Real files, with a listener that is told the name of each call through the seam before it runs.
 */
public final class WatchedDisks {
  private static final int BUFFER_PAGES = 1024;

  private WatchedDisks() {}

  /** Returns a builder whose storages call {@code listener}, on the thread that does the work. */
  public static Storage.Builder builder(Path path, Consumer<String> listener) {
    Disks real = new FileDisks();
    InvocationHandler opener =
        (_, method, arguments) -> {
          listener.accept(method.getName());
          Object result = invoke(real, method, arguments);
          return result instanceof Disk disk ? watch(disk, listener) : result;
        };
    return new StorageBuilder(path)
        .heapProvider(new MappedHeapProvider(proxy(Disks.class, opener), BUFFER_PAGES));
  }

  private static Disk watch(Disk disk, Consumer<String> listener) {
    return proxy(
        Disk.class,
        (_, method, arguments) -> {
          listener.accept(method.getName());
          return invoke(disk, method, arguments);
        });
  }

  private static Object invoke(Object target, Method method, Object[] arguments) throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }
}
