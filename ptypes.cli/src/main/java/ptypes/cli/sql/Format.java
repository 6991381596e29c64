package ptypes.cli.sql;

import java.util.Locale;

/** How a result is written. */
public enum Format {
  TABLE,
  CSV,
  JSON,
  JSONL;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
