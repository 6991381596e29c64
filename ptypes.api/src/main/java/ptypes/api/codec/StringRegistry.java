package ptypes.api.codec;

import static ptypes.api.catalog.Anchor.REGISTRY_ROOT;
import static ptypes.api.catalog.Anchor.REGISTRY_SEED;
import static ptypes.api.catalog.Anchor.REGISTRY_SIZE;

import java.util.function.LongPredicate;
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
          return word;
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

  /** Returns the word that the slot ends up with. */
  private static long prune(
      Memory memory, long slot, LongPredicate live, Visitor visitor, int depth) {
    long word = memory.getLong(slot);
    long kept = word;
    if (isString(word) && !live.test(Blobs.block(word))) {
      memory.putLong(REGISTRY_SIZE, memory.getLong(REGISTRY_SIZE) - 1);
      kept = 0;
    } else if (word != 0 && !isString(word)) {
      checkDepth(memory, word, depth);
      visitor.block(word, NODE_SIZE);
      int children = 0;
      long last = 0;
      for (long i = 0; i < FANOUT; i++) {
        long child = prune(memory, word + i * Long.BYTES, live, visitor, depth + 1);
        children += child == 0 ? 0 : 1;
        last = child == 0 ? last : child;
      }
      if (children == 0 || (children == 1 && isString(last))) {
        memory.free(word);
        kept = last;
      }
    }
    if (kept != word) {
      memory.putLong(slot, kept);
    }
    return kept;
  }
}
