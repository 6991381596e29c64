/**
 * A table's rows and indexes in memory, and the changes that keep them in step. The bytes are drawn
 * in {@code docs/format/tables.md}.
 */
package ptypes.collections.index;
