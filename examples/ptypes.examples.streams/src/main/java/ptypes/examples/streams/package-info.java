/** Kafka Streams on ptypes, in processes that can be killed. */
@NullMarked
package ptypes.examples.streams;

import org.jspecify.annotations.NullMarked;
