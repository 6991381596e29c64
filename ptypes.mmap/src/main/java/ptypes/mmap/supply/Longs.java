package ptypes.mmap.supply;

import java.util.Arrays;

/** A list of pairs of longs that boxes nothing. */
final class Longs {
  private static final int SMALL = 8;

  private long[] values = new long[SMALL];
  private int size;

  void add(long first, long second) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size * 2);
    }
    values[size++] = first;
    values[size++] = second;
  }

  long get(int index) {
    return values[index];
  }

  void set(int index, long value) {
    values[index] = value;
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
    values = values.length > SMALL ? new long[SMALL] : values;
  }
}
