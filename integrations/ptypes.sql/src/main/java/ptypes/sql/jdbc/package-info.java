/** Connections, statements, results and metadata. */
@NullMarked
package ptypes.sql.jdbc;

import org.jspecify.annotations.NullMarked;
