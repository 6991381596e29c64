package ptypes.collections.hash;

import static ptypes.collections.hash.TableFormat.valueSlot;

import org.jspecify.annotations.Nullable;

/**
 * A dict from longs to longs. Its {@code get} is a method of its own, and a small one, so that the
 * JIT inlines it and does away with both boxes, whatever other dicts the program has.
 */
final class LongDict extends StoredDict<Long, Long> {
  /** The JIT inlines a method into itself only once, so the last of this many calls stays one. */
  private static final int OUT_OF_LINE = 2;

  LongDict(DictFormat<Long, Long> format, HashTable table) {
    super(format, table);
  }

  @Override
  public @Nullable Long get(@Nullable Object key) {
    if (!(key instanceof Long number)) {
      return super.get(key);
    }
    long entry = entryOf(number, OUT_OF_LINE);
    return entry == 0 ? null : Long.valueOf(memory.getLong(valueSlot(entry)));
  }

  private long entryOf(long key, int calls) {
    return calls == 0 ? table.find(key) : entryOf(key, calls - 1);
  }
}
