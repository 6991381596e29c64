package ptypes.kafka.store;

import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.WindowStore;
import org.apache.kafka.streams.state.WindowStoreIterator;
import org.apache.kafka.streams.state.internals.WithRetentionPeriod;
import org.jspecify.annotations.Nullable;
import ptypes.kafka.store.TimeScan.Bounds;

/** A window store as its task sees it. */
class WindowBytesStore extends WindowReader
    implements WindowStore<Bytes, byte[]>, PartitionStore, WithRetentionPeriod {
  WindowBytesStore(Partition partition, Segments segments, long windowSize) {
    super(partition, segments, windowSize, IsolationLevel.READ_UNCOMMITTED);
  }

  @Override
  public Partition partition() {
    return partition;
  }

  @Override
  public long retentionPeriod() {
    return segments.retention();
  }

  @Override
  public void put(Bytes key, byte @Nullable [] value, long start) {
    // A duplicate has no name by which it could be deleted.
    if (value != null || !segments.hasDuplicates()) {
      partition.open().put(key.get(), start, 0, value);
    }
  }

  @Override
  public WindowStoreIterator<byte[]> fetch(Bytes key, long earliest, long latest) {
    return starts(key, earliest, latest, true);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> fetch(
      @Nullable Bytes from, @Nullable Bytes to, long earliest, long latest) {
    return windows(new Bounds(from, to, earliest, latest, true));
  }

  @Override
  public WindowStoreIterator<byte[]> backwardFetch(Bytes key, long earliest, long latest) {
    return starts(key, earliest, latest, false);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFetch(
      @Nullable Bytes from, @Nullable Bytes to, long earliest, long latest) {
    return windows(new Bounds(from, to, earliest, latest, false));
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> fetchAll(long earliest, long latest) {
    return windows(Bounds.ofFinals(earliest, latest));
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFetchAll(long earliest, long latest) {
    return backwardFetch(null, null, earliest, latest);
  }
}
