/** What every contender is asked to do. A table is used by one thread, a reader likewise. */
@NullMarked
package ptypes.benchmarks.store.table;

import org.jspecify.annotations.NullMarked;
