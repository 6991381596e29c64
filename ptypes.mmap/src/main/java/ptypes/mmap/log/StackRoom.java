package ptypes.mmap.log;

/**
 * Finds out that the stack is nearly full while that is still harmless. What cannot be undone
 * half-way asks here first, and overflows here if anywhere.
 */
public final class StackRoom {
  /** Frames enough to end a write transaction, even if its caller loses its compiled code. */
  public static final int TO_END = 64;

  /** Frames enough to write a record, flush it and wait for others. */
  public static final int TO_FLUSH = 192;

  private StackRoom() {}

  /** Throws {@link StackOverflowError} unless this many more frames fit. */
  public static void require(int frames) {
    if (frames > 0) {
      require(frames - 1);
    }
  }
}
