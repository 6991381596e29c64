package ptypes.api.codec;

import static ptypes.api.catalog.Anchor.REGISTRY_ROOT;
import static ptypes.api.catalog.Anchor.REGISTRY_SEED;
import static ptypes.api.catalog.Anchor.REGISTRY_SIZE;

import java.util.function.LongPredicate;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;

/**
 * The interned strings, in a trie over their hashes, which grows without ever rehashing. A word is
 * zero, a string, or the address of a node of sixteen words.
 */
public final class StringRegistry {
  static final int FANOUT = 16;
  static final int NODE_SIZE = FANOUT * Long.BYTES;
  static final int MAX_DEPTH = 64;

  private static final int BITS = 4;
  private static final int LEVELS_PER_HASH = Long.SIZE / BITS;

  private StringRegistry() {}

  static boolean isString(long word) {
    return Blobs.form(word) == Blobs.INTERNED;
  }

  static void checkDepth(Memory memory, long node, int depth) {
    if (depth >= MAX_DEPTH) {
      throw memory.corrupt(node, "the string registry is too deep");
    }
  }

  /** Strings that collide in all 64 bits part under the next seed. */
  private static long seed(Memory memory, int depth) {
    return memory.getLong(REGISTRY_SEED) + depth / LEVELS_PER_HASH;
  }

  private static long child(long node, long hash, int depth) {
    return node + ((hash >>> (depth * BITS)) & (FANOUT - 1)) * Long.BYTES;
  }

  /** Returns the word of an interned string, or zero. */
  static long find(Memory memory, String text) {
    long word = memory.getLong(REGISTRY_ROOT);
    long hash = 0;
    for (int depth = 0; word != 0 && !isString(word); depth++) {
      checkDepth(memory, word, depth);
      hash = depth % LEVELS_PER_HASH == 0 ? Texts.hash(text, seed(memory, depth)) : hash;
      word = memory.getLong(child(word, hash, depth));
    }
    return word != 0 && Texts.isEqual(memory, word, text) ? word : 0;
  }

  /** Does what {@link #find} does, for a word that is to be stored and must not be collected. */
  static long share(Memory memory, String text) {
    long word = find(memory, text);
    return word == 0 ? 0 : keep(memory, word);
  }

  private static long keep(Memory memory, long word) {
    ((Space) memory).noteRegained(blockOf(word));
    return word;
  }

  /** Returns the block of an interned string. */
  public static long blockOf(long word) {
    return Blobs.block(word);
  }

  /** Returns the word of a string, after adding it if need be. */
  public static long intern(Memory memory, String text) {
    if (memory.getLong(REGISTRY_ROOT) == 0) {
      memory.putLong(REGISTRY_SEED, memory.newSeed());
    }
    long slot = REGISTRY_ROOT;
    long hash = 0;
    for (int depth = 0; memory.getLong(slot) != 0; depth++) {
      long word = memory.getLong(slot);
      checkDepth(memory, slot, depth);
      if (isString(word)) {
        if (Texts.isEqual(memory, word, text)) {
          return keep(memory, word);
        }
        long node = memory.allocate(NODE_SIZE);
        memory.putLong(child(node, Blobs.hash(memory, word, seed(memory, depth)), depth), word);
        memory.putLong(slot, node);
        word = node;
      }
      hash = depth % LEVELS_PER_HASH == 0 ? Texts.hash(text, seed(memory, depth)) : hash;
      slot = child(word, hash, depth);
    }
    long added = Texts.write(memory, text, Blobs.INTERNED);
    memory.putLong(slot, added);
    memory.putLong(REGISTRY_SIZE, memory.getLong(REGISTRY_SIZE) + 1);
    return added;
  }

  /** Throws unless a lookup of an interned string's text leads to that very word. */
  public static void verify(Memory memory, long word) {
    if (find(memory, Texts.read(memory, word)) != word) {
      throw memory.corrupt(Blobs.block(word), "an interned string is not in the registry");
    }
  }

  /** Reports the nodes and all the strings, and verifies their number. */
  public static void trace(Memory memory, Visitor visitor) {
    long count = trace(memory, memory.getLong(REGISTRY_ROOT), visitor, 0);
    if (count != memory.getLong(REGISTRY_SIZE)) {
      throw memory.corrupt(REGISTRY_SIZE, "the string registry miscounts its strings");
    }
  }

  private static long trace(Memory memory, long word, Visitor visitor, int depth) {
    if (word == 0) {
      return 0;
    }
    if (isString(word)) {
      visitor.interned(word, Blobs.block(word), Blobs.blockSize(Blobs.length(memory, word)));
      return 1;
    }
    checkDepth(memory, word, depth);
    visitor.block(word, NODE_SIZE);
    long count = 0;
    for (long i = 0; i < FANOUT; i++) {
      count += trace(memory, memory.getLong(word + i * Long.BYTES), visitor, depth + 1);
    }
    return count;
  }

  /**
   * Forgets the strings whose blocks {@code live} rejects, and frees the nodes that this empties.
   * The other nodes are reported; the strings' blocks are left to the sweep.
   */
  public static void prune(Memory memory, LongPredicate live, Visitor visitor) {
    prune(memory, REGISTRY_ROOT, live, visitor, 0);
  }

  private static void prune(
      Memory memory, long slot, LongPredicate live, Visitor visitor, int depth) {
    long word = memory.getLong(slot);
    if (isString(word) && !live.test(Blobs.block(word))) {
      forget(memory, slot);
    } else if (word != 0 && !isString(word)) {
      checkDepth(memory, word, depth);
      visitor.block(word, NODE_SIZE);
      for (long i = 0; i < FANOUT; i++) {
        prune(memory, word + i * Long.BYTES, live, visitor, depth + 1);
      }
      collapse(memory, slot);
    }
  }

  /** Forgets one string, as {@link #prune} does. */
  public static void remove(Memory memory, long word) {
    remove(memory, REGISTRY_ROOT, word, 0, 0);
  }

  private static void remove(Memory memory, long slot, long word, long knownHash, int depth) {
    long found = memory.getLong(slot);
    if (found == word) {
      forget(memory, slot);
      return;
    } else if (found == 0 || isString(found)) {
      throw memory.corrupt(blockOf(word), "an interned string is not in the registry");
    }
    checkDepth(memory, found, depth);
    long hash =
        depth % LEVELS_PER_HASH == 0 ? Blobs.hash(memory, word, seed(memory, depth)) : knownHash;
    remove(memory, child(found, hash, depth), word, hash, depth + 1);
    collapse(memory, slot);
  }

  private static void forget(Memory memory, long slot) {
    memory.putLong(REGISTRY_SIZE, memory.getLong(REGISTRY_SIZE) - 1);
    memory.putLong(slot, 0);
  }

  /** Frees the node in a slot if it holds one string at most, which then takes its place. */
  private static void collapse(Memory memory, long slot) {
    long node = memory.getLong(slot);
    long only = 0;
    for (long i = 0; i < FANOUT; i++) {
      long child = memory.getLong(node + i * Long.BYTES);
      if (child != 0 && (only != 0 || !isString(child))) {
        return;
      }
      only |= child;
    }
    memory.free(node);
    memory.putLong(slot, only);
  }
}
