package ptypes.collections.query;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import ptypes.api.rows.Column;
import ptypes.api.spi.Memory;

/** What a row must meet. Negation is pushed down to the fields, where an index can decide it. */
public sealed interface Condition {
  static Condition always() {
    return All.OF_NONE;
  }

  Condition negate();

  /** Returns the test of a row. */
  LongPredicate on(Memory memory);

  /** Returns conditions that together are this one. */
  default List<Condition> conjuncts() {
    return List.of(this);
  }

  /** Returns conditions of which any one is enough. */
  default List<Condition> alternatives() {
    return List.of(this);
  }

  default boolean isAlways() {
    return conjuncts().isEmpty();
  }

  default Condition and(Condition other) {
    return isAlways() ? other : allOf(join(conjuncts(), other.conjuncts(), true));
  }

  default Condition or(Condition other) {
    List<Condition> parts = join(alternatives(), other.alternatives(), false);
    return parts.size() == 1 ? parts.getFirst() : new Any(parts);
  }

  static Condition allOf(List<Condition> parts) {
    return parts.size() == 1 ? parts.getFirst() : new All(parts);
  }

  /** Keeps the order, so that a user's test can rely on the conditions before it. */
  private static List<Condition> join(List<Condition> first, List<Condition> more, boolean all) {
    List<Condition> parts = new ArrayList<>(first);
    for (Condition part : more) {
      int at = 0;
      while (at < parts.size() && !onSameField(parts.get(at), part)) {
        at++;
      }
      if (at < parts.size() && parts.get(at) instanceof In known && part instanceof In added) {
        parts.set(at, new In(known.path, known.keys.combine(added.keys, all)));
      } else {
        parts.add(part);
      }
    }
    return parts;
  }

  private static boolean onSameField(Condition one, Condition other) {
    return one instanceof In left && other instanceof In right && left.path.isSameAs(right.path);
  }

  private static LongPredicate untilOneGives(
      boolean decisive, List<Condition> parts, Memory memory) {
    LongPredicate[] tests =
        parts.stream().map(part -> part.on(memory)).toArray(LongPredicate[]::new);
    return row -> {
      for (LongPredicate test : tests) {
        if (test.test(row) == decisive) {
          return decisive;
        }
      }
      return !decisive;
    };
  }

  /** A field's key is in a set. */
  record In(Path path, KeySet keys) implements Condition {
    @Override
    public LongPredicate on(Memory memory) {
      if (!path.isWord()) {
        return row -> keys.contains(path.keyIn(memory, row));
      }
      Column column = path.column();
      LongPredicate words = keys.ofWords();
      return row -> words.test(column.wordIn(memory, row));
    }

    @Override
    public Condition negate() {
      return new In(path, keys.complement());
    }

    @Override
    public String toString() {
      return path.toString();
    }
  }

  /** A test that no index can decide. */
  record Test(String subject, LongPredicate predicate) implements Condition {
    @Override
    public LongPredicate on(Memory memory) {
      return predicate;
    }

    @Override
    public Condition negate() {
      return new Test(subject, predicate.negate());
    }

    @Override
    public String toString() {
      return subject;
    }
  }

  /** All of several. */
  record All(List<Condition> conjuncts) implements Condition {
    private static final All OF_NONE = new All(List.of());

    @Override
    public LongPredicate on(Memory memory) {
      return untilOneGives(false, conjuncts, memory);
    }

    @Override
    public Condition negate() {
      return conjuncts.stream().map(Condition::negate).reduce(new Any(List.of()), Condition::or);
    }

    @Override
    public String toString() {
      return conjuncts.stream().map(Condition::toString).collect(Collectors.joining(" and "));
    }
  }

  /** Any of several. */
  record Any(List<Condition> alternatives) implements Condition {
    @Override
    public LongPredicate on(Memory memory) {
      return untilOneGives(true, alternatives, memory);
    }

    @Override
    public Condition negate() {
      return alternatives.stream()
          .map(Condition::negate)
          .reduce(Condition.always(), Condition::and);
    }

    @Override
    public String toString() {
      return alternatives.stream()
          .map(Condition::toString)
          .collect(Collectors.joining(" or ", "(", ")"));
    }
  }
}
