/** Reads files as people save them into rows of cells. It knows nothing of types or stores. */
package ptypes.cli.table;
