package ptypes.collections.support;

import java.lang.reflect.Proxy;
import ptypes.api.spi.Memory;

/** Counts the calls on a real memory: a measure of work that does not depend on the machine. */
public final class CountingMemory {
  private final Memory memory;
  private long calls;
  private long copiedBytes;
  private long blocks;

  public CountingMemory(Memory real) {
    memory =
        (Memory)
            Proxy.newProxyInstance(
                Memory.class.getClassLoader(),
                new Class<?>[] {Memory.class},
                (proxy, method, arguments) -> {
                  if (method.getName().equals("equals")) {
                    return arguments[0] != null && Proxy.isProxyClass(arguments[0].getClass());
                  }
                  calls++;
                  switch (method.getName()) {
                    case "copy" -> copiedBytes += (Long) arguments[2];
                    case "write" -> copiedBytes += (Integer) arguments[3];
                    case "allocate" -> blocks++;
                    case "free" -> blocks--;
                    default -> {}
                  }
                  return method.invoke(real, arguments);
                });
  }

  public Memory memory() {
    return memory;
  }

  /** Returns how many calls {@code work} makes. */
  public long calls(Runnable work) {
    long before = calls;
    work.run();
    return calls - before;
  }

  /** Returns how many bytes {@code work} moves. */
  public long copiedBytes(Runnable work) {
    long before = copiedBytes;
    work.run();
    return copiedBytes - before;
  }

  /** Returns how many blocks have been allocated and not freed. */
  public long blocks() {
    return blocks;
  }
}
