package ptypes.text.internal.wrap;

import ptypes.text.internal.strings.Quoting;
import ptypes.text.internal.strings.Stripping;
import ptypes.text.internal.unicode.CodePoints;

/** The settings of a wrapper, which its public builder explains. They are checked on creation. */
public record Options(
    int width,
    String initialIndent,
    String subsequentIndent,
    boolean expandTabs,
    int tabSize,
    boolean replaceWhitespace,
    boolean fixSentenceEndings,
    boolean breakLongWords,
    boolean dropWhitespace,
    boolean breakOnHyphens,
    int maxLines,
    String placeholder,
    boolean terminalColumns) {

  public static final int UNLIMITED = Integer.MAX_VALUE;

  public Options {
    if (width <= 0) {
      throw new IllegalArgumentException("The width must be at least 1, not " + width);
    }
    if (maxLines != UNLIMITED) {
      String indent = maxLines > 1 ? subsequentIndent : initialIndent;
      String alone = Stripping.lstrip(placeholder, null);
      if (measure(indent, terminalColumns) + measure(alone, terminalColumns) > width) {
        throw new IllegalArgumentException(
            "The placeholder "
                + Quoting.excerpt(placeholder)
                + (indent.isEmpty() ? "" : " after the indent " + Quoting.excerpt(indent))
                + " does not fit a width of "
                + width);
      }
    }
  }

  /** The width of an indent or a placeholder. */
  int measure(String text) {
    return measure(text, terminalColumns);
  }

  private static int measure(String text, boolean terminalColumns) {
    return terminalColumns ? Graphemes.columns(text) : CodePoints.count(text);
  }
}
