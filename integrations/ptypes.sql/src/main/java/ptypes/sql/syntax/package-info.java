/** From text to Calcite's syntax tree, and what to say about a mistake. */
@NullMarked
package ptypes.sql.syntax;

import org.jspecify.annotations.NullMarked;
