/** ptypes beside RocksDB as the state store of Kafka Streams. */
@NullMarked
package ptypes.benchmarks.kafka;

import org.jspecify.annotations.NullMarked;
