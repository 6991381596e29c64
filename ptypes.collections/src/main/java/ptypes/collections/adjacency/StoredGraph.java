package ptypes.collections.adjacency;

import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Streams;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;
import ptypes.collections.tree.Tree;

/** A graph in one transaction: turns the user's objects into ids for {@link Tables}. */
final class StoredGraph implements Graph<Object, Object, Object>, Container {
  private final Tables tables;
  private final Memory memory;
  private final long identity;

  StoredGraph(Tables tables, long identity) {
    this.tables = tables;
    this.memory = tables.memory;
    this.identity = identity;
  }

  @Override
  public Memory memory() {
    return memory;
  }

  @Override
  public long state() {
    return tables.state;
  }

  @Override
  public Set<Object> nodes() {
    memory.checkReadable();
    return new NodeSet(tables);
  }

  @Override
  public Edge<Object, Object, Object> connect(Object from, Object type, Object to, Object value) {
    memory.checkWritable();
    Object preparedFrom = tables.nodes.codec.prepare(memory, from);
    Object preparedType = tables.types.codec.prepare(memory, type);
    Object preparedTo = tables.nodes.codec.prepare(memory, to);
    Object preparedValue = tables.values.prepare(memory, value);

    memory.beginChange();
    long fromId = tables.register(tables.nodes, preparedFrom);
    long toId = tables.register(tables.nodes, preparedTo);
    long typeId = tables.register(tables.types, preparedType);
    EdgeKey key = tables.addEdge(fromId, typeId, toId, preparedValue);
    memory.endChange();
    return new StoredEdge(tables, key, toId, Tree.NONE);
  }

  @Override
  public Stream<Edge<Object, Object, Object>> edges() {
    return stream(
        tables.edges(tables.out, new EdgeKey(0, 0, 0), new EdgeKey(Long.MAX_VALUE, 0, 0)));
  }

  long idOf(Object node) {
    return tables.nodes.idOf(node);
  }

  @Override
  public long edgeCount() {
    return tables.out.size();
  }

  @Override
  public Stream<Edge<Object, Object, Object>> out(Object node) {
    return stream(tables.edgesAt(tables.out, tables.nodes.idOf(node)));
  }

  @Override
  public Stream<Edge<Object, Object, Object>> out(Object node, Object type) {
    return edgesOfType(tables.out, node, type);
  }

  @Override
  public Stream<Edge<Object, Object, Object>> in(Object node) {
    return stream(tables.edgesAt(tables.in, tables.nodes.idOf(node)));
  }

  @Override
  public Stream<Edge<Object, Object, Object>> in(Object node, Object type) {
    return edgesOfType(tables.in, node, type);
  }

  private Stream<Edge<Object, Object, Object>> edgesOfType(
      Tree<EdgeKey> side, Object node, Object type) {
    long nodeId = tables.nodes.idOf(node);
    long typeId = tables.types.idOf(type);
    EdgeKey start = new EdgeKey(nodeId, typeId, 0);
    return stream(tables.edges(side, start, new EdgeKey(nodeId, typeId, Long.MAX_VALUE)));
  }

  private static <T> Stream<T> stream(Walk<?, T> edges) {
    return Streams.confined(edges);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    memory.checkReadable();
    return other instanceof StoredGraph that
        && memory.equals(that.memory)
        && identity == that.identity;
  }

  @Override
  public int hashCode() {
    memory.checkReadable();
    return Long.hashCode(identity);
  }

  @Override
  public String toString() {
    return "Graph[nodes=" + tables.nodes.byId.size() + ", edges=" + edgeCount() + "]";
  }
}
