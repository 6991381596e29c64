/** What users hold of a table and its queries, and the type that the store is offered. */
package ptypes.collections.table;
