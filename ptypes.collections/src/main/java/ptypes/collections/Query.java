package ptypes.collections;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SequencedMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.Structure;
import ptypes.api.Structures;

/**
 * Some rows of a {@link Table}, in some order. It is an immutable value: each method returns
 * another query or an answer, and the rows are looked for anew for each answer.
 *
 * {@snippet :
 * List<Order> page =
 *     orders.where(Order::customer).is(ann).where(Order::placed).range(from, to)
 *         .orderBy(Order::placed).limit(20).toList();
 * }
 *
 * <p>A field is given by its getter, by a chain of getters through references, as in {@code order
 * -> order.customer().city()}, or {@linkplain FieldPath#field by name}. A chain that meets a null
 * gives null. A function that does anything else is an {@link IllegalArgumentException}. If a
 * getter returns an {@link Optional}, so are the field's values here, and an empty one counts as
 * null; with {@code row -> row.nickname().orElse(null)} they are plain.
 *
 * <p>Indexes change how long an answer takes, and never the answer. Rows come in the order of the
 * table unless another is asked for.
 *
 * <p>While an iterator or a stream is open, rows may be changed, added and removed. It then gives
 * each row at most once, and none that has been removed, has ceased to match, or is new. Only where
 * it follows an index for its order, and a row has entered that index or moved in it, does it throw
 * {@link java.util.ConcurrentModificationException} instead; walk {@link #toList()} for that. A row
 * counts as given once {@code hasNext} has found it.
 *
 * @param <T> the rows
 */
public interface Query<T> extends Iterable<T> {
  /**
   * Starts a condition on a field, which rows must meet besides those so far.
   *
   * @throws IllegalStateException after {@link #skip} or {@link #limit}, as does every method that
   *     adds a condition or an order
   */
  <V extends @Nullable Object> Where<T, V> where(Function<? super T, V> field);

  /** Keeps the rows that pass any test. No index can help with that. */
  Query<T> filter(Predicate<? super T> test);

  /** Keeps the rows of a subtype, whose own fields and indexes can then be used. */
  <S extends T> Query<S> ofType(Class<S> subtype);

  /** Keeps the rows of the subtype with this stored name. */
  Query<T> ofType(String subtype);

  /**
   * Keeps the rows that are also in another query.
   *
   * @throws IllegalArgumentException unless that is of the same table, and has nothing but
   *     conditions
   */
  Query<T> and(Query<T> other);

  /** Adds the rows of another query, which must be as for {@link #and}. */
  Query<T> or(Query<T> other);

  /** Keeps the rows that are not in another query, which must be as for {@link #and}. */
  Query<T> not(Query<T> other);

  /**
   * Orders by a field, with nulls first, the rows that the fields so far leave tied. Rows that are
   * tied in the end keep the order of the table, reversed if the last field is descending.
   *
   * @throws IllegalArgumentException if the field's type has no order
   */
  Query<T> orderBy(Function<? super T, ?> field);

  /** Does what {@link #orderBy} does, from the greatest value down to the nulls. */
  Query<T> orderByDescending(Function<? super T, ?> field);

  /**
   * Continues after a row, in this query's order, before anything is skipped. With an index for
   * that order it takes logarithmic time. The row need not match, and may have been removed.
   *
   * @throws IllegalArgumentException if it has never been in a table, or is in another
   */
  Query<T> after(T row);

  /** Leaves out the first rows. */
  Query<T> skip(long rows);

  /** Leaves out all but the first rows. */
  Query<T> limit(long rows);

  /** Returns the rows in an unmodifiable list. */
  List<T> toList();

  /**
   * Returns {@linkplain Structures#copy(Structure, Class) copies} of the rows, which outlive the
   * transaction, in an unmodifiable list.
   *
   * @throws IllegalArgumentException if the record does not fit a row
   */
  default <R extends Record> List<R> toList(Class<R> record) {
    Objects.requireNonNull(record, "record");
    return stream().map(row -> Structures.copy((Structure) row, record)).toList();
  }

  /** Returns the rows as they are needed. Those that must be sorted are found first. */
  Stream<T> stream();

  /** Returns the first row. */
  Optional<T> first();

  /** Returns a copy of the first row, as {@link #toList(Class)} does of all. */
  default <R extends Record> Optional<R> first(Class<R> record) {
    Objects.requireNonNull(record, "record");
    return first().map(row -> Structures.copy((Structure) row, record));
  }

