package ptypes.collections.sorted;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.collections.SortedDict;
import ptypes.collections.element.Counters;
import ptypes.collections.element.Elements;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/** Only the whole dict is a container: a view that is assigned somewhere is copied. */
final class WholeDict extends DictView implements SortedDict<Object, Object>, RangeContainer {
  private final Counters counters;

  WholeDict(Range range, Elements<Object> values, Counters counters) {
    super(range, values);
    this.counters = counters;
  }

  @Override
  public Range range() {
    return range;
  }

  /** The one search for a key that a change of its value takes. */
  private final class Lookup {
    final Object key;
    final Cursor<Object> place;
    final long entry;

    Lookup(Object given) {
      memory().checkWritable();
      key = range.prepare(given);
      place = range.tree.after(key);
      entry = place.match(key);
    }

    boolean isNew() {
      return entry == Tree.NONE;
    }

    long slot() {
      return range.tree.valueSlot(entry);
    }

    void write(LongConsumer toSlot) {
      memory().beginChange();
      toSlot.accept(range.tree.valueSlot(isNew() ? place.insert(key) : entry));
      memory().endChange();
    }
  }

  @Override
  public Object getOrCreate(Object key) {
    Lookup found = new Lookup(key);
    if (!found.isNew()) {
      return valueAt(found.entry);
    }
    Object value = values.codec().create(memory());
    found.write(slot -> values.write(memory(), slot, value));
    return value;
  }

  @Override
  public long add(Object key, long amount) {
    Memory memory = memory();
    Lookup found = new Lookup(key);
    counters.requireIntegral();
    long sum = counters.sum(found.isNew() ? 0 : counters.readLong(memory, found.slot()), amount);
    found.write(slot -> counters.writeLong(memory, slot, sum));
    return sum;
  }

  @Override
  public double addDouble(Object key, double amount) {
    Memory memory = memory();
    Lookup found = new Lookup(key);
    counters.requireFloating();
    double sum =
        counters.sum(found.isNew() ? 0 : counters.readDouble(memory, found.slot()), amount);
    found.write(slot -> counters.writeDouble(memory, slot, sum));
    return sum;
  }

  @Override
  public Entry<Object, Object> entryAt(int index) {
    return snapshotOf(entryOfRank(index));
  }

  @Override
  public int indexOfKey(@Nullable Object key) {
    return rankOf(key);
  }
}
