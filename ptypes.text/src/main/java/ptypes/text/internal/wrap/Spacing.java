package ptypes.text.internal.wrap;

import ptypes.text.internal.unicode.Unicode;

/** The rules for whitespace between words. */
public final class Spacing {
  private Spacing() {}

  /** Only ASCII whitespace separates words, so that a no-break space does not. */
  static boolean isGap(int c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  static String toSpaces(String text) {
    String result = text;
    for (char c = '\t'; c <= '\r'; c++) {
      // Five vectorised searches take less time than one loop over the characters.
      if (result.indexOf(c) >= 0) {
        result = result.replace(c, ' ');
      }
    }
    return result;
  }

  /** Doubles each single space that follows a sentence. */
  static String widenSentenceGaps(String text) {
    StringBuilder out = new StringBuilder(text.length());
    int copied = 0;
    for (int at = text.indexOf(' '); at >= 0; at = text.indexOf(' ', at + 1)) {
      if (endsSentence(text, at) && (at + 1 == text.length() || !isGap(text.charAt(at + 1)))) {
        out.append(text, copied, at).append(' ');
        copied = at;
      }
    }
    return out.append(text, copied, text.length()).toString();
  }

  /** Whether a small ASCII letter, a stop and perhaps a quote come just before {@code end}. */
  static boolean endsSentence(CharSequence text, int end) {
    boolean quoted = end > 0 && (text.charAt(end - 1) == '"' || text.charAt(end - 1) == '\'');
    int stop = quoted ? end - 2 : end - 1;
    return stop > 0
        && ".!?".indexOf(text.charAt(stop)) >= 0
        && text.charAt(stop - 1) >= 'a'
        && text.charAt(stop - 1) <= 'z';
  }

  /** Strips the text and makes each run of Unicode whitespace one space. */
  public static String collapse(String text, boolean skipEscapes) {
    StringBuilder out = new StringBuilder(text.length());
    boolean inWord = false;
    int trailingSpace = -1;
    int index = 0;
    while (index < text.length()) {
      int escapeEnd = skipEscapes ? Escapes.end(text, index) : index;
      if (escapeEnd > index) {
        out.append(text, index, escapeEnd);
        index = escapeEnd;
        continue;
      }
      char c = text.charAt(index++);
      if (!Unicode.isSpace(c)) {
        out.append(c);
        inWord = true;
        trailingSpace = -1;
      } else if (inWord) {
        trailingSpace = out.length();
        out.append(' ');
        inWord = false;
      }
    }
    return (trailingSpace < 0 ? out : out.deleteCharAt(trailingSpace)).toString();
  }
}
