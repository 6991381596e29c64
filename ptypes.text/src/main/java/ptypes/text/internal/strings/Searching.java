package ptypes.text.internal.strings;

import ptypes.text.internal.unicode.CodePoints;

/**
 * Finds text within a slice. Bounds follow Python: a negative one counts from the end, and one out
 * of range is no error. No match begins or ends inside a surrogate pair.
 *
 * <p>The time is linear. Trying each start in turn is the fastest way for a short needle, and can
 * cost no more than its length at each. A long needle is tried only where its head matches, and is
 * left to {@link TwoWay} once that has been in vain too often.
 */
public final class Searching {
  private static final int SHORT = 32;

  /** With no more starts to try, a long needle needs no care either. */
  private static final int FEW_STARTS = 128;

  /** How many characters may be compared in vain for each that the search has passed. */
  private static final int PATIENCE = 8;

  private Searching() {}

  public static int find(String text, String sub, int start, int end) {
    return first(text, sub, resolve(text, start), resolveEnd(text, end));
  }

  public static int rfind(String text, String sub, int start, int end) {
    int from = resolve(text, start);
    int last = resolveEnd(text, end) - sub.length();
    return sub.length() > SHORT && (long) last - from > FEW_STARTS
        ? findLong(text, sub, last, from, -1)
        : lastShort(text, sub, from, last);
  }

  public static int count(String text, String sub, int start, int end) {
    int to = resolveEnd(text, end);
    int count = 0;
    int at = first(text, sub, resolve(text, start), to);
    while (at >= 0) {
      count++;
      at = following(text, sub, at, to);
    }
    return count;
  }

  public static boolean startsWith(String text, String prefix, int start, int end) {
    int at = resolve(text, start);
    return at <= resolveEnd(text, end) - prefix.length() && matches(text, prefix, at);
  }

  public static boolean endsWith(String text, String suffix, int start, int end) {
    int at = resolveEnd(text, end) - suffix.length();
    return at >= resolve(text, start) && matches(text, suffix, at);
  }

  /** Passes on the result of a search for {@code sub}, unless it is "not found". */
  public static int found(int index, String sub) {
    if (index < 0) {
      throw new IllegalArgumentException("Substring not found: " + Quoting.excerpt(sub));
    }
    return index;
  }

  static boolean contains(String text, int codePoint) {
    // indexOf would find a lone surrogate inside a pair.
    boolean surrogate =
        codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    return surrogate
        ? first(text, Character.toString(codePoint), 0, text.length()) >= 0
        : text.indexOf(codePoint) >= 0;
  }

  /** The next match that does not overlap the one at {@code previous}, or -1. */
  static int following(String text, String sub, int previous, int to) {
    return first(text, sub, previous + Math.max(sub.length(), 1), to);
  }

  /** The first match between two offsets in chars, or -1. */
  public static int first(String text, String sub, int from, int to) {
    int last = to - sub.length();
    return sub.length() > SHORT && (long) last - from > FEW_STARTS
        ? findLong(text, sub, from, last, 1)
        : firstShort(text, sub, from, last, to == text.length());
  }

  /** {@code indexOf} is much the faster, but cannot be told to stop before the end of the text. */
  private static int firstShort(String text, String sub, int from, int last, boolean toTheEnd) {
    for (int at = from; at <= last; at++) {
      if (toTheEnd) {
        at = text.indexOf(sub, at);
      }
      if (at < 0 || matches(text, sub, at)) {
        return at <= last ? at : -1;
      }
    }
    return -1;
  }

  private static int lastShort(String text, String sub, int from, int last) {
    for (int at = last; at >= from; at--) {
      if (matches(text, sub, at)) {
        return at;
      }
    }
    return -1;
  }

  /** Tries the starts from {@code first} to {@code last}, in a direction of 1 or -1. */
  private static int findLong(String text, String sub, int first, int last, int direction) {
    String head = sub.substring(0, CodePoints.splitsPair(sub, SHORT) ? SHORT - 1 : SHORT);
    boolean toTheEnd = last + sub.length() == text.length();
    long wasted = 0;
    for (int at = first; ; at += direction) {
      at =
          direction > 0
              ? firstShort(text, head, at, last, toTheEnd)
              : lastShort(text, head, last, at);
      if (at < 0 || matches(text, sub, at)) {
        return at;
      }
      wasted += sub.length();
      if (wasted > PATIENCE * ((long) Math.abs(at - first) + sub.length())) {
        return new TwoWay(sub, direction).search(text, at, last);
      }
    }
  }

  private static boolean matches(String text, String sub, int at) {
    return text.startsWith(sub, at)
        && !CodePoints.splitsPair(text, at)
        && !CodePoints.splitsPair(text, at + sub.length());
  }

  /** A start past the end stays there, so that not even the empty string is found. */
  private static int resolve(String text, int index) {
    return index < 0 ? Math.max(index + text.length(), 0) : index;
  }

  private static int resolveEnd(String text, int index) {
    return Math.min(text.length(), resolve(text, index));
  }
}
