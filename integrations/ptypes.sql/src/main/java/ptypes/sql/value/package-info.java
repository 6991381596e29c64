/** Single values: as the store has them, as Calcite computes with them, and as text. */
@NullMarked
package ptypes.sql.value;

import org.jspecify.annotations.NullMarked;
