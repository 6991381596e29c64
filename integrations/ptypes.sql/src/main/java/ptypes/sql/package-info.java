/**
 * A read-only JDBC driver for {@code jdbc:ptypes:PATH}. The packages below this one are not API.
 */
@NullMarked
package ptypes.sql;

import org.jspecify.annotations.NullMarked;
