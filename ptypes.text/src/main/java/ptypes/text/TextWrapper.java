package ptypes.text;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.List;
import ptypes.text.internal.wrap.LineBreaker;
import ptypes.text.internal.wrap.Options;
import ptypes.text.internal.wrap.Spacing;

/**
 * Python's {@code textwrap.TextWrapper}: a set of options for wrapping paragraphs.
 *
 * <pre>{@code
 * TextWrapper bullet =
 *     TextWrapper.builder().width(40).initialIndent("* ").subsequentIndent("  ").build();
 * String item = bullet.fill(text);
 * }</pre>
 *
 * <p>A text is one paragraph, whatever line ends it holds. Wrapping takes linear time and ends for
 * every set of options. A wrapper is immutable and may be shared between threads. No argument may
 * be null.
 */
public final class TextWrapper {
  private final Options options;

  private TextWrapper(Options options) {
    this.options = options;
  }

  /** Starts from Python's defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Breaks a paragraph into an unmodifiable list of lines, without line ends. */
  public List<String> wrap(String text) {
    return Collections.unmodifiableList(LineBreaker.wrap(text, options));
  }

  /** Wraps a paragraph and joins the lines with {@code \n}, on every platform. */
  public String fill(String text) {
    return String.join("\n", LineBreaker.wrap(text, options));
  }

  /**
   * Collapses whitespace and fits the text on one line, whatever {@link Builder#maxLines} says. If
   * words must go, the placeholder stands for them.
   *
   * @throws IllegalArgumentException if the initial indent and the placeholder exceed the width
   */
  public String shorten(String text) {
    return toBuilder().maxLines(1).build().fill(Spacing.collapse(text, options.terminalColumns()));
  }

  /** Starts from this wrapper's options. The wrapper itself does not change. */
  public Builder toBuilder() {
    return builder()
        .width(options.width())
        .initialIndent(options.initialIndent())
        .subsequentIndent(options.subsequentIndent())
        .expandTabs(options.expandTabs())
        .tabSize(options.tabSize())
        .replaceWhitespace(options.replaceWhitespace())
        .fixSentenceEndings(options.fixSentenceEndings())
        .breakLongWords(options.breakLongWords())
        .dropWhitespace(options.dropWhitespace())
        .breakOnHyphens(options.breakOnHyphens())
        .maxLines(options.maxLines())
        .placeholder(options.placeholder())
        .terminalColumns(options.terminalColumns());
  }

  /** Lists the options, in a form meant for debugging that may change. */
  @Override
  public String toString() {
    return "TextWrapper with " + options;
  }

  /** Collects options. It can build many wrappers, but on one thread at a time. */
  public static final class Builder {
    private int width = 70;
    private String initialIndent = "";
    private String subsequentIndent = "";
    private boolean expandTabs = true;
    private int tabSize = 8;
    private boolean replaceWhitespace = true;
    private boolean fixSentenceEndings;
    private boolean breakLongWords = true;
    private boolean dropWhitespace = true;
    private boolean breakOnHyphens = true;
    private int maxLines = Options.UNLIMITED;
    private String placeholder = " [...]";
    private boolean terminalColumns;

    private Builder() {}

    /** Sets the most that a line may measure, with its indent. The default is 70. */
    public Builder width(int width) {
      this.width = width;
      return this;
    }

    /** Sets the text that begins the first line. The default is none. */
    public Builder initialIndent(String initialIndent) {
      this.initialIndent = requireNonNull(initialIndent, "initialIndent");
      return this;
    }

    /** Sets the text that begins every line but the first. The default is none. */
    public Builder subsequentIndent(String subsequentIndent) {
      this.subsequentIndent = requireNonNull(subsequentIndent, "subsequentIndent");
      return this;
    }

    /**
     * Sets whether tabs become spaces up to the next tab stop before wrapping. The default is true.
     */
    public Builder expandTabs(boolean expandTabs) {
      this.expandTabs = expandTabs;
      return this;
    }

    /** Sets the distance between tab stops. Below one, expanding removes tabs. The default is 8. */
    public Builder tabSize(int tabSize) {
      this.tabSize = tabSize;
      return this;
    }

    /**
     * Sets whether each tab, line feed, vertical tab, form feed and carriage return that is left
     * after expanding tabs becomes one space. The default is true.
     */
    public Builder replaceWhitespace(boolean replaceWhitespace) {
      this.replaceWhitespace = replaceWhitespace;
      return this;
    }

    /**
     * Sets whether a single space after a sentence is doubled. A sentence ends in a small ASCII
     * letter, one of {@code .!?} and perhaps a quote, so "Dr." counts too. The default is false.
     */
    public Builder fixSentenceEndings(boolean fixSentenceEndings) {
      this.fixSentenceEndings = fixSentenceEndings;
      return this;
    }

    /**
     * Sets whether a word too wide for a line is cut. If not, it overflows a line of its own. The
     * default is true.
     */
    public Builder breakLongWords(boolean breakLongWords) {
      this.breakLongWords = breakLongWords;
      return this;
    }

    /**
     * Sets whether whitespace is dropped from the ends of lines, except before the first word of
     * the paragraph. The default is true.
     */
    public Builder dropWhitespace(boolean dropWhitespace) {
      this.dropWhitespace = dropWhitespace;
      return this;
    }

    /**
     * Sets whether a line may also break after the hyphen of a compound word, and around a dash
     * written {@code --}. The default is true.
     */
    public Builder breakOnHyphens(boolean breakOnHyphens) {
      this.breakOnHyphens = breakOnHyphens;
      return this;
    }

    /**
     * Sets the most lines to return; if text is left out, the last ends in the placeholder. A limit
     * below one acts as one. The default, {@link Integer#MAX_VALUE}, means no limit.
     */
    public Builder maxLines(int maxLines) {
      this.maxLines = maxLines;
      return this;
    }

    /** Sets the text that marks a truncation. The default is {@code " [...]"}. */
    public Builder placeholder(String placeholder) {
      this.placeholder = requireNonNull(placeholder, "placeholder");
      return this;
    }

    /**
     * Sets whether to measure in {@linkplain TextWrap#columns terminal columns} instead of code
     * points. The default is false, as Python has no such option.
     *
     * <p>A line then never breaks inside a grapheme cluster or an ANSI escape sequence; a cluster
     * wider than the line gets a line of its own. Escape sequences do not affect where lines break,
     * and all of them are kept, even those in dropped or truncated text.
     */
    public Builder terminalColumns(boolean terminalColumns) {
      this.terminalColumns = terminalColumns;
      return this;
    }

    /**
     * Checks the options and makes a wrapper of them.
     *
     * @throws IllegalArgumentException if the width is below one, or if the lines are limited and
     *     the last one's indent and the placeholder exceed the width
     */
    public TextWrapper build() {
      return new TextWrapper(
          new Options(
              width,
              initialIndent,
              subsequentIndent,
              expandTabs,
              tabSize,
              replaceWhitespace,
              fixSentenceEndings,
              breakLongWords,
              dropWhitespace,
              breakOnHyphens,
              maxLines,
              placeholder,
              terminalColumns));
    }
  }
}
