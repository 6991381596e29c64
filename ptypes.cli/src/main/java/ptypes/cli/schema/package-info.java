/** Prints the types of a store, for people or for the Java compiler. */
package ptypes.cli.schema;
