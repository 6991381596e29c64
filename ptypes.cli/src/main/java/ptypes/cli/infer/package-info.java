/** Finds the type that holds all values of a column without loss. */
package ptypes.cli.infer;
