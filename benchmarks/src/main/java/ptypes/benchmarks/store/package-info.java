/** The store beside its peers: the command behind {@code benchmarks/run}. */
@NullMarked
package ptypes.benchmarks.store;

import org.jspecify.annotations.NullMarked;
