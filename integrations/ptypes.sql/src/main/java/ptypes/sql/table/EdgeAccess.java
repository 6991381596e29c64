package ptypes.sql.table;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.collections.graph.Graph;
import ptypes.sql.table.Route.Start;

/** The edges of a graph, which are found by either end, and then by their type. */
final class EdgeAccess implements Access {
  @Override
  public long size(Object graph) {
    return ((Graph<?, ?, ?>) graph).edgeCount();
  }

  @Override
  public List<Key> keys(List<Column> columns) {
    List<Key> keys = new ArrayList<>();
    for (Start end : List.of(Start.FROM, Start.TO)) {
      List<Column.Single> node = Lookup.columnsOf(columns, end);
      if (!node.isEmpty()) {
        keys.add(new Key(node, false, false));
      }
    }
    return keys;
  }

  @Override
  @SuppressWarnings("unchecked") // It is only asked with its own nodes and types.
  public Found find(Object collection, Request request) {
    Graph<Object, Object, Object> graph = (Graph<Object, Object, Object>) collection;
    Lookup from = Lookup.of(request, Start.FROM);
    Lookup nodes = from != null ? from : Lookup.of(request, Start.TO);
    if (nodes == null) {
      return Found.byScan(Streams.iterable(graph::edges), graph.edgeCount(), request);
    }
    boolean out = from != null;
    Lookup types = Lookup.of(request, Start.TYPE);
    Object type = types != null && types.keys().size() == 1 ? types.keys().getFirst() : null;
    return new Found(
        Iterables.concat(nodes.keys().stream().map(node -> at(graph, node, out, type)).toList()),
        null,
        nodes.undecided(),
        0,
        () -> out ? "edges from a node" : "edges to a node");
  }

  private static Iterable<?> at(
      Graph<Object, Object, Object> graph, Object node, boolean out, @Nullable Object type) {
    return type == null
        ? Streams.iterable(() -> out ? graph.out(node) : graph.in(node))
        : Streams.iterable(() -> out ? graph.out(node, type) : graph.in(node, type));
  }
}
