package ptypes.collections.hash;

import ptypes.api.spi.Memory;

/**
 * Leads from the <em>prefix</em> of a hash, its upper 32 bits, to a segment.
 *
 * <pre>
 * 0         8
 * +---------+-----------+-----------+---
 * | deepest | segment 0 | segment 1 | ...     2^depth addresses
 * +---------+-----------+-----------+---
 * </pre>
 *
 * <p>A segment of depth d serves all prefixes that share d leading bits, so its address is repeated
 * 2^(depth - d) times. {@code deepest} counts the segments that are listed only once; when there
 * are none the directory halves. At depth zero there is no block: the address is the one segment's.
 */
final class Directory {
  static final int MAX_DEPTH = 30;

  /** The number of prefixes. */
  static final long PREFIXES = 1L << 32;

  private static final int DEEPEST = 0;
  private static final int SEGMENTS = 8;

  private final Memory memory;
  final long address;
  final int depth;

  Directory(Memory memory, long address, int depth) {
    this.memory = memory;
    this.address = address;
    this.depth = depth;
  }

  static long prefix(long hash) {
    return hash >>> 32;
  }

  /** Returns how many prefixes a segment of this depth serves. */
  static long span(int depth) {
    return PREFIXES >>> depth;
  }

  static long size(int depth) {
    return SEGMENTS + ((long) Long.BYTES << depth);
  }

  static long segment(Memory memory, long address, int depth, long prefix) {
    return depth == 0 ? address : memory.getLong(cell(address, prefix >>> (32 - depth)));
  }

  private static long cell(long address, long index) {
    return address + SEGMENTS + index * Long.BYTES;
  }

  long segment(long prefix) {
    return segment(memory, address, depth, prefix);
  }

  int depthOf(long segment) {
    return Segments.depth(memory, segment, depth);
  }

  /** Returns the first prefix after those of the segment that serves {@code prefix}. */
  long endOf(long prefix) {
    return (prefix | (span(depthOf(segment(prefix))) - 1)) + 1;
  }

  /** Lists a segment for {@code prefix} and all others that share {@code segmentDepth} bits. */
  void assign(long prefix, int segmentDepth, long segment) {
    long first = (prefix & -span(segmentDepth)) >>> (32 - depth);
    for (long i = 0; i < 1L << (depth - segmentDepth); i++) {
      memory.putLong(cell(address, first + i), segment);
    }
  }

  long deepest() {
    return memory.getLong(address + DEEPEST);
  }

  void addDeepest(long change) {
    memory.putLong(address + DEEPEST, deepest() + change);
  }

  /** Returns a directory of the same segments at another depth, and frees this one. */
  Directory resize(int newDepth) {
    long resized = newDepth == 0 ? segment(0) : copy(newDepth);
    free();
    return new Directory(memory, resized, newDepth);
  }

  private long copy(int newDepth) {
    long copy = memory.allocate(size(newDepth));
    long deepest = 0;
    for (long i = 0; i < 1L << newDepth; i += 2) {
      long even = segment(i * span(newDepth));
      long odd = newDepth > depth ? even : segment((i + 1) * span(newDepth));
      memory.putLong(cell(copy, i), even);
      memory.putLong(cell(copy, i + 1), odd);
      deepest += even == odd ? 0 : 2;
    }
    memory.putLong(copy + DEEPEST, deepest);
    return copy;
  }

  /** Frees the directory's own block, if it has one. */
  void free() {
    if (depth > 0) {
      memory.free(address);
    }
  }
}
