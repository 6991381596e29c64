/** Kafka's three kinds of store, each on one {@link ptypes.kafka.file.StateFile}. */
package ptypes.kafka.store;
