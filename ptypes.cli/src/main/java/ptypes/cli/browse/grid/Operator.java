package ptypes.cli.browse.grid;

import java.util.List;
import java.util.Locale;

/** What a condition asks of a value. As in a table's query, null lies in no range. */
public enum Operator {
  IS,
  NOT,
  LT,
  LE,
  GT,
  GE,
  STARTS,
  /** In any letter case. */
  CONTAINS,
  NULL,
  NOTNULL;

  /** Returns those that suit a kind of column, with the likeliest first. */
  public static List<Operator> of(Kind kind) {
    return switch (kind) {
      case POSITION -> List.of(IS, NOT, LT, LE, GT, GE);
      case NUMBER -> List.of(IS, NOT, LT, LE, GT, GE, NULL, NOTNULL);
      case TEXT -> List.of(CONTAINS, IS, NOT, STARTS, LT, LE, GT, GE, NULL, NOTNULL);
      case CHOICE, SEALED -> List.of(IS, NOT, NULL, NOTNULL);
      case CODE -> List.of(IS, NOT, CONTAINS, LT, LE, GT, GE, NULL, NOTNULL);
      case REFERENCE, RECORD, OTHER -> List.of(CONTAINS, IS, NOT, NULL, NOTNULL);
      case TIME, COLLECTION -> List.of(GE, GT, LE, LT, IS, NOT, NULL, NOTNULL);
    };
  }

  /** Returns whether the values that pass lie next to each other in their order. */
  boolean isRange() {
    return this != NOT && this != CONTAINS && this != NULL && this != NOTNULL;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
