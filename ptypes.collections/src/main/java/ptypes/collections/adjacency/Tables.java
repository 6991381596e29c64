package ptypes.collections.adjacency;

import java.util.List;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;
import ptypes.collections.graph.Edge;
import ptypes.collections.tree.Cursor;
import ptypes.collections.tree.Tree;

/** The trees of one graph in one transaction, and the changes that keep them in step. */
final class Tables {
  final Memory memory;
  final long state;
  final Registry nodes;
  final Registry types;
  final Codec<Object> values;
  final Tree<EdgeKey> out;
  final Tree<EdgeKey> in;

  Tables(GraphFormat format, Memory memory, long state) {
    this.memory = memory;
    this.state = state;
    this.nodes = new Registry(format.nodes, memory, state + GraphFormat.NODES);
    this.types = new Registry(format.types, memory, state + GraphFormat.TYPES);
    this.values = format.values;
    this.out = format.out.open(memory, state + GraphFormat.OUT);
    this.in = format.in.open(memory, state + GraphFormat.IN);
  }

  List<Tree<?>> trees() {
    return List.of(nodes.byId, nodes.byHash, types.byId, types.byHash, out, in);
  }

  boolean isSameGraph(Tables other) {
    memory.checkReadable();
    return memory.equals(other.memory) && state == other.state;
  }

  /** Returns the newest id. Nodes, types and edges draw on one sequence. */
  long lastId() {
    return memory.getLong(state + GraphFormat.LAST_ID);
  }

  private long newId() {
    long id = lastId() + 1;
    memory.putLong(state + GraphFormat.LAST_ID, id);
    return id;
  }

  /** Returns the id of a prepared node or type, which is added if it is new. */
  long register(Registry registry, Object value) {
    long id = registry.idOf(value);
    if (id == Registry.ABSENT) {
      memory.beginChange();
      id = newId();
      registry.add(id, value);
      memory.endChange();
    }
    return id;
  }

  /** Returns the node at the other end of an entry of {@link #out} or {@link #in}. */
  long farNode(Tree<EdgeKey> side, long entry) {
    return memory.getLong(side.plainBytes(entry));
  }

  /** Adds an edge with a prepared value, and returns its key in {@link #out}. */
  EdgeKey addEdge(long from, long type, long to, Object value) {
    EdgeKey key = new EdgeKey(from, type, newId());
    values.write(memory, out.valueSlot(file(out, key, to)), value);
    file(in, key.at(to), from);
    countEdge(type, 1);
    return key;
  }

  private long file(Tree<EdgeKey> side, EdgeKey key, long farNode) {
    long entry = side.after(key).insert(key);
    memory.putLong(side.plainBytes(entry), farNode);
    return entry;
  }

  /** Removes an edge that exists, given its key in {@link #out}. */
  void removeEdge(EdgeKey key, long to) {
    memory.beginChange();
    unfile(out, key);
    unfile(in, key.at(to));
    countEdge(key.type(), -1);
    memory.endChange();
  }

  private void unfile(Tree<EdgeKey> side, EdgeKey key) {
    Cursor<EdgeKey> place = side.after(key);
    if (place.match(key) == Tree.NONE) {
      throw halfFiled(key);
    }
    place.previous();
    place.remove();
  }

  private void countEdge(long type, int change) {
    long address = types.byId.plainBytes(types.entry(type));
    long edges = memory.getLong(address) + change;
    memory.putLong(address, edges);
    if (edges == 0) {
      types.remove(type);
    }
  }

  void removeNode(long node) {
    memory.beginChange();
    for (Tree<EdgeKey> side : List.of(out, in)) {
      edgesAt(side, node).forEachRemaining(Edge::remove);
    }
    nodes.remove(node);
    memory.endChange();
  }

  void clear() {
    memory.beginChange();
    for (Tree<?> tree : trees()) {
      tree.clear();
    }
    memory.endChange();
  }

  /** Walks the edges of all types that are filed under a node on one side. */
  Walk<EdgeKey, Edge<Object, Object, Object>> edgesAt(Tree<EdgeKey> side, long node) {
    return edges(side, new EdgeKey(node, 0, 0), new EdgeKey(node, Long.MAX_VALUE, 0));
  }

  /** Walks the edges on one side whose keys lie after {@code start} and up to {@code end}. */
  Walk<EdgeKey, Edge<Object, Object, Object>> edges(
      Tree<EdgeKey> side, EdgeKey start, EdgeKey end) {
    boolean outgoing = side.equals(out);
    return new Walk<>(side, start, end, lastId()) {
      @Override
      long idOf(EdgeKey key) {
        return key.edge();
      }

      @Override
      StoredEdge read(EdgeKey key, long entry) {
        long far = farNode(side, entry);
        return outgoing
            ? new StoredEdge(Tables.this, key, far, entry)
            : new StoredEdge(Tables.this, key.at(far), key.node(), Tree.NONE);
      }
    };
  }

  RuntimeException halfFiled(EdgeKey key) {
    return memory.corrupt(state, "a graph has edge " + key.edge() + " at one of its ends only");
  }
}
