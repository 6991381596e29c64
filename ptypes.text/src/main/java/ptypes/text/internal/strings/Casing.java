package ptypes.text.internal.strings;

import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import ptypes.text.internal.unicode.CodePoints;
import ptypes.text.internal.unicode.Unicode;

/** Changes the case of text, by Unicode's full mappings and no language's special rules. */
public final class Casing {
  private static final char CAPITAL_SIGMA = 'Σ';
  private static final char FINAL_SIGMA = 'ς';

  private Casing() {}

  public static String lower(String text) {
    if (Classifying.isAscii(text)) {
      return text.toLowerCase(Locale.ROOT);
    }
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = CodePoints.next(text, i)) {
      appendLower(out, text, i);
    }
    return out.toString();
  }

  public static String upper(String text) {
    if (Classifying.isAscii(text)) {
      return text.toUpperCase(Locale.ROOT);
    }
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = CodePoints.next(text, i)) {
      Unicode.appendUpper(out, text.codePointAt(i));
    }
    return out.toString();
  }

  public static String swapCase(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = CodePoints.next(text, i)) {
      int c = text.codePointAt(i);
      if (Unicode.isUpper(c)) {
        appendLower(out, text, i);
      } else if (Unicode.isLower(c)) {
        Unicode.appendUpper(out, c);
      } else {
        out.appendCodePoint(c);
      }
    }
    return out.toString();
  }

  public static String capitalize(String text) {
    if (text.isEmpty()) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    Unicode.appendTitle(out, text.codePointAt(0));
    for (int i = CodePoints.next(text, 0); i < text.length(); i = CodePoints.next(text, i)) {
      appendLower(out, text, i);
    }
    return out.toString();
  }

  public static String title(String text) {
    StringBuilder out = new StringBuilder(text.length());
    boolean inWord = false;
    for (int i = 0; i < text.length(); i = CodePoints.next(text, i)) {
      int c = text.codePointAt(i);
      if (inWord) {
        appendLower(out, text, i);
      } else {
        Unicode.appendTitle(out, c);
      }
      inWord = Unicode.isCased(c);
    }
    return out.toString();
  }

  public static String capwords(String text, @Nullable String separator) {
    StringJoiner out = new StringJoiner(separator == null ? " " : separator);
    for (String word : Splitting.split(text, separator, -1)) {
      out.add(capitalize(word));
    }
    return out.toString();
  }

  private static void appendLower(StringBuilder out, String text, int index) {
    if (text.charAt(index) == CAPITAL_SIGMA && endsWord(text, index)) {
      out.append(FINAL_SIGMA);
    } else {
      Unicode.appendLower(out, text.codePointAt(index));
    }
  }

  private static boolean endsWord(String text, int index) {
    int before = CodePoints.startOfRun(text, index, Unicode::isCaseIgnorable);
    int after = CodePoints.endOfRun(text, index + 1, Unicode::isCaseIgnorable);
    return before > 0
        && Unicode.isCased(text.codePointBefore(before))
        && (after == text.length() || !Unicode.isCased(text.codePointAt(after)));
  }
}
