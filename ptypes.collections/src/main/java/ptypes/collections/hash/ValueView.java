package ptypes.collections.hash;

import static ptypes.collections.hash.TableFormat.valueSlot;

import java.util.Collection;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Elements;
import ptypes.collections.element.Equality;

/** The values of a dict. */
final class ValueView<K, V> extends TableView<K, V> {
  private final Elements<V> values;

  ValueView(DictFormat<K, V> format, HashTable table) {
    super(format, table);
    values = format.values;
  }

  @Override
  long find(@Nullable Object value) {
    for (Cursor cursor = table.cursor(); cursor.hasNext(); ) {
      long entry = cursor.next();
      if (values.matches(memory, valueSlot(entry), value)) {
        return entry;
      }
    }
    return 0;
  }

  @Override
  public boolean containsAll(Collection<?> other) {
    return containsAllInOnePass(other);
  }

  @Override
  protected Equality equality() {
    return Equality.of(values.codec());
  }

  @Override
  protected int characteristics() {
    return 0;
  }

  @Override
  public Iterator<V> iterator() {
    return new Walk() {
      @Override
      public V next() {
        return cursor.read(values, valueSlot(cursor.next()));
      }
    };
  }

  // Equal only to itself, as the values of a HashMap are, but no more usable than the rest of it.
  @Override
  public boolean equals(@Nullable Object other) {
    memory.checkReadable();
    return this == other;
  }

  @Override
  public int hashCode() {
    memory.checkReadable();
    return System.identityHashCode(this);
  }
}
