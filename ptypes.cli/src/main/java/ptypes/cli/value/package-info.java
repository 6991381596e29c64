/** Single values and names as text: how people write them, and how the command does. */
package ptypes.cli.value;
