package ptypes.text.internal.wrap;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import ptypes.text.internal.unicode.CodePoints;
import ptypes.text.internal.unicode.Unicode;

/** Finds and measures the grapheme clusters of a text that holds no escape sequences. */
public final class Graphemes {
  private static final Pattern CLUSTER = Pattern.compile("\\X");
  private static final int FIRST_COMBINING_MARK = 0x300;
  private static final int EMOJI_PRESENTATION = 0xfe0f;

  private final String text;
  private final Matcher cluster;

  Graphemes(String text) {
    this.text = text;
    cluster = CLUSTER.matcher(text);
  }

  /** The terminal columns of any text. */
  public static int columns(String text) {
    String visible = Escapes.split(text).visible();
    Graphemes graphemes = new Graphemes(visible);
    int columns = 0;
    int start = 0;
    while (start < visible.length()) {
      int end = graphemes.end(start);
      columns += graphemes.width(start, end);
      start = end;
    }
    return columns;
  }

  /** The end of the cluster that begins at {@code start}. */
  int end(int start) {
    int next = start + 1;
    if (next == text.length()
        || (standsAlone(text.charAt(start)) && standsAlone(text.charAt(next)))) {
      return next;
    }
    return cluster.region(start, text.length()).lookingAt() ? cluster.end() : next;
  }

  /** An emoji sequence or a Hangul syllable is one wide glyph, however many its parts. */
  int width(int start, int end) {
    int base = text.codePointAt(start);
    int sum = 0;
    for (int i = start; i < end; i = CodePoints.next(text, i)) {
      int c = text.codePointAt(i);
      int columns = Unicode.columns(c);
      if (columns == 2 || (c == EMOJI_PRESENTATION && sum > 0 && mayBeEmoji(base))) {
        return 2;
      }
      sum += columns;
    }
    return sum;
  }

  /** Whether a character never forms a cluster with another such. It spares most text the regex. */
  private static boolean standsAlone(char c) {
    return c < FIRST_COMBINING_MARK && c != '\r';
  }

  /** In ASCII, only the bases of keycaps have an emoji form. */
  private static boolean mayBeEmoji(int c) {
    return !Unicode.isAscii(c) || Unicode.isDecimal(c) || c == '#' || c == '*';
  }
}
