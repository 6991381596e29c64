package ptypes.api.codec;

/**
 * The seeded hash of all keys, which is part of the file format. Each word goes through a folded
 * 128-bit product whose two factors both depend on the seed, so that keys cannot be made to collide
 * without it.
 */
public final class Hashes {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final long PI = 0x243F6A8885A308D3L;

  private Hashes() {}

  private static long fold(long left, long right) {
    return left * right ^ Math.unsignedMultiplyHigh(left, right);
  }

  static long multiplier(long seed) {
    return (seed ^ PI) * GOLDEN | 1;
  }

  static long step(long state, long word, long multiplier) {
    return fold(state ^ word, multiplier);
  }

  static long finish(long state) {
    return fold(state ^ PI, GOLDEN);
  }

  public static long ofWord(long word, long seed) {
    return finish(step(seed, word, multiplier(seed)));
  }
}
