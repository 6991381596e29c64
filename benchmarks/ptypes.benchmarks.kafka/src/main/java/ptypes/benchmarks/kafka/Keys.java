package ptypes.benchmarks.kafka;

import java.util.SplittableRandom;

/** Keys of 16 characters, such as {@code user-00000123456}. */
final class Keys {
  private static final byte[] PATTERN = {
    'u', 's', 'e', 'r', '-', '0', '0', '0', '0', '0', '0', '0', '0', '0', '0', '0'
  };

  private Keys() {}

  static byte[] of(int number) {
    byte[] key = PATTERN.clone();
    for (int i = key.length - 1, rest = number; rest > 0; i--, rest /= 10) {
      key[i] = (byte) ('0' + rest % 10);
    }
    return key;
  }

  /** Returns the numbers below {@code count} in a random order, which is always the same. */
  static int[] shuffled(int count) {
    SplittableRandom random = new SplittableRandom(1);
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      int other = random.nextInt(i + 1);
      numbers[i] = numbers[other];
      numbers[other] = i;
    }
    return numbers;
  }
}
