package ptypes.collections.table;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.Query;
import ptypes.collections.query.Condition;
import ptypes.collections.query.KeySet;
import ptypes.collections.query.Path;
import ptypes.collections.query.Selection;

/** Turns what a user says of a field into a set of keys. */
record FieldCondition<T, V extends @Nullable Object>(Selection selection, Path path)
    implements Query.Where<T, V> {
  private Query<T> within(KeySet keys) {
    selection.memory().checkReadable();
    return new SelectionQuery.Narrowed<>(selection.and(new Condition.In(path, keys)));
  }

  private @Nullable Object keyOf(@Nullable Object given) {
    Object value = path.unwrap(given);
    return value == null ? null : path.column().keyOf(selection.memory(), value);
  }

  private Object keyOfBound(Object bound) {
    Object key = keyOf(bound);
    if (key == null) {
      throw new IllegalArgumentException("An empty Optional is no bound for " + path);
    }
    return key;
  }

  @Override
  public Query<T> is(@Nullable V value) {
    return within(KeySet.of(path.order(), keyOf(value)));
  }

  @Override
  public Query<T> isNot(@Nullable V value) {
    return within(KeySet.of(path.order(), keyOf(value)).complement());
  }

  @Override
  public Query<T> isIn(Collection<? extends @Nullable V> values) {
    List<@Nullable Object> keys = new ArrayList<>();
    for (Object value : values) {
      keys.add(keyOf(value));
    }
    return within(KeySet.ofAll(path.order(), keys));
  }

  @Override
  public Query<T> range(
      @Nullable V from, boolean fromInclusive, @Nullable V to, boolean toInclusive) {
    return within(
        KeySet.between(
            path.requireOrdered().order(),
            from == null ? null : new KeySet.Cut(keyOfBound(from), !fromInclusive),
            to == null ? null : new KeySet.Cut(keyOfBound(to), toInclusive)));
  }

  @Override
  public Query<T> startsWith(String prefix) {
    if (!path.column().codec().type().name().equals("String")) {
      throw path.wrongType("and only a String has a prefix");
    }
    return within(KeySet.startingWith(path.order(), Objects.requireNonNull(prefix, "prefix")));
  }

  @Override
  @SuppressWarnings("unchecked") // V is what the getter returns.
  public Query<T> matches(Predicate<? super V> test) {
    Objects.requireNonNull(test, "test");
    Memory memory = selection.memory();
    memory.checkReadable();
    LongPredicate onRow =
        row -> {
          Object value = path.valueIn(memory, row);
          return value != null && test.test((V) Objects.requireNonNull(path.wrap(value)));
        };
    return new SelectionQuery.Narrowed<>(selection.and(new Condition.Test(path.toString(), onRow)));
  }
}
