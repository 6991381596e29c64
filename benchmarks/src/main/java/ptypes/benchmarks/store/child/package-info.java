/** Measurements that need a JVM of their own. Each prints its figures as {@code name=value}. */
@NullMarked
package ptypes.benchmarks.store.child;

import org.jspecify.annotations.NullMarked;
