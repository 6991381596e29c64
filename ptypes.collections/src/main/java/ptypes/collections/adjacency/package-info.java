/**
 * The property graph, as trees of numbers. Nodes, types and edges get ids that are never used
 * again, and each edge is filed twice, under the node at either end and then its type. So the edges
 * of one type at one node are neighbours in a tree, and nothing here holds an address. The bytes
 * are drawn in {@code docs/format/graphs.md}.
 */
package ptypes.collections.adjacency;
