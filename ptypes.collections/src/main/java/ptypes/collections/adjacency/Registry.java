package ptypes.collections.adjacency;

import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.LongKeys;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.TreeLayout;

/**
 * Pairs values with ids, both ways: a graph's nodes, or the types of its edges.
 *
 * <pre>
 * state     0 hash seed (8)   8 tree by id (24)   32 tree by hash (24)
 * by id     id (8), plain bytes for the owner, the value's slot
 * by hash   hash (8), which may repeat, id (8)
 * </pre>
 */
final class Registry {
  /** The id of no value. Real ones are positive. */
  static final long ABSENT = 0;

  static final int SEED = 0;
  private static final int BY_ID = 8;
  private static final int BY_HASH = BY_ID + Tree.STATE_SIZE;
  static final int STATE_SIZE = BY_HASH + Tree.STATE_SIZE;

  /** What the registries for one type of value have in common. */
  static final class Layout {
    private final Codec<Object> codec;
    private final TreeLayout<Long> byId;
    private final TreeLayout<Long> byHash = new TreeLayout<>(new LongKeys(), Long.BYTES, null);

    Layout(Codec<Object> codec, int plainSize) {
      this.codec = codec;
      this.byId = new TreeLayout<>(new LongKeys(), plainSize, codec);
    }
  }

  final Codec<Object> codec;
  final Tree<Long> byId;
  final Tree<Long> byHash;
  private final Memory memory;
  private final long state;

  Registry(Layout layout, Memory memory, long state) {
    this.codec = layout.codec;
    this.byId = layout.byId.open(memory, state + BY_ID);
    this.byHash = layout.byHash.open(memory, state + BY_HASH);
    this.memory = memory;
    this.state = state;
  }

  /** Returns the id of whatever a user asks for, or {@link #ABSENT}. */
  long idOf(@Nullable Object value) {
    memory.checkReadable();
    return value != null && codec.accepts(memory, value) ? find(value) : ABSENT;
  }

  /** Returns the id of an accepted value, or {@link #ABSENT}. */
  long find(Object value) {
    Long hash = codec.hash(value, seed());
    Cursor<Long> cursor = byHash.before(hash);
    for (long left = byHash.size(); left > 0; left--) {
      long candidate = cursor.next();
      if (candidate == Tree.NONE || byHash.compareAt(candidate, hash) != 0) {
        break;
      }
      long id = memory.getLong(byHash.plainBytes(candidate));
      if (codec.equalsAt(memory, byId.valueSlot(entry(id)), value)) {
        return id;
      }
    }
    return ABSENT;
  }

  /** Returns the entry in {@link #byId} of an id that the graph has on file. */
  long entry(long id) {
    long entry = byId.find(id);
    if (entry == Tree.NONE) {
      throw missing(id);
    }
    return entry;
  }

  Object valueOf(long id) {
    return valueAt(entry(id));
  }

  Object valueAt(long entry) {
    return codec.read(memory, byId.valueSlot(entry));
  }

  /** Adds a prepared value that is absent, with plain bytes of zero. */
  void add(long id, Object value) {
    if (byId.size() == 0) {
      memory.putLong(state + SEED, memory.newSeed());
    }
    long entry = byId.after(id).insert(id);
    for (long plain = byId.plainBytes(entry); plain < byId.valueSlot(entry); plain += Long.BYTES) {
      memory.putLong(plain, 0);
    }
    codec.write(memory, byId.valueSlot(entry), value);
    Long hash = codec.hash(value, seed());
    memory.putLong(byHash.plainBytes(byHash.after(hash).insert(hash)), id);
  }

  void remove(long id) {
    placeByHash(id).remove();
    byId.before(id).remove();
  }

  /** Returns the place before an id's entry in {@link #byHash}. */
  private Cursor<Long> placeByHash(long id) {
    Long hash = codec.hashAt(memory, byId.valueSlot(entry(id)), seed());
    Cursor<Long> cursor = byHash.before(hash);
    for (long left = byHash.size(); left > 0; left--, cursor.next()) {
      long candidate = cursor.peek();
      if (candidate == Tree.NONE || byHash.compareAt(candidate, hash) != 0) {
        break;
      }
      if (memory.getLong(byHash.plainBytes(candidate)) == id) {
        return cursor;
      }
    }
    throw missing(id);
  }

  private long seed() {
    return memory.getLong(state + SEED);
  }

  private RuntimeException missing(long id) {
    return memory.corrupt(state, "a graph lacks its " + codec.type() + " number " + id);
  }
}
