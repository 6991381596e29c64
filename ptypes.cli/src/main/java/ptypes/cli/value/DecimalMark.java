package ptypes.cli.value;

import java.util.Locale;

/** What stands before a number's fraction. The other of the two may group thousands. */
public enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.');

  final char symbol;
  final char other;

  DecimalMark(char symbol, char other) {
    this.symbol = symbol;
    this.other = other;
  }

  boolean groupsWith(char c) {
    return c == other || c == '\'' || c == '\u2019' || c == '\u00a0' || c == '\u202f';
  }

  /** Returns the spelling of the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
