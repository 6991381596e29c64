/**
 * Any stored collection as rows and columns that can be filtered, sorted and paged. All of it
 * belongs to one transaction.
 */
package ptypes.cli.browse.grid;
