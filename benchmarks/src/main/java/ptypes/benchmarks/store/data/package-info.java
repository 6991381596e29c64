/** The entries, computed from their index so that any JVM can check any result. */
@NullMarked
package ptypes.benchmarks.store.data;

import org.jspecify.annotations.NullMarked;
