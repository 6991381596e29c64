/** Figures as a Markdown table and as a chart. */
@NullMarked
package ptypes.benchmarks.store.report;

import org.jspecify.annotations.NullMarked;
