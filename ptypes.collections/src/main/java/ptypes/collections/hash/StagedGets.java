package ptypes.collections.hash;

import static ptypes.collections.hash.TableFormat.valueSlot;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;

/**
 * Many gets, taken a batch at a time through each of their stages. A get waits for main memory
 * twice: for its entry, and then for what the entry points to. The gets of a batch wait together.
 */
final class StagedGets<K, V> {
  private static final int BATCH = 64;

  private final DictFormat<K, V> format;
  private final HashTable table;
  private final Memory memory;
  private final @Nullable Object[] wanted;

  // For each key of the batch.
  private final long[] words;
  private final long[] entries;

  private final long[] hints;

  /** The table's count of changes when the batch began. */
  private int changes;

  /** Takes over {@code wanted}, whose elements may be null or of any class. */
  StagedGets(DictFormat<K, V> format, HashTable table, @Nullable Object[] wanted) {
    this.format = format;
    this.table = table;
    this.wanted = wanted;
    memory = table.memory;
    words = new long[Math.min(BATCH, wanted.length)];
    entries = new long[words.length];
    hints = new long[words.length];
  }

  List<@Nullable V> run() {
    List<@Nullable V> found = new ArrayList<>(wanted.length);
    while (found.size() < wanted.length) {
      int first = found.size();
      int count = Math.min(BATCH, wanted.length - first);
      changes = table.changes();
      hash(first, count);
      probe(first, count);
      prefetch(format.keys.elements.codec(), format.keys.slot(0), count);
      prefetch(format.values.codec(), valueSlot(0), count);
      read(first, count, found);
    }
    return found;
  }

  @SuppressWarnings("unchecked") // Keys of other classes are struck out before they are used.
  private @Nullable K key(int index) {
    return (K) wanted[index];
  }

  private void hash(int first, int count) {
    long seed = table.seed();
    for (int i = 0; i < count; i++) {
      K key = key(first + i);
      if (key != null && format.keys.accepts(memory, key)) {
        words[i] = format.keys.word(key, seed);
      } else {
        wanted[first + i] = null;
      }
    }
  }

  private void probe(int first, int count) {
    System.arraycopy(words, 0, hints, 0, count);
    table.toHomes(hints, count);
    memory.prefetch(hints, count);
    for (int i = 0; i < count; i++) {
      entries[i] = wanted[first + i] == null ? 0 : table.find(words[i]);
    }
  }

  private void prefetch(Codec<?> codec, long offset, int count) {
    int slots = 0;
    for (int i = 0; i < count; i++) {
      if (entries[i] != 0) {
        hints[slots++] = entries[i] + offset;
      }
    }
    codec.prefetch(memory, hints, slots);
  }

  private void read(int first, int count, List<@Nullable V> found) {
    for (int i = 0; i < count; i++) {
      K key = key(first + i);
      long entry = key == null ? 0 : entryOf(key, i);
      found.add(entry == 0 ? null : format.values.read(memory, valueSlot(entry)));
    }
  }

  /** An earlier value's constructor may have changed the dict, and so moved the entries. */
  private long entryOf(K key, int index) {
    return table.frozen || table.changes() == changes
        ? format.keys.confirm(table, entries[index], key, words[index])
        : format.keys.find(table, key);
  }
}
