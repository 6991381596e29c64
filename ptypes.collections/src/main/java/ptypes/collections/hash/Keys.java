package ptypes.collections.hash;

import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;
import ptypes.collections.element.Elements;

/**
 * Finds entries by a Java key. A {@code Long} or {@code Integer} is itself the entry's word. Any
 * other key has a slot, and its hash is the word: so it is read only to confirm a hit, and never
 * when the table grows.
 */
final class Keys<K> {
  final Elements<K> elements;
  private final Codec<K> codec;
  private final boolean longs;
  private final boolean ints;
  private final int offset;

  /** Keeps keys that need a slot at {@code offset} in their entries. */
  Keys(Codec<K> codec, int offset) {
    if (!codec.isHashable()) {
      throw new IllegalArgumentException(
          codec.type() + " is a collection, which can change and so cannot be hashed");
    }
    this.codec = codec;
    elements = new Elements<>(codec);
    longs = codec.javaType() == Long.class;
    ints = codec.javaType() == Integer.class;
    this.offset = longs || ints ? 0 : offset;
  }

  boolean hasSlot() {
    return !longs && !ints;
  }

  /** Returns where the key can be read. The first half of a little-endian word is its integer. */
  long slot(long entry) {
    return entry + offset;
  }

  /** Returns the entry of {@code key}, which may be null or of any class, or zero. */
  @SuppressWarnings("unchecked") // The codec has accepted the key.
  long find(HashTable table, @Nullable Object key) {
    if (key != null && accepts(table.memory, key)) {
      return find(table, (K) key, word((K) key, table.seed()));
    }
    table.memory.checkReadable();
    return 0;
  }

  /** Returns whether an entry could have this key. */
  boolean accepts(Memory memory, Object key) {
    if (longs) {
      return key instanceof Long;
    }
    return ints ? key instanceof Integer : codec.accepts(memory, key);
  }

  /** Returns the word of an accepted key. */
  long word(K key, long seed) {
    if (longs) {
      return (Long) key;
    }
    return ints ? (Integer) key : codec.hash(key, seed);
  }

  /** Returns the word of a prepared key, for a lookup that may be followed by an insertion. */
  long word(HashTable table, K key) {
    return word(key, hasSlot() ? table.seedForInsertion() : 0);
  }

  /** Returns the entry of a key whose word is known, or zero. */
  long find(HashTable table, K key, long word) {
    return confirm(table, table.find(word), key, word);
  }

  /** Does the same, given the first entry with that word. It is all but surely the key's own. */
  long confirm(HashTable table, long likely, K key, long word) {
    if (likely == 0 || !hasSlot() || codec.equalsAt(table.memory, slot(likely), key)) {
      return likely;
    }
    for (int skip = 1; ; skip++) {
      long entry = table.find(word, skip);
      if (entry == 0 || codec.equalsAt(table.memory, slot(entry), key)) {
        return entry;
      }
    }
  }

  /** Adds an entry for a prepared key that has none. */
  long insert(HashTable table, K key, long word) {
    long entry = table.insert(word);
    if (hasSlot()) {
      codec.write(table.memory, slot(entry), key);
    }
    return entry;
  }

  K read(Memory memory, long entry) {
    return elements.read(memory, slot(entry));
  }

  K read(Cursor cursor, long entry) {
    return cursor.read(elements, slot(entry));
  }

  void release(Memory memory, long entry) {
    elements.release(memory, slot(entry));
  }

  /** Verifies that an entry's word is its key's, and that no other entry has that key. */
  void check(HashTable table, long entry) {
    Memory memory = table.memory;
    long word = memory.getLong(entry);
    if (hasSlot()
        ? word != codec.hashAt(memory, slot(entry), table.seed())
        : ints && word != (int) word) {
      throw memory.corrupt(entry, "the word of a hash entry is not that of its key");
    }
    if (table.find(word) != entry
        && find(table, codec.verbatim(memory, slot(entry)), word) != entry) {
      throw memory.corrupt(entry, "a hash table holds a key twice");
    }
  }
}
