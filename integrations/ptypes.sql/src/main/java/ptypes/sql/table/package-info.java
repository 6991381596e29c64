/** A store's collections as tables, and how the rows that a scan asks for are found. */
@NullMarked
package ptypes.sql.table;

import org.jspecify.annotations.NullMarked;
