package ptypes.collections.graph;

import java.util.Set;
import java.util.stream.Stream;

/**
 * A stored directed graph whose edges have a type and carry a value. Parallel edges and loops are
 * allowed.
 *
 * {@snippet :
 * Graph<Entity, Relation, Double> graph = tx.root().graph();
 * graph.connect(ada, Relation.KNOWS, charles, 0.9);
 * graph.connect(charles, Relation.BUILT, engine, 1.0);
 * Stream<Machine> builtByFriends =
 *     graph
 *         .out(ada, Relation.KNOWS)
 *         .flatMap(knows -> graph.out(knows.to(), Relation.BUILT))
 *         .map(built -> built.to(Machine.class));
 * }
 *
 * <p>Nodes are the program's own objects: structures, told apart by identity, or values such as
 * strings. For nodes of several types, let {@code N} be a structure that they all extend; the same
 * goes for the edges' values. One object can be a node of many graphs.
 *
 * <p>Streams are lazy, and cost one logarithmic search and then as much as the edges that they
 * yield. Something that is not a node has no edges. The graph may be changed while it is being
 * walked: a stream or iterator leaves out what has been removed or added since it was made.
 *
 * <p>Two graphs are equal if they are the same stored object.
 *
 * @param <N> the nodes: anything but collections
 * @param <T> the edges' types: an enum or {@code String}, as a rule
 * @param <V> the edges' values
 */
public interface Graph<N, T, V> {
  /**
   * Returns the nodes as a live set, in the order of addition. Adding to it adds a node without
   * edges. Removing from it removes the node and every edge that starts or ends there.
   */
  Set<N> nodes();

  /** Returns the nodes that are instances of {@code type}, by looking at each node. */
  default <S extends N> Stream<S> nodes(Class<S> type) {
    return nodes().stream().filter(type::isInstance).map(type::cast);
  }

  /** Adds and returns a new edge, and first adds either end that is not yet a node. */
  Edge<N, T, V> connect(N from, T type, N to, V value);

  /** Returns every edge: {@link #out(Object)} of each node in turn. */
  Stream<Edge<N, T, V>> edges();

  /** Returns the number of edges, in constant time. */
  long edgeCount();

  /** Returns the edges that start at {@code node}, type by type. */
  Stream<Edge<N, T, V>> out(N node);

  /** Returns the edges of one type that start at {@code node}, oldest first. */
  Stream<Edge<N, T, V>> out(N node, T type);

  /** Returns the edges that end at {@code node}, type by type. */
  Stream<Edge<N, T, V>> in(N node);

  /** Returns the edges of one type that end at {@code node}, oldest first. */
  Stream<Edge<N, T, V>> in(N node, T type);
}
