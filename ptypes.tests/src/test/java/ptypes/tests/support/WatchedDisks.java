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

  /** Stands in for one call through the seam. */
  public interface Interceptor {
    Object intercept(String method, Call real) throws Throwable;
  }

  /** The call as it would have been made. */
  public interface Call {
    Object make() throws Throwable;
  }

  /** Returns a builder whose storages call {@code listener}, on the thread that does the work. */
  public static Storage.Builder builder(Path path, Consumer<String> listener) {
    return new StorageBuilder(path).heapProvider(provider(listener));
  }

  /** Returns the provider that such a builder has. */
  public static MappedHeapProvider provider(Consumer<String> listener) {
    Interceptor telling =
        (method, real) -> {
          listener.accept(method);
          return real.make();
        };
    return new MappedHeapProvider(watch(Disks.class, new FileDisks(), telling), BUFFER_PAGES);
  }

  /** Returns a builder for a system that cannot shorten a mapped file. */
  public static Storage.Builder unableToShrink(Path path) {
    return intercepted(
        path, BUFFER_PAGES, (method, real) -> method.equals("shrink") ? false : real.make());
  }

  /** Returns a builder whose storages spill after {@code bufferPages} changed pages. */
  public static StorageBuilder intercepted(Path path, int bufferPages, Interceptor interceptor) {
    Disks disks = watch(Disks.class, new FileDisks(), interceptor);
    return new StorageBuilder(path).heapProvider(new MappedHeapProvider(disks, bufferPages));
  }

  private static <T> T watch(Class<T> type, T real, Interceptor interceptor) {
    return proxy(
        type,
        (_, method, arguments) -> {
          Object result =
              interceptor.intercept(method.getName(), () -> invoke(real, method, arguments));
          return result instanceof Disk disk ? watch(Disk.class, disk, interceptor) : result;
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
