package ptypes.collections.graph;

/**
 * One edge of a {@link Graph}. Two are equal if they are the same stored edge. Once it has been
 * removed, its accessors throw {@link IllegalStateException}.
 *
 * @param <N> the graph's nodes
 * @param <T> the edges' types
 * @param <V> the edges' values
 */
public interface Edge<N, T, V> {
  /** Returns the node at which this edge starts. */
  N from();

  /**
   * Returns the node at which this edge starts, as the type that the caller knows it to have.
   *
   * @throws ClassCastException if it has another
   */
  default <S extends N> S from(Class<S> nodeType) {
    return nodeType.cast(from());
  }

  /** Returns the node at which this edge ends. */
  N to();

  /**
   * Returns the node at which this edge ends, as the type that the caller knows it to have.
   *
   * @throws ClassCastException if it has another
   */
  default <S extends N> S to(Class<S> nodeType) {
    return nodeType.cast(to());
  }

  /** Returns the type that this edge was made with. */
  T type();

  /** Returns what this edge carries. */
  V value();

  /** Replaces what this edge carries. */
  void value(V value);

  /**
   * Removes this edge from its graph, and leaves its nodes there.
   *
   * @return false if it had been removed already
   */
  boolean remove();
}
