package ptypes.mmap.disk;

import java.io.IOException;
import ptypes.mmap.os.OperatingSystem;

/**
 * The right of one copy of ptypes in a JVM to have a file open. A copy in another class loader
 * would drop this one's locks by closing its own descriptor, so it must not even open the file.
 *
 * <p>Copies share only what the JDK holds. A claim is a system property, and its value names an
 * interned string that the claim alone keeps alive. So a claim lapses when a class loader that
 * never closed its store is collected, and the JDK closes that loader's descriptors.
 */
final class Claim {
  /** A literal is the same object in every class loader. */
  static final Object JVM_WIDE_MONITOR = "ptypes.open";

  private final String key;
  private final String token;

  private Claim(String key) {
    this.key = key;
    this.token = key.concat("@").concat(Long.toString(System.nanoTime())).intern();
    System.setProperty(key, copyOf(token));
  }

  /** Says that another copy has the file open. */
  static final class TakenException extends IOException {
    private static final long serialVersionUID = 1;

    TakenException() {
      super("it is open through another copy of ptypes in this JVM. Close it there, or share one");
    }
  }

  /** Claims a file. The caller holds {@link #JVM_WIDE_MONITOR}. */
  static Claim take(Object fileKey, OperatingSystem system) throws TakenException {
    String key = "ptypes.open.".concat(fileKey.toString());
    String holder = System.getProperty(key);
    // The descriptors of a collected loader are closed a little later, which would drop our locks.
    if (holder != null && (system.showsOpen(fileKey) || isInterned(holder))) {
      throw new TakenException();
    }
    return new Claim(key);
  }

  @SuppressWarnings("ReferenceEquality") // The pool returns the probe only if it had no equal.
  private static boolean isInterned(String text) {
    String probe = copyOf(text);
    return probe.intern() != probe;
  }

  private static String copyOf(String text) {
    return String.valueOf(text.toCharArray());
  }

  void release() {
    System.getProperties().remove(key, token);
  }
}
