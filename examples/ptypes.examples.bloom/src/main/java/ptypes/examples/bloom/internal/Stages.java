package ptypes.examples.bloom.internal;

import ptypes.api.spi.Memory;

/**
 * The state of a filter. A Bloom filter cannot be resized, so this is a series of them: when one
 * <em>stage</em> is full, the next takes over with twice the size. All zeros is an empty filter.
 *
 * <pre>
 * 0       8         16        24           168
 * +-------+---------+---------+--- ... ----+
 * | count | stage 0 | stage 1 |   stage 19 |    addresses; stage n is 2^n pages of bits
 * +-------+---------+---------+--- ... ----+
 * </pre>
 */
record Stages(Memory memory, long state) {
  static final int MAX = 20;
  static final int STATE_SIZE = Long.BYTES * (1 + MAX);

  /** Sixteen bits an element make a full stage err once in 2,000 times, and twenty once in 100. */
  private static final long PER_PAGE = Memory.PAGE_SIZE * Byte.SIZE / 16;

  static final long CAPACITY = PER_PAGE * ((1L << MAX) - 1);

  static long size(int stage) {
    return (long) Memory.PAGE_SIZE << stage;
  }

  /** Returns how many stages it takes to hold {@code count} elements. */
  static int neededFor(long count) {
    return Long.SIZE - Long.numberOfLeadingZeros(Math.ceilDiv(count, PER_PAGE));
  }

  int inUse() {
    return neededFor(count());
  }

  long count() {
    long count = memory.getLong(state);
    if (count < 0 || count > CAPACITY) {
      throw memory.corrupt(state, "a Bloom filter claims " + count + " elements");
    }
    return count;
  }

  void count(long count) {
    memory.putLong(state, count);
  }

  long address(int stage) {
    return memory.getLong(cell(stage));
  }

  long allocate(int stage) {
    long address = memory.allocate(size(stage));
    memory.putLong(cell(stage), address);
    return address;
  }

  private long cell(int stage) {
    return state + Long.BYTES * (1L + stage);
  }
}
