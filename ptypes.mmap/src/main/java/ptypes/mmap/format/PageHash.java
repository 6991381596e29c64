package ptypes.mmap.format;

/**
 * A salted hash of pages that no data can be made to collide in.
 *
 * <p>CRC32C is linear: a value that ends in its own CRC32C leaves its page's checksum as it was,
 * under any seed, and so a stale page would pass for the new one. This is the NH hash of UMAC,
 * whose products depend on a key that the data's author never sees. The JIT runs it on vectors.
 */
public final class PageHash {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final int WORDS = Page.SIZE / Long.BYTES;

  /** The JIT inlines a method into itself only once, so the last of this many calls stays one. */
  private static final int OUT_OF_LINE = 2;

  private final long[] key = new long[WORDS];

  public PageHash(long salt) {
    for (int i = 0; i < WORDS; i++) {
      key[i] = mix(salt + i * GOLDEN);
    }
  }

  /** Returns what a page adds to a digest. It depends on the place, so pages cannot swap. */
  public int of(int page, byte[] content) {
    return (int) mix(sum(content, OUT_OF_LINE) + page * GOLDEN);
  }

  /** Inlined at the end of a commit's calls, the loop would be too deep to run on vectors. */
  private long sum(byte[] content, int calls) {
    if (calls > 0) {
      return sum(content, calls - 1);
    }
    long sum = 0;
    for (int i = 0; i < WORDS; i++) {
      long word = Page.getLong(content, i * Long.BYTES) + key[i];
      sum += (word >>> Integer.SIZE) * (word & 0xFFFF_FFFFL);
    }
    return sum;
  }

  private static long mix(long word) {
    long once = (word ^ word >>> Integer.SIZE) * GOLDEN;
    long twice = (once ^ once >>> Integer.SIZE) * GOLDEN;
    return twice ^ twice >>> Integer.SIZE;
  }
}
