package ptypes.collections.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.DoubleSummaryStatistics;
import java.util.OptionalDouble;
import java.util.function.Function;
import ptypes.api.spi.Memory;
import ptypes.collections.planner.Planner;
import ptypes.collections.planner.RowCursor;
import ptypes.collections.query.Path;
import ptypes.collections.query.Selection;

/**
 * The sum and the number of a field's values. It must not depend on the plan, so integers and
 * decimals are added exactly, and floating-point numbers in the order of the rows.
 */
final class Totals {
  private final Selection selection;
  private final Path path;
  private final Class<?> type;
  private final DoubleSummaryStatistics floats = new DoubleSummaryStatistics();
  private long count;

  /** With {@link #exact}, the sum of integers: what overflows here moves there. */
  private long small;

  private BigDecimal exact = BigDecimal.ZERO;

  Totals(Selection selection, Function<?, ?> field) {
    this.selection = selection;
    this.path = selection.path(field);
    this.type = path.column().codec().javaType();
    if (!areIntegers() && !areFloats() && type != BigDecimal.class && type != BigInteger.class) {
      throw path.wrongType("which cannot be added up");
    }
  }

  private boolean areIntegers() {
    return type == Long.class || type == Integer.class || type == Short.class || type == Byte.class;
  }

  private boolean areFloats() {
    return type == Double.class || type == Float.class;
  }

  private void addUp() {
    Memory memory = selection.memory();
    RowCursor rows =
        (areFloats() ? Planner.inOrder(selection) : Planner.inAnyOrder(selection)).open();
    boolean integers = areIntegers();
    for (long row = rows.next(); row != RowCursor.END; row = rows.next()) {
      Object value = integers ? path.keyIn(memory, row) : path.valueIn(memory, row);
      if (value instanceof Long integer) {
        add(integer);
      } else if (value instanceof BigDecimal decimal) {
        exact = exact.add(decimal);
      } else if (value instanceof BigInteger integer) {
        exact = exact.add(new BigDecimal(integer));
      } else if (value instanceof Number floating) {
        floats.accept(floating.doubleValue());
      }
      count += value == null ? 0 : 1;
    }
  }

  private void add(long integer) {
    long sum = small + integer;
    if (((small ^ sum) & (integer ^ sum)) < 0) {
      exact = exact.add(BigDecimal.valueOf(small));
      sum = integer;
    }
    small = sum;
  }

  long asLong() {
    if (!areIntegers() && type != BigInteger.class) {
      throw path.wrongType(
          "and sum is for integers. Use " + (areFloats() ? "sumDouble" : "sumDecimal"));
    }
    BigInteger sum = asDecimal().toBigInteger();
    if (sum.bitLength() >= Long.SIZE) {
      throw new ArithmeticException(
          "The sum of " + path + ", " + sum + ", overflows a long. Use sumDecimal");
    }
    return sum.longValue();
  }

  BigDecimal asDecimal() {
    if (areFloats()) {
      throw path.wrongType("which is not exact. Use sumDouble");
    }
    addUp();
    return small == 0 ? exact : exact.add(BigDecimal.valueOf(small));
  }

  double asDouble() {
    if (!areFloats()) {
      return asDecimal().doubleValue();
    }
    addUp();
    return floats.getSum();
  }

  OptionalDouble average() {
    double sum = asDouble();
    return count == 0 ? OptionalDouble.empty() : OptionalDouble.of(sum / count);
  }
}
