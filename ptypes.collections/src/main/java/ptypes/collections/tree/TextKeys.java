package ptypes.collections.tree;

import java.nio.charset.StandardCharsets;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/**
 * Keys that are, or start with, strings or byte arrays. Their contents lie outside the node, a
 * cache miss away, so each node keeps the <em>prefix</em> that its keys share, and each entry the
 * {@linkplain Heads head} of what follows. A search reads a key only where heads tie and are cut
 * off.
 *
 * <pre>
 * node header   0 count   2 level   4 prefix length (2)   8 prefix: up to 28 UTF-16 units
 * key           0 head (16)         16 the key itself
 * </pre>
 */
final class TextKeys<K> extends Keys<K> {
  private static final int PREFIX_LENGTH = 4;
  private static final int PREFIX = 8;
  private static final int MAX_PREFIX = 28;

  /** The keys themselves, which leave room for the head before them. */
  abstract static class Body<K> extends Keys<K> {
    Body(int slotOffset, int size) {
      super(slotOffset, size);
    }

    /** Returns the string or array that a key starts with, or the empty string for a null. */
    abstract Object leading(K key);

    abstract Object leadingAt(Memory memory, long entry);

    /** Does what {@link #compareAt} does, where both keys are known to start with the same text. */
    abstract int compareAfterText(Memory memory, long entry, K key);
  }

  private final Body<K> body;

  TextKeys(Body<K> body) {
    super(Heads.SIZE, body.size - Heads.SIZE);
    this.body = body;
  }

  @Override
  public K read(Memory memory, long entry) {
    return body.read(memory, entry);
  }

  @Override
  protected void write(Memory memory, long entry, K key) {
    body.write(memory, entry, key);
  }

  @Override
  public int compareAt(Memory memory, long entry, K key) {
    return body.compareAt(memory, entry, key);
  }

  @Override
  void duplicate(Memory memory, long from, long to) {
    body.duplicate(memory, from, to);
  }

  @Override
  boolean areSame(Memory memory, long entry, long other) {
    return body.areSame(memory, entry, other);
  }

  @Override
  void release(Memory memory, long entry) {
    body.release(memory, entry);
  }

  @Override
  void trace(Memory memory, long entry, Tracer tracer) {
    body.trace(memory, entry, tracer);
  }

  @Override
  void copy(Copier copier, long from, long to) {
    body.copy(copier, from, to);
  }

  @Override
  int headerSize() {
    return PREFIX + MAX_PREFIX * Character.BYTES;
  }

  @Override
  int search(Memory memory, NodeLayout layout, long node, int count, K key, boolean after) {
    return ~locate(memory, layout, node, count, key, after ? -1 : 1);
  }

  @Override
  int find(Memory memory, NodeLayout layout, long leaf, int count, K key) {
    return locate(memory, layout, leaf, count, key, 0);
  }

