package ptypes.collections.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SequencedMap;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.rows.RowType;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Streams;
import ptypes.collections.Query;
import ptypes.collections.index.Deletion;
import ptypes.collections.index.RowList;
import ptypes.collections.planner.Planner;
import ptypes.collections.planner.RowCursor;
import ptypes.collections.query.Condition;
import ptypes.collections.query.Selection;

/** The methods of a query, for a table and for what is narrowed from it alike. */
interface SelectionQuery<T> extends Query<T> {
  Selection selection();

  /** Any query but a table. */
  record Narrowed<T>(Selection selection) implements SelectionQuery<T> {
    @Override
    public String toString() {
      return "Query of " + selection.type().codec().type();
    }
  }

  /** After a slice, a reader would take a condition or an order to apply to the slice. */
  private Selection unsliced() {
    Selection selection = selection();
    selection.memory().checkReadable();
    if (selection.isSliced()) {
      throw new IllegalStateException(
          "Give a query its conditions and its order before skip and limit");
    }
    return selection;
  }

  @Override
  default <V extends @Nullable Object> Where<T, V> where(Function<? super T, V> field) {
    Selection selection = unsliced();
    return new FieldCondition<>(selection, selection.path(field));
  }

  @Override
  default Query<T> filter(Predicate<? super T> test) {
    Objects.requireNonNull(test, "test");
    Selection selection = unsliced();
    LongPredicate onRow = row -> test.test(RowIterator.<T>open(selection, row));
    return new Narrowed<>(selection.and(new Condition.Test("a predicate", onRow)));
  }

  @Override
  default <S extends T> Query<S> ofType(Class<S> subtype) {
    return narrowTo(selection().type().subtype(Objects.requireNonNull(subtype, "subtype")));
  }

  @Override
  default Query<T> ofType(String subtype) {
    return narrowTo(selection().type().subtype(Objects.requireNonNull(subtype, "subtype")));
  }

  private <S> Query<S> narrowTo(RowType subtype) {
    Selection selection = unsliced();
    if (selection.after() != 0 && !subtype.includes(selection.memory(), selection.after())) {
      throw new IllegalArgumentException(
          "The row to continue after is no " + subtype.codec().type());
    }
    return new Narrowed<>(selection.with(subtype));
  }

  @Override
  default Query<T> and(Query<T> other) {
    return new Narrowed<>(unsliced().and(conditionOf(other)));
  }

  @Override
  default Query<T> or(Query<T> other) {
    Selection selection = unsliced();
    return new Narrowed<>(selection.with(selection.condition().or(conditionOf(other))));
  }

  @Override
  default Query<T> not(Query<T> other) {
    return new Narrowed<>(unsliced().and(conditionOf(other).negate()));
  }

  private Condition conditionOf(Query<T> other) {
    Selection own = selection();
    Selection given = ((SelectionQuery<T>) Objects.requireNonNull(other, "other")).selection();
    given.memory().checkReadable();
    if (!given.memory().equals(own.memory())
        || given.table().state() != own.table().state()
        || !given.type().equals(own.type())
        || (given.group() != null && !Objects.equals(given.group(), own.group()))) {
      throw new IllegalArgumentException("Only queries of the same table and type can be combined");
    }
    if (given.dependsOnOrder() || !given.order().terms().isEmpty()) {
      throw new IllegalArgumentException(
          "A query that is combined with another can have only conditions. Order and limit the result");
    }
    return given.condition();
  }

  @Override
  default Query<T> orderBy(Function<? super T, ?> field) {
    return order(field, false);
  }

  @Override
  default Query<T> orderByDescending(Function<? super T, ?> field) {
    return order(field, true);
  }

  private Query<T> order(Function<? super T, ?> field, boolean descending) {
    Selection selection = unsliced();
    return new Narrowed<>(
        selection.with(selection.order().then(selection.path(field), descending)));
  }

