package ptypes.api.heap;

import java.time.Duration;
import ptypes.api.Durability;

/** How to open a heap. */
public record HeapOptions(
    Access access, Durability durability, long maxSize, Duration lockTimeout) {
  /** What may be done to the file. */
  public enum Access {
    READ,
    WRITE,
    CREATE
  }
}
