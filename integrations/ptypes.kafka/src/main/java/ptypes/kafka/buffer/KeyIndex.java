package ptypes.kafka.buffer;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/** A hash table from each key of a buffer to the offset of its latest entry. */
final class KeyIndex {
  static final int ABSENT = -1;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Keys come from outside, so nobody should be able to choose ones that collide. */
  private final long seed = ThreadLocalRandom.current().nextLong() | 1;

  private final Entry entry = new Entry();

  /** The key's hash in the upper half and the offset + 1 in the lower, or zero. */
  private long[] slots = new long[8];

  private int size;

  int size() {
    return size;
  }

  long footprint() {
    return (long) slots.length * Long.BYTES;
  }

  int get(byte[] bytes, byte[] key) {
    if (size == 0) {
      return ABSENT;
    }
    return (int) slots[find(bytes, key, 0, key.length, hash(key, 0, key.length))] - 1;
  }

  /** Grows the table if one more key would crowd it. */
  private void reserve() {
    if (size < slots.length / 4 * 3) {
      return;
    }
    long[] larger = new long[2 * slots.length];
    int mask = larger.length - 1;
    for (long slot : slots) {
      if (slot != 0) {
        int index = (int) (slot >>> Integer.SIZE) & mask;
        while (larger[index] != 0) {
          index = (index + 1) & mask;
        }
        larger[index] = slot;
      }
    }
    slots = larger;
  }

  void put(Entry latest) {
    reserve();
    int hash = hash(latest.bytes, latest.keyStart, latest.keyEnd);
    int index = find(latest.bytes, latest.bytes, latest.keyStart, latest.keyEnd, hash);
    size += slots[index] == 0 ? 1 : 0;
    slots[index] = (long) hash << Integer.SIZE | (latest.start + 1L);
  }

  /** Returns the offsets of up to {@code count} keys. The hash makes the choice a random one. */
  int[] sample(int count) {
    return Arrays.stream(slots)
        .filter(slot -> slot != 0)
        .limit(count)
        .mapToInt(slot -> (int) slot - 1)
        .toArray();
  }

  private int find(byte[] bytes, byte[] key, int from, int to, int hash) {
    int mask = slots.length - 1;
    for (int index = hash & mask; ; index = (index + 1) & mask) {
      long slot = slots[index];
      if (slot == 0
          || ((int) (slot >>> Integer.SIZE) == hash
              && entry.read(bytes, (int) slot - 1).compareKey(key, from, to) == 0)) {
        return index;
      }
    }
  }

  private int hash(byte[] key, int from, int to) {
    long state = seed + (to - from);
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      state = mix(state ^ (long) WORDS.get(key, at));
    }
    long rest = 0;
    for (; at < to; at++) {
      rest = rest << Byte.SIZE | (key[at] & 0xFF);
    }
    return (int) mix(mix(state ^ rest) + seed);
  }

  private static long mix(long value) {
    long odd = 0x9E37_79B9_7F4A_7C15L;
    return value * odd ^ Math.unsignedMultiplyHigh(value, odd);
  }
}
