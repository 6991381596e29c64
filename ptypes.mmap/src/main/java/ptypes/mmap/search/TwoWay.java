package ptypes.mmap.search;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * Crochemore and Perrin's two-way search, which takes linear time whatever the input. A backward
 * search is the same search in a mirror, so a shift counts from the end that the search starts at.
 */
final class TwoWay {
  private final MemorySegment memory;
  private final Probe probe;
  private final boolean forward;
  private final long firstStart;
  private final long lastStart;

  /** The needle, in the order in which the search meets its bytes. */
  private final byte[] pattern;

  /** Where the pattern splits: the right part is compared first, then the left. */
  private final int split;

  /** How far to shift when the right part matches and the left does not. */
  private final int step;

  /** How much of the pattern is known to match after that shift. */
  private final int overlap;

  /** Prepares for a needle that is not empty and fits between {@code start} and {@code end}. */
  TwoWay(MemorySegment memory, byte[] needle, long start, long end, boolean forward) {
    this.memory = memory;
    this.forward = forward;
    probe = new Probe(memory, needle);
    firstStart = start;
    lastStart = end - needle.length;
    pattern = forward ? needle : reversed(needle);

    Suffix ascending = greatestSuffix(pattern, 1);
    Suffix descending = greatestSuffix(pattern, -1);
    Suffix right = ascending.start() > descending.start() ? ascending : descending;
    split = right.start();
    int period = right.period();
    boolean periodic = Arrays.equals(pattern, 0, split, pattern, period, period + split);
    step = periodic ? period : Math.max(split, pattern.length - split) + 1;
    overlap = periodic ? pattern.length - period : 0;
  }

  /** Returns the index of the first match in the direction of the search, or -1. */
  long search() {
    int known = 0;
    for (long shift = 0; shift <= lastStart - firstStart; ) {
      // Skipping forgets what is known, which could make a periodic pattern quadratic.
      if (known == 0) {
        shift = skip(shift);
      }
      int right = mismatch(shift, Math.max(split, known), pattern.length);
      if (right < pattern.length) {
        shift += right - split + 1;
        known = 0;
      } else if (mismatch(shift, known, split) < split) {
        shift += step;
        known = overlap;
      } else {
        return forward ? firstStart + shift : lastStart - shift;
      }
    }
    return -1;
  }

  private long skip(long shift) {
    return forward
        ? probe.skipForward(firstStart + shift, lastStart) - firstStart
        : lastStart - probe.skipBackward(lastStart - shift, firstStart);
  }

  /**
   * Returns the first index of the pattern from {@code from} on that differs, or at least {@code
   * to}.
   */
  private int mismatch(long shift, int from, int to) {
    long origin = forward ? firstStart + shift : lastStart - shift + pattern.length - 1;
    int i = from;
    while (i < to && pattern[i] == memory.get(JAVA_BYTE, forward ? origin + i : origin - i)) {
      i++;
    }
    return i;
  }

  private record Suffix(int start, int period) {}

  /** Finds the suffix that sorts last, with bytes in ascending (1) or descending (-1) order. */
  private static Suffix greatestSuffix(byte[] pattern, int order) {
    int best = 0;
    int period = 1;
    int rival = 1;
    int agreed = 0;
    while (rival + agreed < pattern.length) {
      int comparison = order * (pattern[rival + agreed] - pattern[best + agreed]);
      if (comparison > 0) {
        best = rival++;
        period = 1;
        agreed = 0;
      } else if (comparison < 0) {
        rival += agreed + 1;
        period = rival - best;
        agreed = 0;
      } else if (++agreed == period) {
        rival += period;
        agreed = 0;
      }
    }
    return new Suffix(best, period);
  }

  private static byte[] reversed(byte[] bytes) {
    byte[] reversed = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      reversed[i] = bytes[bytes.length - 1 - i];
    }
    return reversed;
  }
}
