/** From a syntax tree to code that Calcite generates. */
@NullMarked
package ptypes.sql.plan;

import org.jspecify.annotations.NullMarked;
