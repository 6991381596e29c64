package ptypes.cli.table;

/** What a double quote means in delimited text. */
public enum Quotes {
  /** It encloses a field, and is written twice inside one. */
  DOUBLED,

  /** It encloses a field, and a backslash makes a plain character of it. */
  BACKSLASH,

  /** Nothing. */
  NONE
}
