/** What generated code calls. */
@NullMarked
package ptypes.sql.runtime;

import org.jspecify.annotations.NullMarked;
