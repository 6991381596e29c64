package ptypes.collections.adjacency;

import ptypes.api.spi.Memory;
import ptypes.collections.tree.Keys;

/**
 * Where an edge is filed at one of its ends: three ids of eight bytes, compared in this order.
 *
 * @param node the node at that end
 * @param type the edge's type
 * @param edge the edge itself
 */
record EdgeKey(long node, long type, long edge) {
  static final Keys<EdgeKey> KEYS = new Stored();

  /** Returns the key of the same edge at the node on its other end. */
  EdgeKey at(long otherNode) {
    return new EdgeKey(otherNode, type, edge);
  }

  private static final class Stored extends Keys<EdgeKey> {
    private static final int TYPE = 8;
    private static final int EDGE = 16;

    Stored() {
      super(EDGE + Long.BYTES);
    }

    @Override
    public EdgeKey read(Memory memory, long entry) {
      return new EdgeKey(
          memory.getLong(entry), memory.getLong(entry + TYPE), memory.getLong(entry + EDGE));
    }

    @Override
    protected void write(Memory memory, long entry, EdgeKey key) {
      memory.putLong(entry, key.node);
      memory.putLong(entry + TYPE, key.type);
      memory.putLong(entry + EDGE, key.edge);
    }

    @Override
    public int compareAt(Memory memory, long entry, EdgeKey key) {
      int order = Long.compare(memory.getLong(entry), key.node);
      if (order == 0) {
        order = Long.compare(memory.getLong(entry + TYPE), key.type);
      }
      return order != 0 ? order : Long.compare(memory.getLong(entry + EDGE), key.edge);
    }
  }
}
