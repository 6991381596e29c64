/** What is measured, for whom, and against which targets. */
@NullMarked
package ptypes.benchmarks.store.plan;

import org.jspecify.annotations.NullMarked;
