package ptypes.sql.table;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.sql.runtime.Routines;
import ptypes.sql.value.Interval;
import ptypes.sql.value.Scalar;

/** A comparison of a column with known values, which is true of a row or not, as in WHERE. */
public final class Condition {
  final Column.Single column;
  final Comparison comparison;
  private final Scalar scalar;
  private final Structures structures;

  /** Without null and NaN, which nothing equals. */
  private final NavigableSet<Object> values;

  private final @Nullable Object bound;
  private final boolean withNaN;

  /** The text of a pattern such as {@code %text%}, for which the JVM has a quicker search. */
  private final @Nullable String infix;

  public Condition(
      Column.Single column,
      Comparison comparison,
      List<@Nullable Object> operands,
      Structures structures) {
    this.column = column;
    this.comparison = comparison;
    this.scalar = column.scalar();
    this.structures = structures;
    this.values = new TreeSet<>(scalar::compare);
    for (Object operand : operands) {
      if (operand != null && !isNaN(operand)) {
        values.add(operand);
      }
    }
    this.bound = values.size() == 1 ? values.first() : null;
    this.withNaN = operands.stream().anyMatch(Condition::isNaN);
    this.infix =
        (comparison == Comparison.LIKE
                && bound instanceof String pattern
                && pattern.matches("%[^%_]*%"))
            ? pattern.substring(1, pattern.length() - 1)
            : null;
  }

  private static boolean isNaN(@Nullable Object value) {
    return (value instanceof Double x && x.isNaN()) || (value instanceof Float y && y.isNaN());
  }

  boolean test(Object element) {
    return admits(column.read(element));
  }

  /** Tests the column's value as it is stored. */
  boolean testStored(Object stored) {
    return admits(scalar.toSql().apply(stored));
  }

  private boolean admits(@Nullable Object value) {
    if (value == null || comparison == Comparison.IS_NULL) {
      return value == null && comparison == Comparison.IS_NULL;
    }
    if (comparison == Comparison.IS_NOT_NULL) {
      return true;
    }
    if (isNaN(value) || bound == null) {
      return comparison == Comparison.NOT_EQUAL
          ? withNaN || bound != null
          : !isNaN(value) && values.contains(value);
    }
    if (comparison == Comparison.LIKE) {
      return infix != null
          ? ((String) value).contains(infix)
          : Routines.like((String) value, (String) bound);
    }
    int order = scalar.compare(value, bound);
    return switch (comparison) {
      case NOT_EQUAL -> order != 0;
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      case AT_LEAST -> order >= 0;
      default -> order == 0;
    };
  }

  /** Returns whether every value in the {@link #intervals} passes. */
  boolean isExact() {
    return comparison != Comparison.LIKE;
  }

  /** Returns where the stored values lie that pass, in SQL's order, or null if that is unknown. */
  @Nullable List<Interval> intervals() {
    return switch (comparison) {
      case IN -> equalValues();
      case LIKE -> scalar.equals(Scalar.STRING) && bound instanceof String p ? prefix(p) : null;
      case LESS, AT_MOST, GREATER, AT_LEAST -> bound == null ? List.of() : range(bound);
      case NOT_EQUAL, IS_NULL, IS_NOT_NULL -> null;
    };
  }

  private @Nullable List<Interval> equalValues() {
    List<Interval> intervals = new ArrayList<>();
    for (Object value : values) {
      Interval stored = column.isReference() ? structure(value) : scalar.equalTo(value);
      if (stored == null) {
        return null;
      }
      if (!stored.isEmpty()) {
        intervals.add(stored);
      }
    }
    return intervals;
  }

  private @Nullable Interval structure(Object id) {
    DynamicStructure structure = structures.find(((Number) id).longValue());
    if (structure == null) {
      return null;
    }
    return column.targets().contains(structure.typeName())
        ? Interval.of(structure)
        : Interval.EMPTY;
  }

  private @Nullable List<Interval> range(Object limit) {
    Interval equal = scalar.order() == Scalar.Order.OTHER ? null : scalar.equalTo(limit);
    if (equal == null) {
      return null;
    }
    Interval range =
        switch (comparison) {
          case LESS -> new Interval(null, false, equal.from(), false);
          case AT_MOST -> new Interval(null, false, equal.to(), true);
          case GREATER -> new Interval(equal.to(), false, scalar.ceiling(), true);
          default -> new Interval(equal.from(), true, scalar.ceiling(), true);
        };
    return range.isEmpty() ? List.of() : List.of(range);
  }

  private static @Nullable List<Interval> prefix(String pattern) {
    int end = 0;
    while (end < pattern.length() && "%_\uffff".indexOf(pattern.charAt(end)) < 0) {
      end++;
    }
    if (end == 0) {
      return null;
    }
    String next = pattern.substring(0, end - 1) + (char) (pattern.charAt(end - 1) + 1);
    return List.of(new Interval(pattern.substring(0, end), true, next, false));
  }
}
