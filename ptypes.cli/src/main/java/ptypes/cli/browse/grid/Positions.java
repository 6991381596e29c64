package ptypes.cli.browse.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A collection that has a row at each position: a list, a buffer, or a sorted collection.
 *
 * @param ordered the column that rises with the position, if there is one
 */
record Positions(long size, LongFunction<Row> rowAt, @Nullable Column ordered, Rank rank)
    implements Source {
  /** Finds a place in the ordered column. */
  interface Rank {
    /** Returns how many rows have a lesser value, or with {@code orEqual} no greater one. */
    long below(Object value, boolean orEqual);
  }

  /** Returns rows whose ordered column, if they have one, is their position. */
  static Positions numbered(long size, LongFunction<Row> rowAt, @Nullable Column index) {
    return new Positions(
        size,
        rowAt,
        index,
        (value, orEqual) -> Math.clamp(Math.min((Long) value, size) + (orEqual ? 1 : 0), 0, size));
  }

  @Override
  public boolean isIndexed(Column column) {
    return column.equals(ordered);
  }

  @Override
  public Selection select(List<Condition> conditions, @Nullable Sort sort, Deadline deadline) {
    long from = 0;
    long to = size;
    List<Condition> left = new ArrayList<>();
    for (Condition condition : conditions) {
      Column column = condition.column();
      if (isIndexed(column) && column.kind().hasStoredOrder() && condition.operator().isRange()) {
        from = Math.max(from, start(condition));
        to = Math.min(to, end(condition));
      } else {
        left.add(condition);
      }
    }
    boolean inOrder = sort == null || isIndexed(sort.column());
    boolean backwards = inOrder && sort != null && sort.descending();
    Run run = new Run(rowAt, from, Math.max(0, to - from), backwards);
    if (inOrder && left.isEmpty()) {
      return run;
    }
    return new Scan(run::rows, left, deadline, Scan.planFor(run.count()))
        .sortedBy(inOrder ? null : sort);
  }

  private long start(Condition condition) {
    return switch (condition.operator()) {
      case IS, GE, STARTS -> rank.below(condition.operand(), false);
      case GT -> rank.below(condition.operand(), true);
      default -> 0;
    };
  }

  private long end(Condition condition) {
    return switch (condition.operator()) {
      case IS, LE -> rank.below(condition.operand(), true);
      case LT -> rank.below(condition.operand(), false);
      case STARTS -> endOfPrefix((String) condition.operand());
      default -> size;
    };
  }

  private long endOfPrefix(String prefix) {
    for (int last = prefix.length() - 1; last >= 0; last--) {
      if (prefix.charAt(last) != Character.MAX_VALUE) {
        return rank.below(prefix.substring(0, last) + (char) (prefix.charAt(last) + 1), false);
      }
    }
    return size;
  }

  private record Run(LongFunction<Row> rowAt, long first, long count, boolean backwards)
      implements Selection {
    Stream<Row> rows() {
      return between(0, count);
    }

    private Stream<Row> between(long from, long to) {
      return LongStream.range(from, to)
          .mapToObj(i -> rowAt.apply(first + (backwards ? count - 1 - i : i)));
    }

    @Override
    public List<Row> page(long offset, int limit) {
      return between(offset, Math.min(count, offset + limit)).toList();
    }

    @Override
    public boolean isDirect() {
      return true;
    }

    @Override
    public String plan() {
      return "by position";
    }
  }
}
