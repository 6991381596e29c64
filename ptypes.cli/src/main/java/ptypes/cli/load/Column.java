package ptypes.cli.load;

import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.cli.infer.Spelling;

/**
 * A column to import.
 *
 * @param index its place in a row
 * @param isKey whether it is the key of a dict, or one of the columns that find a table's row
 * @param chosen the type that the user gave it, if any
 */
record Column(int index, String name, Spelling spelling, boolean isKey, @Nullable Type chosen) {}
