/**
 * The sorted dict, set and list. Each is a {@code java.util} face on a {@code Range} of one tree,
 * so a whole collection and its views are the same code.
 */
package ptypes.collections.sorted;
