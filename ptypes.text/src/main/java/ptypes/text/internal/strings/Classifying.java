package ptypes.text.internal.strings;

import java.util.function.IntPredicate;
import ptypes.text.internal.unicode.CodePoints;
import ptypes.text.internal.unicode.Unicode;

/** Tests what a whole text is made of. */
public final class Classifying {
  private Classifying() {}

  public static boolean isAlnum(String text) {
    return consistsOf(text, Unicode::isAlnum);
  }

  public static boolean isAlpha(String text) {
    return consistsOf(text, Unicode::isAlpha);
  }

  public static boolean isDecimal(String text) {
    return consistsOf(text, Unicode::isDecimal);
  }

  public static boolean isDigit(String text) {
    return consistsOf(text, Unicode::isDigit);
  }

  public static boolean isNumeric(String text) {
    return consistsOf(text, Unicode::isNumeric);
  }

  public static boolean isSpace(String text) {
    return consistsOf(text, Unicode::isSpace);
  }

  public static boolean isPrintable(String text) {
    return CodePoints.all(text, Unicode::isPrintable);
  }

  public static boolean isLower(String text) {
    return hasOnlyCase(text, Unicode::isLower);
  }

  public static boolean isUpper(String text) {
    return hasOnlyCase(text, Unicode::isUpper);
  }

  public static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (!Unicode.isAscii(text.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  public static boolean isIdentifier(String text) {
    return consistsOf(text, Unicode::isIdentifierPart)
        && Unicode.isIdentifierStart(text.codePointAt(0));
  }

  public static boolean isTitle(String text) {
    boolean inWord = false;
    for (int i = 0; i < text.length(); i = CodePoints.next(text, i)) {
      int c = text.codePointAt(i);
      boolean cased = Unicode.isCased(c);
      if (cased && Unicode.isLower(c) != inWord) {
        return false;
      }
      inWord = cased;
    }
    return hasCased(text);
  }

  /** Whether the text is not empty and all of it passes the test. */
  private static boolean consistsOf(String text, IntPredicate test) {
    return !text.isEmpty() && CodePoints.all(text, test);
  }

  /** Whether the text has cased characters, and all of those pass the test. */
  private static boolean hasOnlyCase(String text, IntPredicate test) {
    return hasCased(text) && CodePoints.all(text, c -> test.test(c) || !Unicode.isCased(c));
  }

  private static boolean hasCased(String text) {
    return !CodePoints.all(text, c -> !Unicode.isCased(c));
  }
}
