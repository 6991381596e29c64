package ptypes.collections.tree;

import java.util.List;
import ptypes.api.rows.Column;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/**
 * How a tree stores and searches its keys, which lie at the start of each entry. The defaults suit
 * keys that are plain bytes.
 *
 * @param <K> the keys
 */
public abstract class Keys<K> {
  final int size;

  /** The bytes that come before the key itself, for an index. */
  final int slotOffset;

  /** Creates keys that take {@code size} bytes of each entry. */
  protected Keys(int size) {
    this(0, size);
  }

  Keys(int slotOffset, int slotSize) {
    this.size = slotOffset + slotSize;
    this.slotOffset = slotOffset;
  }

  /**
   * Returns the keys for an ordered codec. The stored type alone decides, since a program with
   * classes and one without must agree on the bytes.
   */
  @SuppressWarnings("unchecked") // The values of the stored type Long are Longs.
  public static Keys<Object> of(Codec<Object> codec) {
    return switch (codec.type().boxed().name()) {
      case "Long" -> (Keys<Object>) (Keys<?>) new LongKeys();
      case "String", "byte[]" -> new TextKeys<>(new CodecKeys(codec, Heads.SIZE));
      default -> new CodecKeys(codec, 0);
    };
  }

  /** Returns the keys of an index: a part for each column, and then a row's number. */
  public static Keys<Tuple> ofTuples(List<Column> columns) {
    return switch (columns.getFirst().keys().type().name()) {
      case "String", "byte[]" -> new TextKeys<>(new TupleKeys(columns, Heads.SIZE));
      default -> new TupleKeys(columns, 0);
    };
  }

  /** Returns an entry's key. */
  public abstract K read(Memory memory, long entry);

  /** Returns an entry's key for the tree's own use; see {@link Codec#verbatim}. */
  K verbatim(Memory memory, long entry) {
    return read(memory, entry);
  }

  /** Returns whether release 0.1.0 could misplace these keys, by copying them through a program. */
  boolean mayBeMisplaced() {
    return false;
  }

  /** Gives a prepared key to an entry that has none. */
  protected abstract void write(Memory memory, long entry, K key);

  /** Compares an entry's key, on the left, with {@code key}. */
  public abstract int compareAt(Memory memory, long entry, K key);

  /** Does what {@link #compareAt} does, with the help of the index of the entry's leaf. */
  int compareIn(Memory memory, long leaf, long entry, K key) {
    return compareAt(memory, entry, key);
  }

  /**
   * Returns the index at which {@code key} belongs among a node's {@code count} entries.
   *
   * @param after whether that is after those with an equal key, or before them
   */
  int search(Memory memory, NodeLayout layout, long node, int count, K key, boolean after) {
    return searchFrom(layout.firstKey, memory, layout, node, count, key, after);
  }

  /** Does what {@link #search} does, where the place is known not to be before {@code first}. */
  final int searchFrom(
      int first, Memory memory, NodeLayout layout, long node, int count, K key, boolean after) {
    int low = first;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (precedes(compareAt(memory, layout.entry(node, middle), key), after)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the index of the entry with {@code key} in a leaf, or a negative number. */
  int find(Memory memory, NodeLayout layout, long leaf, int count, K key) {
    int index = search(memory, layout, leaf, count, key, true) - 1;
    return index >= 0 && compareAt(memory, layout.entry(leaf, index), key) == 0 ? index : -1;
  }

  /** Returns whether an entry that compares so with the key of a search comes before its place. */
  private static boolean precedes(int comparison, boolean after) {
    return comparison < 0 || (comparison == 0 && after);
  }

  /** Gives an entry that has no key its own copy of another's. */
  void duplicate(Memory memory, long from, long to) {
    memory.copy(from, to, size);
  }

  /** Returns whether two entries have the very same key, which is more than that they tie. */
  boolean areSame(Memory memory, long entry, long other) {
    return read(memory, entry).equals(read(memory, other));
  }

  void release(Memory memory, long entry) {}

  void trace(Memory memory, long entry, Tracer tracer) {}

  void copy(Copier copier, long from, long to) {
    copier.bytes(from, to, size);
  }

  /** Returns the bytes before a node's first entry, in which keys may keep an index. */
  int headerSize() {
    return NodeLayout.HEADER_SIZE;
  }

  /** Brings a node's index up to date after the entry at {@code index} got a new key. */
  void indexKey(Memory memory, NodeLayout layout, long node, int index) {}

  /**
   * Brings a node's index up to date after entries have moved.
   *
   * @param mixed whether some came from a node with another index
   */
  void indexNode(Memory memory, NodeLayout layout, long node, boolean mixed) {}

  /** Erases what a node's index has left of earlier keys. */
  void eraseIndex(Memory memory, long node) {}

  void checkIndex(Memory memory, NodeLayout layout, long node) {}
}
