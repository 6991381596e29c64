/** The command line: one class for each command, with its options and its help. */
package ptypes.cli.command;
