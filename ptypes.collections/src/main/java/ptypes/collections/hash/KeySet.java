package ptypes.collections.hash;

import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import ptypes.collections.element.Equality;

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
  protected final Equality equality() {
    return Equality.of(format.keys.elements.codec());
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
