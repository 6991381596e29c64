package ptypes.collections.hash;

import java.util.Collection;
import java.util.Iterator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The keys of a table. */
class KeySet<K> extends SetView<K, K> {
  KeySet(TableFormat<K> format, HashTable table) {
    super(format, table);
  }

  @Override
  final long find(@Nullable Object key) {
    return format.keys.find(table, key);
  }

  @Override
  protected final Predicate<Object> memberOf(Collection<?> other) {
    return format.keys.elements.memberOf(other);
  }

  @Override
  public final Iterator<K> iterator() {
    Keys<K> keys = format.keys;
    return new Walk() {
      @Override
      public K next() {
        return keys.read(cursor, cursor.next());
      }
    };
  }
}
