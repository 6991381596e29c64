package ptypes.benchmarks.store.data;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import ptypes.benchmarks.store.table.Table;

/** Random-looking keys and values, as functions of an entry's index. */
public final class Data {
  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  private Data() {}

  /** Each step is one-to-one on 63 bits, so no two indexes share a key. */
  public static long key(int index) {
    long bits = ((index + 1L) * GOLDEN_RATIO) & Long.MAX_VALUE;
    bits = ((bits ^ (bits >>> 31)) * 0xD6E8FEB86659FD93L) & Long.MAX_VALUE;
    return bits ^ (bits >>> 29);
  }

  public static long value(long key) {
    return (key * GOLDEN_RATIO) >>> 1;
  }

  /** Returns sixteen hexadecimal digits. */
  public static String name(int index) {
    return HexFormat.of().toHexDigits(key(index));
  }

  /** Returns sixteen hexadecimal digits that ascend with the index. */
  public static String serialName(int index) {
    return HexFormat.of().toHexDigits((long) index);
  }

  /** Returns bytes that do not compress, and that start with the index as a little-endian int. */
  public static byte[] bytes(int index, int length) {
    byte[] bytes = new byte[length];
    new SplittableRandom(key(index)).nextBytes(bytes);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(index);
    return bytes;
  }

  public static Table.Entries<Table.NumberSink> numbers(int count) {
    return sink -> {
      for (int i = 0; i < count; i++) {
        long key = key(i);
        sink.put(key, value(key));
      }
    };
  }

  public static Table.Entries<Table.TextSink> texts(int count, int valueLength) {
    return sink -> {
      for (int i = 0; i < count; i++) {
        sink.put(name(i), bytes(i, valueLength));
      }
    };
  }

  /** Returns what a full scan of {@link #numbers} must give. */
  public static long digest(int count) {
    return IntStream.range(0, count).mapToLong(Data::key).map(key -> key ^ value(key)).sum();
  }

  /** Returns every index once, in an order that has nothing to do with loading or sorting. */
  public static int[] shuffled(int count, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int[] indexes = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i + 1);
      indexes[i] = indexes[other];
      indexes[other] = i;
    }
    return indexes;
  }

  /** Ends the benchmark if a contender's answer is wrong. */
  public static void check(long actual, long expected) {
    if (actual != expected) {
      throw new IllegalStateException("Read " + actual + " where the data has " + expected);
    }
  }
}
