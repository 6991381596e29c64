/**
 * State stores for Kafka Streams. {@link ptypes.kafka.PtypesStoreSuppliers} switches a whole
 * application over, and {@link ptypes.kafka.PtypesStores} makes single stores.
 *
 * <p>A store may be read from any thread. It fails with Kafka's exceptions: {@code
 * TaskCorruptedException} if it is damaged and its changelog can rebuild it, {@code
 * InvalidStateStoreException} if it is closed, and otherwise {@code ProcessorStateException}.
 */
package ptypes.kafka;
