package ptypes.kafka.store;

import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.RecordBatchingStateRestoreCallback;
import org.jspecify.annotations.Nullable;

/** One task's part of a store. Kafka may close it and open it again. */
final class Partition {
  final String name;
  private final String layout;
  private final @Nullable Segments segments;
  private volatile @Nullable OpenPartition current;

  /** Creates a closed partition, which is of windows or sessions if it has segments. */
  Partition(String name, String layout, @Nullable Segments segments) {
    this.name = name;
    this.layout = layout;
    this.segments = segments;
  }

  void init(StateStoreContext context, @Nullable StateStore root) {
    close();
    OpenPartition opened = new OpenPartition(name, layout, segments, context);
    current = opened;
    if (root != null) {
      context.register(root, (RecordBatchingStateRestoreCallback) opened::restore);
    }
  }

  @Nullable OpenPartition ifOpen() {
    return current;
  }

  OpenPartition open() {
    OpenPartition opened = current;
    if (opened == null) {
      throw closed(name);
    }
    return opened;
  }

  static InvalidStateStoreException closed(String name) {
    return new InvalidStateStoreException("The store " + name + " is closed");
  }

  void close() {
    OpenPartition opened = current;
    current = null;
    if (opened != null) {
      opened.close();
    }
  }
}
