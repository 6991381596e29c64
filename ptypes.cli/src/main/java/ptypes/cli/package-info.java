/**
 * The {@code ptypes} command. Each command is a class of {@code ptypes.cli.command}. An import goes
 * through {@code table}, {@code infer} and {@code load}; {@code export} goes the other way, and
 * {@code edit} changes single values and indexes.
 */
package ptypes.cli;
