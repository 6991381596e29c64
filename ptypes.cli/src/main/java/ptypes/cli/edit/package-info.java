/** Changes what is stored: single values, and the indexes of a collection. */
package ptypes.cli.edit;
