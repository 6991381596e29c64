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
    return size == 0 ? ABSENT : (int) slots[find(bytes, key, hash(key))] - 1;
  }

  /** Grows the table if one more key would crowd it. */
  void reserve() {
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

  void put(byte[] bytes, byte[] key, int offset) {
    int hash = hash(key);
    int index = find(bytes, key, hash);
    size += slots[index] == 0 ? 1 : 0;
    slots[index] = (long) hash << Integer.SIZE | (offset + 1L);
  }

  /** Returns the offsets of up to {@code count} keys. The hash makes the choice a random one. */
  int[] sample(int count) {
    return Arrays.stream(slots)
        .filter(slot -> slot != 0)
        .limit(count)
        .mapToInt(slot -> (int) slot - 1)
        .toArray();
  }

  private int find(byte[] bytes, byte[] key, int hash) {
    int mask = slots.length - 1;
    for (int index = hash & mask; ; index = (index + 1) & mask) {
      long slot = slots[index];
      if (slot == 0
          || ((int) (slot >>> Integer.SIZE) == hash
              && entry.read(bytes, (int) slot - 1).compareKey(key) == 0)) {
        return index;
      }
    }
  }

  private int hash(byte[] key) {
    long state = seed + key.length;
    int at = 0;
    for (; at + Long.BYTES <= key.length; at += Long.BYTES) {
      state = mix(state ^ (long) WORDS.get(key, at));
    }
    long rest = 0;
    for (; at < key.length; at++) {
      rest = rest << Byte.SIZE | (key[at] & 0xFF);
    }
    return (int) mix(mix(state ^ rest) + seed);
  }

  private static long mix(long value) {
    long odd = 0x9E37_79B9_7F4A_7C15L;
    return value * odd ^ Math.unsignedMultiplyHigh(value, odd);
  }
}
