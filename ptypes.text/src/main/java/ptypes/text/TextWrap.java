package ptypes.text;

import java.util.List;
import java.util.function.Predicate;
import ptypes.text.internal.wrap.Graphemes;
import ptypes.text.internal.wrap.Margins;

/**
 * The functions of Python's {@code textwrap}. For more options, build a {@link TextWrapper}. No
 * argument may be null, and a width below one is an {@link IllegalArgumentException}.
 */
public final class TextWrap {
  private static final TextWrapper DEFAULT = TextWrapper.builder().build();

  private TextWrap() {}

  /** Breaks one paragraph into lines of at most 70 code points, without line ends. */
  public static List<String> wrap(String text) {
    return DEFAULT.wrap(text);
  }

  /** Breaks one paragraph into lines of at most {@code width} code points, without line ends. */
  public static List<String> wrap(String text, int width) {
    return TextWrapper.builder().width(width).build().wrap(text);
  }

  /** Wraps one paragraph to 70 code points, and joins the lines with {@code \n}. */
  public static String fill(String text) {
    return DEFAULT.fill(text);
  }

  /** Wraps one paragraph to {@code width} code points, and joins the lines with {@code \n}. */
  public static String fill(String text, int width) {
    return TextWrapper.builder().width(width).build().fill(text);
  }

  /**
   * Collapses whitespace and, if the text is still too wide, replaces its last words with {@code "
   * [...]"}.
   *
   * @throws IllegalArgumentException if the width is below 5, which the placeholder needs
   */
  public static String shorten(String text, int width) {
    return TextWrapper.builder().width(width).build().shorten(text);
  }

  /**
   * Collapses whitespace and, if the text is still too wide, replaces its last words with the
   * placeholder.
   *
   * @throws IllegalArgumentException if the placeholder alone is too wide
   */
  public static String shorten(String text, int width, String placeholder) {
    return TextWrapper.builder().width(width).placeholder(placeholder).build().shorten(text);
  }

  /**
   * Removes the leading spaces and tabs that all lines share; a tab never equals spaces. Lines of
   * nothing but spaces and tabs do not count, and are emptied. Only {@code \n} ends a line.
   */
  public static String dedent(String text) {
    return Margins.dedent(text);
  }

  /** Puts the prefix before each line that is not blank. */
  public static String indent(String text, String prefix) {
    return indent(text, prefix, line -> !Strings.isSpace(line));
  }

  /**
   * Puts the prefix before each line that the predicate accepts. Lines are those of {@link
   * Strings#splitLines}, and the predicate sees them with their ends.
   */
  public static String indent(String text, String prefix, Predicate<? super String> predicate) {
    return Margins.indent(text, prefix, predicate);
  }

  /**
   * Measures one line in terminal columns: two for an East Asian wide character or an emoji, and
   * none for a combining mark, a control character or an ANSI escape sequence.
   *
   * @see TextWrapper.Builder#terminalColumns
   */
  public static int columns(String text) {
    return Graphemes.columns(text);
  }
}