  /** Returns the number of rows, in logarithmic time if one index decides all the conditions. */
  long count();

  /** Returns whether there is a row. */
  boolean exists();

  /**
   * Returns the sum of a field of integers. Like the other aggregates, it passes over nulls.
   *
   * @throws ArithmeticException if the sum does not fit
   * @throws IllegalArgumentException if the field is of another type
   */
  long sum(Function<? super T, ? extends @Nullable Number> field);

  /** Returns the sum of a field of any numbers, rounded to a double. */
  double sumDouble(Function<? super T, ? extends @Nullable Number> field);

  /** Returns the exact sum of a field of decimals or integers. */
  BigDecimal sumDecimal(Function<? super T, ? extends @Nullable Number> field);

  /** Returns the mean of a field of any numbers, if it has a value in any row. */
  OptionalDouble average(Function<? super T, ? extends @Nullable Number> field);

  /** Returns the least value of a field, if it has one in any row. */
  <V> Optional<V> min(Function<? super T, @Nullable V> field);

  /** Returns the greatest value of a field, if it has one in any row. */
  <V> Optional<V> max(Function<? super T, @Nullable V> field);

  /**
   * Splits the rows by the value of a field, null included, and asks each group a question. A group
   * is in the order of the table, whatever this query's is: order it in the question.
   *
   * {@snippet :
   * Map<Customer, Long> spent = orders.groupBy(Order::customer, group -> group.sum(Order::cents));
   * }
   *
   * @return the answers, unmodifiable, and in the order of the values if they have one
   */
  <K extends @Nullable Object, R extends @Nullable Object> SequencedMap<K, R> groupBy(
      Function<? super T, K> field, Function<? super Query<T>, ? extends R> question);

  /**
   * Removes the rows from the table, and returns how many they were.
   *
   * @throws ReferencedRowException if a field that refers to one refuses; nothing changes then
   */
  long delete();

  /** Says in a line how the rows would be found now. The wording may change between releases. */
  String explain();

  /**
   * A field that awaits its condition. Values compare as the keys of a {@link SortedDict} do, and
   * references by identity. Null is a value that equals itself and lies in no range.
   *
   * <p>A value that the field cannot hold is a {@link ClassCastException}, and a range of a type
   * without an order an {@link IllegalArgumentException}.
   *
   * @param <T> the rows
   * @param <V> the field's values
   */
  interface Where<T, V extends @Nullable Object> {
    /** Keeps the rows with this value, which may be null. */
    Query<T> is(@Nullable V value);

    /** Does what {@link #is} does, for Kotlin, where that is a keyword. */
    default Query<T> isEqualTo(@Nullable V value) {
      return is(value);
    }

    /** Keeps all the other rows: those with null too, unless that is the value. */
    Query<T> isNot(@Nullable V value);

    /** Keeps the rows with one of these values, which may include null. */
    Query<T> isIn(Collection<? extends @Nullable V> values);

    /** Keeps the rows without a value. */
    default Query<T> isNull() {
      return is(null);
    }

    /** Keeps the rows with a value. */
    default Query<T> isNotNull() {
      return isNot(null);
    }

    /** Keeps the values from {@code from} up to but excluding {@code to}. A null end is open. */
    default Query<T> range(@Nullable V from, @Nullable V to) {
      return range(from, true, to, false);
    }

    /** Does what {@link #range(Object, Object)} does, and lets each end be included or not. */
    Query<T> range(@Nullable V from, boolean fromInclusive, @Nullable V to, boolean toInclusive);

    /** Keeps the values below a bound. */
    default Query<T> lessThan(V bound) {
      return range(null, false, Objects.requireNonNull(bound, "bound"), false);
    }

    /** Keeps the values up to and including a bound. */
    default Query<T> atMost(V bound) {
      return range(null, false, Objects.requireNonNull(bound, "bound"), true);
    }

    /** Keeps the values above a bound. */
    default Query<T> greaterThan(V bound) {
      return range(Objects.requireNonNull(bound, "bound"), false, null, false);
    }

    /** Keeps the values from a bound on. */
    default Query<T> atLeast(V bound) {
      return range(Objects.requireNonNull(bound, "bound"), true, null, false);
    }

    /**
     * Keeps the strings that start with these characters.
     *
     * @throws IllegalArgumentException if the field is no string
     */
    Query<T> startsWith(String prefix);

    /** Keeps the values that pass any test, which is never given null. No index can help. */
    Query<T> matches(Predicate<? super V> test);
  }
}
