package ptypes.text.internal.wrap;

/**
 * Text whose whitespace is ready for wrapping, and the way to measure and copy it. It is made of
 * units, which are never divided. All indexes are into {@link #outline}.
 */
sealed interface Paragraph permits PlainParagraph, TerminalParagraph {
  static Paragraph of(String text, Options options) {
    return options.terminalColumns()
        ? new TerminalParagraph(text, options)
        : new PlainParagraph(text, options);
  }

  /** The characters that decide where a line may break. */
  String outline();

  int width(int from, int to);

  /** The end of the most units from {@code from} on that fit in {@code room}, if any do. */
  int fit(int from, int room);

  /** The end of the unit that starts at {@code from}. */
  int next(int from);

  /** The text of a line. Lines are taken in order, and the last one says so. */
  String take(int from, int to, boolean last);
}
