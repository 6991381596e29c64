/**
 * Work as a server gives it: many threads, a large or cold file, and garbage. Each main class times
 * every operation, and prints its figures as those of {@code child} do.
 */
@NullMarked
package ptypes.benchmarks.store.server;

import org.jspecify.annotations.NullMarked;
