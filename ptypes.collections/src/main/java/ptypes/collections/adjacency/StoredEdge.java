package ptypes.collections.adjacency;

import org.jspecify.annotations.Nullable;
import ptypes.collections.graph.Edge;
import ptypes.collections.tree.Tree;

/** An edge, known by its ids. While the graph's edges are unchanged it needs no second search. */
final class StoredEdge implements Edge<Object, Object, Object> {
  private final Tables tables;
  private final EdgeKey key;
  private final long to;

  /** The edge existed at this count of changes, at this entry if that has been looked up. */
  private int seenAt;

  private long entry;

  StoredEdge(Tables tables, EdgeKey key, long to, long entry) {
    this.tables = tables;
    this.key = key;
    this.to = to;
    this.entry = entry;
    this.seenAt = tables.out.changes();
  }

  /** Returns a number that is higher for a newer edge. */
  long id() {
    return key.edge();
  }

  private boolean exists() {
    int changes = tables.out.changes();
    if (changes != seenAt) {
      entry = tables.out.find(key);
      if (entry == Tree.NONE) {
        return false;
      }
      seenAt = changes;
    }
    return true;
  }

  private void checkExists() {
    if (!exists()) {
      throw new IllegalStateException("The edge has been removed from its graph");
    }
  }

  private long valueSlot() {
    checkExists();
    if (entry == Tree.NONE) {
      entry = tables.out.find(key);
      if (entry == Tree.NONE) {
        throw tables.halfFiled(key);
      }
    }
    return tables.out.valueSlot(entry);
  }

  @Override
  public Object from() {
    checkExists();
    return tables.nodes.valueOf(key.node());
  }

  @Override
  public Object to() {
    checkExists();
    return tables.nodes.valueOf(to);
  }

  @Override
  public Object type() {
    checkExists();
    return tables.types.valueOf(key.type());
  }

  @Override
  public Object value() {
    return tables.values.read(tables.memory, valueSlot());
  }

  @Override
  public void value(Object value) {
    tables.memory.checkWritable();
    Object prepared = tables.values.prepare(tables.memory, value);
    long slot = valueSlot();
    tables.memory.beginChange();
    tables.values.release(tables.memory, slot);
    tables.values.write(tables.memory, slot, prepared);
    tables.memory.endChange();
  }

  @Override
  public boolean remove() {
    tables.memory.checkWritable();
    boolean existed = exists();
    if (existed) {
      tables.removeEdge(key, to);
    }
    return existed;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    tables.memory.checkReadable();
    return other instanceof StoredEdge that
        && key.edge() == that.key.edge()
        && tables.isSameGraph(that.tables);
  }

  @Override
  public int hashCode() {
    tables.memory.checkReadable();
    return Long.hashCode(key.edge());
  }

  @Override
  public String toString() {
    return exists() ? from() + " -" + type() + "(" + value() + ")-> " + to() : "a removed edge";
  }
}