  /**
   * Returns the complement of the index at which a key belongs.
   *
   * @param tie how an entry with an equal key compares; if zero, its own index is returned
   */
  private int locate(Memory memory, NodeLayout layout, long node, int count, K key, int tie) {
    String text = text(body.leading(key));
    int prefixLength = prefixLength(memory, node);
    int byPrefix = comparePrefix(memory, node, prefixLength, text);
    if (byPrefix != 0) {
      return ~(byPrefix < 0 ? count : layout.firstKey);
    }
    long first = Heads.first(text, prefixLength);
    int low = layout.firstKey;
    int high = count;
    while (low < high) {
      int middle = (low + high) >>> 1;
      long entry = layout.entry(node, middle);
      long found = memory.getLong(entry);
      boolean precedes = Long.compareUnsigned(found, first) < 0;
      if (found == first) {
        int order = compareRest(memory, entry, key, Heads.second(text, prefixLength));
        if (order == 0 && tie == 0) {
          return middle;
        }
        precedes = (order == 0 ? tie : order) < 0;
      }
      if (precedes) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return ~low;
  }

  @Override
  int compareIn(Memory memory, long leaf, long entry, K key) {
    String text = text(body.leading(key));
    int prefixLength = prefixLength(memory, leaf);
    int order = comparePrefix(memory, leaf, prefixLength, text);
    if (order == 0) {
      order = Long.compareUnsigned(memory.getLong(entry), Heads.first(text, prefixLength));
    }
    return order != 0 ? order : compareRest(memory, entry, key, Heads.second(text, prefixLength));
  }

  /** Compares an entry's key with one whose head has the same first word. */
  private int compareRest(Memory memory, long entry, K key, long second) {
    int order = Long.compareUnsigned(memory.getLong(entry + Long.BYTES), second);
    if (order != 0) {
      return order;
    }
    return Heads.isCutOff(second)
        ? compareAt(memory, entry, key)
        : body.compareAfterText(memory, entry, key);
  }

  private static void putHead(Memory memory, long entry, String text, int prefixLength) {
    memory.putLong(entry, Heads.first(text, prefixLength));
    memory.putLong(entry + Long.BYTES, Heads.second(text, prefixLength));
  }

  @Override
  void indexKey(Memory memory, NodeLayout layout, long node, int index) {
    long entry = layout.entry(node, index);
    String text = textAt(memory, entry);
    int prefixLength = prefixLength(memory, node);
    boolean alone = NodeLayout.count(memory, node) == layout.firstKey + 1;
    if (alone || comparePrefix(memory, node, prefixLength, text) != 0) {
      indexNode(memory, layout, node, true);
    } else {
      putHead(memory, entry, text, prefixLength);
    }
  }

  @Override
  void indexNode(Memory memory, NodeLayout layout, long node, boolean mixed) {
    int count = NodeLayout.count(memory, node);
    if (count <= layout.firstKey) {
      return;
    }
    String least = textAt(memory, layout.entry(node, layout.firstKey));
    String greatest = textAt(memory, layout.entry(node, count - 1));
    int longest = Math.min(MAX_PREFIX, Math.min(least.length(), greatest.length()));
    int shared = 0;
    while (shared < longest && least.charAt(shared) == greatest.charAt(shared)) {
      shared++;
    }
    if (!mixed && shared == prefixLength(memory, node)) {
      return;
    }
    memory.putShort(node + PREFIX_LENGTH, (short) shared);
    for (int i = 0; i < shared; i++) {
      memory.putShort(node + PREFIX + (long) i * Character.BYTES, (short) least.charAt(i));
    }
    for (int i = layout.firstKey; i < count; i++) {
      long entry = layout.entry(node, i);
      putHead(memory, entry, textAt(memory, entry), shared);
    }
  }

  @Override
  void eraseIndex(Memory memory, long node) {
    long used = PREFIX + (long) prefixLength(memory, node) * Character.BYTES;
    memory.erase(node + used, headerSize() - used);
  }

  @Override
  void checkIndex(Memory memory, NodeLayout layout, long node) {
    int prefixLength = prefixLength(memory, node);
    int count = NodeLayout.count(memory, node);
    for (int i = layout.firstKey; i < count; i++) {
      long entry = layout.entry(node, i);
      String text = textAt(memory, entry);
      if (comparePrefix(memory, node, prefixLength, text) != 0
          || memory.getLong(entry) != Heads.first(text, prefixLength)
          || memory.getLong(entry + Long.BYTES) != Heads.second(text, prefixLength)) {
        throw memory.corrupt(entry, "a key of a tree disagrees with its node's index");
      }
    }
  }

  private String textAt(Memory memory, long entry) {
    return text(body.leadingAt(memory, entry));
  }

  /** Returns a text that sorts as the key does, as far as a prefix and a head reach. */
  private static String text(Object key) {
    if (key instanceof byte[] bytes) {
      int length = Math.min(bytes.length, MAX_PREFIX + Heads.SIZE);
      return new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
    }
    return (String) key;
  }

  private static int prefixLength(Memory memory, long node) {
    int length = memory.getShort(node + PREFIX_LENGTH);
    if (length < 0 || length > MAX_PREFIX) {
      throw memory.corrupt(node, "a tree node has a prefix of " + length + " characters");
    }
    return length;
  }

  /** Compares a node's prefix, on the left, with the start of {@code text}. */
  private static int comparePrefix(Memory memory, long node, int length, String text) {
    int common = Math.min(length, text.length());
    long units = 0;
    for (int i = 0; i < common; i++, units >>>= Character.SIZE) {
      if (i % 4 == 0) {
        units = memory.getLong(node + PREFIX + (long) i * Character.BYTES);
      }
      int difference = (char) units - text.charAt(i);
      if (difference != 0) {
        return difference;
      }
    }
    return length - common;
  }
}
