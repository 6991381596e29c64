/** Puts the rows of a table into a store, all or nothing. */
package ptypes.cli.load;
