/** The standard streams: results, notes, failures and progress. */
package ptypes.cli.console;