  @Override
  default Query<T> after(T row) {
    Selection selection = selection();
    Memory memory = selection.memory();
    RowType type = selection.type();
    memory.checkReadable();
    long address = type.addressOf(type.codec().prepare(memory, row));
    long home = type.tableOf(memory, address);
    if (home == 0 ? type.numberOf(memory, address) == 0 : home != selection.table().state()) {
      throw new IllegalArgumentException(
          row + " has no place in " + selection.table().name() + " to continue after");
    }
    return new Narrowed<>(selection.continuing(address));
  }

  @Override
  default Query<T> skip(long rows) {
    return new Narrowed<>(selection().skipping(checkCount(rows)));
  }

  @Override
  default Query<T> limit(long rows) {
    return new Narrowed<>(selection().limitedTo(checkCount(rows)));
  }

  private long checkCount(long rows) {
    selection().memory().checkReadable();
    if (rows < 0) {
      throw new IllegalArgumentException("A number of rows cannot be negative: " + rows);
    }
    return rows;
  }

  @Override
  default Iterator<T> iterator() {
    return new RowIterator<>(selection());
  }

  @Override
  default Spliterator<T> spliterator() {
    return new RowSpliterator<>(selection());
  }

  @Override
  default Stream<T> stream() {
    return Streams.confined(spliterator());
  }

  @Override
  default List<T> toList() {
    Selection selection = selection();
    RowList rows = Planner.inOrder(selection).open().toList();
    List<T> list = new ArrayList<>(rows.size());
    for (int i = 0; i < rows.size(); i++) {
      if (i % RowList.PREFETCHED == 0) {
        rows.prefetch(selection.memory(), i);
      }
      list.add(RowIterator.open(selection, rows.get(i)));
    }
    return Collections.unmodifiableList(list);
  }

  @Override
  default Optional<T> first() {
    Selection selection = selection().limitedTo(1);
    long row = Planner.inOrder(selection).open().next();
    return row == RowCursor.END ? Optional.empty() : Optional.of(RowIterator.open(selection, row));
  }

  @Override
  default long count() {
    return Planner.forNumber(selection()).count();
  }

  @Override
  default boolean exists() {
    return Planner.forNumber(selection().limitedTo(1)).open().next() != RowCursor.END;
  }

  @Override
  default long sum(Function<? super T, ? extends @Nullable Number> field) {
    return new Totals(selection(), field).asLong();
  }

  @Override
  default double sumDouble(Function<? super T, ? extends @Nullable Number> field) {
    return new Totals(selection(), field).asDouble();
  }

  @Override
  default BigDecimal sumDecimal(Function<? super T, ? extends @Nullable Number> field) {
    return new Totals(selection(), field).asDecimal();
  }

  @Override
  default OptionalDouble average(Function<? super T, ? extends @Nullable Number> field) {
    return new Totals(selection(), field).average();
  }

  @Override
  default <V> Optional<V> min(Function<? super T, @Nullable V> field) {
    return Aggregates.extreme(selection(), field, false);
  }

  @Override
  default <V> Optional<V> max(Function<? super T, @Nullable V> field) {
    return Aggregates.extreme(selection(), field, true);
  }

  @Override
  @SuppressWarnings("unchecked") // K is what the getter returns.
  default <K extends @Nullable Object, R extends @Nullable Object> SequencedMap<K, R> groupBy(
      Function<? super T, K> field, Function<? super Query<T>, ? extends R> question) {
    Objects.requireNonNull(question, "question");
    Selection selection = selection();
    SequencedMap<K, R> answers = new LinkedHashMap<>();
    Aggregates.groups(selection, field)
        .forEach(
            (value, rows) ->
                answers.put((K) value, question.apply(new Narrowed<>(selection.ofGroup(rows)))));
    return Collections.unmodifiableSequencedMap(answers);
  }

  @Override
  default long delete() {
    Selection selection = selection();
    selection.memory().checkWritable();
    RowList found = Planner.inAnyOrder(selection).open().toList();
    // A predicate may itself have removed rows that were found before.
    RowList doomed = new RowList();
    for (int i = 0; i < found.size(); i++) {
      if (selection.table().contains(found.get(i))) {
        doomed.add(found.get(i));
      }
    }
    Deletion.run(selection.table(), doomed);
    return doomed.size();
  }

  @Override
  default String explain() {
    return Planner.inOrder(selection()).toString();
  }
}
