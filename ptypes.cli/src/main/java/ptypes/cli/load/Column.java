package ptypes.cli.load;

import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.cli.value.Notation;

/**
 * A column to import.
 *
 * @param index its place in a row
 * @param chosen the type that the user gave it, if any
 */
record Column(int index, String name, Notation notation, boolean isKey, @Nullable Type chosen) {}
