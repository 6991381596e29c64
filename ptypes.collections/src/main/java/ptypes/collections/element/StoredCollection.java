package ptypes.collections.element;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Streams;

/** The bulk operations of a collection, with the transaction checked even where they do nothing. */
public abstract class StoredCollection<E> extends AbstractCollection<E> {
  /** Up to so many searches, which decode nothing, are quicker than one pass that does. */
  private static final int FEW = 4;

  protected final Memory memory;

  protected StoredCollection(Memory memory) {
    this.memory = memory;
  }

  protected abstract Equality equality();

  /** Returns what a spliterator may promise beyond a known size and no nulls. */
  protected abstract int characteristics();

  public final Memory memory() {
    return memory;
  }

  /** Checks the argument of an {@code ensureCapacity}. */
  public static int checkExpectedSize(int size) {
    if (size < 0) {
      throw new IllegalArgumentException("The expected size cannot be negative: " + size);
    }
    return size;
  }

  @Override
  public boolean containsAll(Collection<?> other) {
    memory.checkReadable();
    return super.containsAll(other);
  }

  /** Does what {@link #containsAll} does, for a collection in which each search is a pass. */
  protected final boolean containsAllInOnePass(Collection<?> other) {
    memory.checkReadable();
    return other.size() <= FEW
        ? super.containsAll(other)
        : other.stream().sequential().allMatch(equality().index(memory, this, other));
  }

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    memory.checkWritable();
    Objects.requireNonNull(filter, "filter");
    return Bulk.call(memory, bulk -> super.removeIf(element -> bulk.test(filter, element)));
  }

  @Override
  public boolean removeAll(Collection<?> other) {
    memory.checkWritable();
    return removeMatches(memberOf(other));
  }

  @Override
  public boolean retainAll(Collection<?> other) {
    memory.checkWritable();
    return removeMatches(memberOf(other).negate());
  }

  /** Does what {@link #removeIf} does, with a test that is not the user's to cut short. */
  protected final boolean removeMatches(Predicate<? super E> test) {
    return Bulk.call(memory, _ -> removeIf(test));
  }

  /** Returns the test of whether one of these elements is in {@code other}. */
  protected final Predicate<@Nullable Object> memberOf(Collection<?> other) {
    Equality equality = equality();
    // A set that follows the rule is quick to ask, and a sorted one has its owner's rule.
    boolean asks =
        other instanceof SortedSet<?> || (other instanceof Set<?> && equality.agreesWithEquals());
    return asks
        ? other::contains
        : equality.index(memory, Objects.requireNonNull(other, "collection"), this);
  }

  @Override
  public final Stream<E> stream() {
    return Streams.confined(spliterator());
  }

  @Override
  public final Stream<E> parallelStream() {
    return stream();
  }

  @Override
  public Spliterator<E> spliterator() {
    memory.checkReadable();
    return new ConfinedSpliterator<>(this, characteristics());
  }

  @Override
  public String toString() {
    StringJoiner text = new StringJoiner(", ", "[", "]");
    for (E element : this) {
      text.add(Elements.textOf(element));
    }
    return text.toString();
  }
}
