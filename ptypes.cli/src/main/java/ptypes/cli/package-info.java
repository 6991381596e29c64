/**
 * The {@code ptypes} command. Each command is a class of {@code ptypes.cli.command}. An import goes
 * through {@code table}, {@code infer} and {@code load}; {@code export} goes the other way.
 */
package ptypes.cli;
