package ptypes.collections.element;

import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Objects;
import java.util.Spliterator;
import java.util.StringJoiner;
import java.util.function.Predicate;
import ptypes.api.spi.Memory;

/** The bulk operations of a collection, with the transaction checked even where they do nothing. */
public abstract class StoredCollection<E> extends AbstractCollection<E> {
  protected final Memory memory;

  protected StoredCollection(Memory memory) {
    this.memory = memory;
  }

  /** Returns the test of whether one of these elements is in {@code other}. */
  protected abstract Predicate<Object> memberOf(Collection<?> other);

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

  @Override
  public boolean removeIf(Predicate<? super E> filter) {
    memory.checkWritable();
    return super.removeIf(Objects.requireNonNull(filter, "filter"));
  }

  @Override
  public boolean removeAll(Collection<?> other) {
    memory.checkWritable();
    return removeIf(memberOf(other));
  }

  @Override
  public boolean retainAll(Collection<?> other) {
    memory.checkWritable();
    return removeIf(memberOf(other).negate());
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
