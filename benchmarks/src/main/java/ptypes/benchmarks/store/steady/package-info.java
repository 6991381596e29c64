/** The JMH benchmarks. Not null-marked, since JMH fills their fields after construction. */
package ptypes.benchmarks.store.steady;
