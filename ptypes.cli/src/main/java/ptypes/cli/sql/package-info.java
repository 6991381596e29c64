/** Asks a store in SQL, and shows the answer. */
package ptypes.cli.sql;
