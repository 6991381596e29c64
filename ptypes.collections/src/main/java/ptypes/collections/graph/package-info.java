/**
 * A stored property graph. Start at {@link ptypes.collections.graph.Graph}.
 *
 * <p>A graph, its edges and its streams belong to one transaction and its thread, and throw {@link
 * IllegalStateException} once it has ended. Nothing in a graph is null, and a wrong argument
 * changes nothing.
 *
 * <p>The store alone implements these interfaces, and later releases may add methods to them.
 */
package ptypes.collections.graph;
