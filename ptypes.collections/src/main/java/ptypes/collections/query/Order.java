package ptypes.collections.query;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;

/** The fields that rows are ordered by. Their numbers break ties, so the order is total. */
public record Order(List<Term> terms) implements Comparator<Order.Position> {
  /** The order of the table. */
  public static final Order NONE = new Order(List.of());

  /** One field, and its direction. */
  public record Term(Path path, boolean descending) {
    @Override
    public String toString() {
      return path + (descending ? " descending" : "");
    }
  }

  /** Where a row stands in an order. */
  public static final class Position {
    private final long row;
    private final long number;
    private final @Nullable Object[] keys;

    private Position(long row, long number, @Nullable Object[] keys) {
      this.row = row;
      this.number = number;
      this.keys = keys;
    }

    public long row() {
      return row;
    }

    public long number() {
      return number;
    }
  }

  private static final Object[] NO_KEYS = {};

  public Order then(Path path, boolean descending) {
    List<Term> more = new ArrayList<>(terms.size() + 1);
    more.addAll(terms);
    more.add(new Term(path.requireOrdered(), descending));
    return new Order(more);
  }

  /** Returns whether greater numbers come first, so that an index read backwards is in order. */
  public boolean reversesTies() {
    return !terms.isEmpty() && terms.getLast().descending;
  }

  public Position positionOf(Memory memory, long row, long number) {
    @Nullable Object[] keys = terms.isEmpty() ? NO_KEYS : new Object[terms.size()];
    for (int i = 0; i < keys.length; i++) {
      keys[i] = terms.get(i).path.keyIn(memory, row);
    }
    return new Position(row, number, keys);
  }

  @Override
  public int compare(Position left, Position right) {
    int order = compareFirst(terms.size(), left, right);
    if (order != 0) {
      return order;
    }
    return reversesTies()
        ? Long.compare(right.number, left.number)
        : Long.compare(left.number, right.number);
  }

  /** Compares by the first so many terms alone. */
  public int compareFirst(int count, Position left, Position right) {
    for (int i = 0; i < count; i++) {
      Term term = terms.get(i);
      int order = Integer.signum(term.path.order().compare(left.keys[i], right.keys[i]));
      if (order != 0) {
        return term.descending ? -order : order;
      }
    }
    return 0;
  }

  @Override
  public String toString() {
    return terms.stream().map(Term::toString).collect(Collectors.joining(", "));
  }
}
