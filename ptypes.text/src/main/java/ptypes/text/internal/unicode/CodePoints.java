package ptypes.text.internal.unicode;

import java.util.function.IntPredicate;

/** Sees a string as Python does: as code points, of which a lone surrogate is one. */
public final class CodePoints {
  private CodePoints() {}

  public static int count(String text) {
    return text.codePointCount(0, text.length());
  }

  /** The index after the code point at {@code index}. */
  public static int next(String text, int index) {
    return index + Character.charCount(text.codePointAt(index));
  }

  /** The index {@code count} code points after {@code from}, or the end of a shorter text. */
  public static int skip(String text, int from, int count) {
    int index = from;
    for (int i = 0; i < count && index < text.length(); i++) {
      index = next(text, index);
    }
    return index;
  }

  /** Whether {@code index} lies between the halves of a surrogate pair. */
  public static boolean splitsPair(String text, int index) {
    return index > 0
        && index < text.length()
        && Character.isLowSurrogate(text.charAt(index))
        && Character.isHighSurrogate(text.charAt(index - 1));
  }

  /** The end of the run of code points from {@code from} on that pass the test. */
  public static int endOfRun(String text, int from, IntPredicate test) {
    int index = from;
    while (index < text.length() && test.test(text.codePointAt(index))) {
      index = next(text, index);
    }
    return index;
  }

  /** The start of the run of code points before {@code to} that pass the test. */
  public static int startOfRun(String text, int to, IntPredicate test) {
    int index = to;
    while (index > 0 && test.test(text.codePointBefore(index))) {
      index -= Character.charCount(text.codePointBefore(index));
    }
    return index;
  }

  public static boolean all(String text, IntPredicate test) {
    return endOfRun(text, 0, test) == text.length();
  }
}
