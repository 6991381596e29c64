/**
 * Finds the rows of a selection. The {@link ptypes.collections.planner.Planner} weighs each {@code
 * Access} to them by the trees' counts, and a {@link ptypes.collections.planner.Plan} tests, sorts
 * and slices what the best one gives.
 */
package ptypes.collections.planner;
