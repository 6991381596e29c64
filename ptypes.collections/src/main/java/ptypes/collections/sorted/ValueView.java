package ptypes.collections.sorted;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Equality;

/** The values of a sorted dict or of a view of one, in the order of their keys. */
final class ValueView extends RangeCollection<Object> {
  private final RangeMap map;

  ValueView(RangeMap map) {
    super(map.range);
    this.map = map;
  }

  @Override
  Object read(long entry) {
    return map.valueAt(entry);
  }

  @Override
  public boolean containsAll(Collection<?> other) {
    return containsAllInOnePass(other);
  }

  @Override
  protected Equality equality() {
    return Equality.of(map.values.codec());
  }

  @Override
  public ValueView reversed() {
    return new ValueView(map.descendingMap());
  }

  @Override
  public boolean contains(@Nullable Object value) {
    return skipPast(iterator(), value);
  }

  @Override
  public boolean remove(@Nullable Object value) {
    memory.checkWritable();
    RangeIterator<Object> values = iterator();
    boolean found = skipPast(values, value);
    if (found) {
      values.remove();
    }
    return found;
  }

  private boolean skipPast(RangeIterator<Object> values, @Nullable Object value) {
    while (values.hasNext()) {
      if (map.values.matches(memory, range.tree.valueSlot(values.nextEntry()), value)) {
        return true;
      }
    }
    return false;
  }
}
