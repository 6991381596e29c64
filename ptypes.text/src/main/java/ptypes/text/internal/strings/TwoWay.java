package ptypes.text.internal.strings;

import java.util.Arrays;
import ptypes.text.internal.unicode.CodePoints;

/**
 * Crochemore and Perrin's two-way search, which takes linear time whatever the input. A backward
 * search is the same search in a mirror.
 */
final class TwoWay {
  /** 1 forwards, -1 backwards. */
  private final int direction;

  /** What is sought, in the order in which the search meets its characters. */
  private final char[] pattern;

  /** Where the pattern splits: the right part is compared first, then the left. */
  private final int split;

  /** How far to shift once the right part has matched. */
  private final int step;

  /** How much of the pattern is known to match after that shift. */
  private final int overlap;

  TwoWay(String sub, int direction) {
    this.direction = direction;
    pattern = new char[sub.length()];
    for (int i = 0; i < pattern.length; i++) {
      pattern[i] = sub.charAt(direction > 0 ? i : pattern.length - 1 - i);
    }
    Suffix ascending = greatestSuffix(1);
    Suffix descending = greatestSuffix(-1);
    Suffix right = ascending.start() > descending.start() ? ascending : descending;
    split = right.start();
    int period = right.period();
    boolean periodic = Arrays.equals(pattern, 0, split, pattern, period, period + split);
    step = periodic ? period : Math.max(split, pattern.length - split) + 1;
    overlap = periodic ? pattern.length - period : 0;
  }

  /** Tries the starts from {@code first} to {@code last}, and returns one that matches, or -1. */
  int search(String text, int first, int last) {
    int known = 0;
    for (long shift = 0; shift <= (long) (last - first) * direction; ) {
      int at = first + (int) shift * direction;
      int right = mismatch(text, at, Math.max(split, known), pattern.length);
      if (right < pattern.length) {
        shift += right - split + 1;
        known = 0;
      } else if (mismatch(text, at, known, split) < split
          || CodePoints.splitsPair(text, at)
          || CodePoints.splitsPair(text, at + pattern.length)) {
        shift += step;
        known = overlap;
      } else {
        return at;
      }
    }
    return -1;
  }

  /** The first index of the pattern from {@code from} on that differs, or at least {@code to}. */
  private int mismatch(String text, int at, int from, int to) {
    int origin = direction > 0 ? at : at + pattern.length - 1;
    int i = from;
    while (i < to && pattern[i] == text.charAt(origin + i * direction)) {
      i++;
    }
    return i;
  }

  private record Suffix(int start, int period) {}

  /** Finds the suffix that sorts last, with characters in ascending (1) or descending order. */
  private Suffix greatestSuffix(int order) {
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
}
