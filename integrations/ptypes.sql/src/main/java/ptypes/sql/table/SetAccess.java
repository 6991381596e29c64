package ptypes.sql.table;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import ptypes.collections.graph.Graph;
import ptypes.sql.table.Route.Start;

/** A hashed set, or the nodes of a graph. */
final class SetAccess implements Access {
  private final Function<Object, Set<?>> setOf;

  private SetAccess(Function<Object, Set<?>> setOf) {
    this.setOf = setOf;
  }

  static SetAccess ofSet() {
    return new SetAccess(set -> (Set<?>) set);
  }

  static SetAccess ofNodes() {
    return new SetAccess(graph -> ((Graph<?, ?, ?>) graph).nodes());
  }

  @Override
  public long size(Object collection) {
    return setOf.apply(collection).size();
  }

  @Override
  public List<Key> keys(List<Column> columns) {
    return Lookup.keysOf(columns, Start.ELEMENT);
  }

  @Override
  public Found find(Object collection, Request request) {
    Set<?> set = setOf.apply(collection);
    Lookup lookup = Lookup.of(request, Start.ELEMENT);
    return lookup == null ? Found.byScan(set, set.size(), request) : lookup.in(set);
  }
}
