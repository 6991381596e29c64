package ptypes.benchmarks.store.server;

import java.util.concurrent.ThreadLocalRandom;
import ptypes.benchmarks.store.data.Data;

/** Values that change a number's low bits alone, so that a reader can check whichever it meets. */
final class Revisions {
  private static final int BITS = 24;

  private Revisions() {}

  static long next(long key) {
    return Data.value(key) ^ ThreadLocalRandom.current().nextInt(1, 1 << BITS);
  }

  static void check(long key, long value) {
    Data.check(value >>> BITS, Data.value(key) >>> BITS);
  }
}
