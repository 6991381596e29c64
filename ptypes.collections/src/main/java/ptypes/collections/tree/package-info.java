/**
 * The B+tree under the sorted collections and the graph.
 *
 * <p>{@link ptypes.collections.tree.TreeLayout} says how trees of one type lie in memory, {@link
 * ptypes.collections.tree.Tree} is one of them in one transaction, and a {@link
 * ptypes.collections.tree.Cursor} is a place in it. Branches count the entries beneath each child,
 * so a place can also be found by its rank. Nodes have no links to their siblings, so a change
 * touches one path. The bytes are drawn in {@code docs/format/sorted-trees.md}.
 */
package ptypes.collections.tree;
