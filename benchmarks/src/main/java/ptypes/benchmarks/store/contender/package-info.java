/** One class for each contender, set up as its own documentation advises. */
@NullMarked
package ptypes.benchmarks.store.contender;

import org.jspecify.annotations.NullMarked;
