package ptypes.mmap.os;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A piece of I/O with a result. */
@FunctionalInterface
public interface IoCall<T extends @Nullable Object> {
  /** Does the I/O. */
  T call() throws IOException;
}
