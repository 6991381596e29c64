package ptypes.kafka.store;

import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** A key-value store as its task sees it. */
class KeyValueBytesStore extends KeyValueReader
    implements KeyValueStore<Bytes, byte[]>, PartitionStore {
  KeyValueBytesStore(Partition partition) {
    super(partition, IsolationLevel.READ_UNCOMMITTED);
  }

  @Override
  public Partition partition() {
    return partition;
  }

  @Override
  public void put(Bytes key, byte @Nullable [] value) {
    partition.open().put(key.get(), value);
  }

  @Override
  public byte @Nullable [] putIfAbsent(Bytes key, byte @Nullable [] value) {
    byte[] old = get(key);
    if (old == null && value != null) {
      put(key, value);
    }
    return old;
  }

  @Override
  public void putAll(List<KeyValue<Bytes, byte[]>> entries) {
    entries.forEach(entry -> Objects.requireNonNull(entry.key, "key"));
    entries.forEach(entry -> put(entry.key, entry.value));
  }

  @Override
  public byte @Nullable [] delete(Bytes key) {
    byte[] old = get(key);
    put(key, null);
    return old;
  }
}
