package ptypes.collections.adjacency;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import ptypes.api.SchemaException;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.TreeErasure;
import ptypes.collections.tree.TreeLayout;

/**
 * The format of the graphs of one type.
 *
 * <pre>
 * state   0 last id (8)   8 nodes (56)   64 types (56)   120 tree out (24)   144 tree in (24)
 * out     key (from, type, edge)   the id of to (8)   the value's slot
 * in      key (to, type, edge)     the id of from (8)
 * </pre>
 */
final class GraphFormat implements ContainerFormat {
  static final int LAST_ID = 0;
  static final int NODES = 8;
  static final int TYPES = NODES + Registry.STATE_SIZE;
  static final int OUT = TYPES + Registry.STATE_SIZE;
  static final int IN = OUT + Tree.STATE_SIZE;

  final Registry.Layout nodes;
  final Registry.Layout types;
  final Codec<Object> values;
  final TreeLayout<EdgeKey> out;
  final TreeLayout<EdgeKey> in;

  GraphFormat(Codec<Object> nodes, Codec<Object> types, Codec<Object> values) {
    this.nodes = new Registry.Layout(nodes, 0);
    // Each type counts its edges, so that it goes with the last of them.
    this.types = new Registry.Layout(types, Long.BYTES);
    this.values = values;
    this.out = new TreeLayout<>(EdgeKey.KEYS, Long.BYTES, values);
    this.in = new TreeLayout<>(EdgeKey.KEYS, Long.BYTES, null);
  }

  @Override
  public int stateSize() {
    return IN + Tree.STATE_SIZE;
  }

  @Override
  public Container open(Memory memory, long state) {
    return new StoredGraph(new Tables(this, memory, state), state);
  }

  @Override
  public Container openUnwritten(Memory memory, long state, long identity) {
    return new StoredGraph(new Tables(this, memory, state), identity);
  }

  @Override
  public boolean convert(Container old, Container empty, List<UnaryOperator<Object>> conversions) {
    StoredGraph source = (StoredGraph) old;
    StoredGraph target = (StoredGraph) empty;
    // Each is converted once, so the ends of an edge are nodes whatever the conversion does.
    Map<Long, Object> nodes = new HashMap<>();
    for (Object node : source.nodes()) {
      Object converted = conversions.getFirst().apply(node);
      if (!target.nodes().add(converted)) {
        throw new SchemaException("Two nodes of a graph would both become " + converted);
      }
      nodes.put(source.idOf(node), converted);
    }
    source
        .edges()
        .map(StoredEdge.class::cast)
        .sorted(Comparator.comparingLong(StoredEdge::id))
        .forEachOrdered(
            edge ->
                target.connect(
                    Objects.requireNonNull(nodes.get(source.idOf(edge.from()))),
                    conversions.get(1).apply(edge.type()),
                    Objects.requireNonNull(nodes.get(source.idOf(edge.to()))),
                    conversions.getLast().apply(edge.value())));
    return true;
  }

  @Override
  public void trace(Memory memory, long state, Tracer tracer) {
    for (Tree<?> tree : new Tables(this, memory, state).trees()) {
      tree.trace(tracer);
    }
  }

  @Override
  public void check(Memory memory, long state) {
    new GraphCheck(new Tables(this, memory, state)).run();
  }

  @Override
  public Optional<Erasure> erasure() {
    return Optional.of(new TreeErasure((memory, state) -> new Tables(this, memory, state).trees()));
  }

  @Override
  public void copy(Copier copier, long from, long to) {
    for (int number : List.of(LAST_ID, NODES + Registry.SEED, TYPES + Registry.SEED)) {
      copier.bytes(from + number, to + number, Long.BYTES);
    }
    for (Tree<?> tree : new Tables(this, copier.source(), from).trees()) {
      tree.copy(copier, to + (tree.state() - from));
    }
  }
}
