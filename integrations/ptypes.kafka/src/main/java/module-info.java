import org.jspecify.annotations.NullMarked;

/** State stores for Kafka Streams. */
@NullMarked
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"}) // As Kafka ships them.
module ptypes.kafka {
  requires static org.jspecify;
  requires kafka.clients;
  requires transitive kafka.streams;
  requires org.slf4j;
  requires ptypes.collections;

  exports ptypes.kafka;
}
