package ptypes.kafka.store;

import java.time.Instant;
import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.kstream.internals.TimeWindow;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyWindowStore;
import org.apache.kafka.streams.state.WindowStoreIterator;
import org.jspecify.annotations.Nullable;
import ptypes.kafka.store.TimeScan.Bounds;

/** Reads a window store at one level of isolation. */
class WindowReader implements ReadOnlyWindowStore<Bytes, byte[]> {
  final Partition partition;
  final Segments segments;
  private final long windowSize;
  private final IsolationLevel level;

  WindowReader(Partition partition, Segments segments, long windowSize, IsolationLevel level) {
    this.partition = partition;
    this.segments = segments;
    this.windowSize = windowSize;
    this.level = Objects.requireNonNull(level, "level");
  }

  @Override
  public ReadOnlyWindowStore<Bytes, byte[]> readOnly(IsolationLevel other) {
    return new WindowReader(partition, segments, windowSize, other);
  }

  /** With duplicates, this finds only the store's last write, as it does in RocksDB. */
  @Override
  public byte @Nullable [] fetch(Bytes key, long start) {
    OpenPartition open = partition.open();
    byte[] stored = segments.encode(key.get(), start, open.timeline().sequence());
    return start < open.timeline().oldest() ? null : open.get(stored, level);
  }

  @Override
  public WindowStoreIterator<byte[]> fetch(Bytes key, Instant earliest, Instant latest) {
    return starts(key, Millis.of(earliest), Millis.of(latest), true);
  }

  @Override
  public WindowStoreIterator<byte[]> backwardFetch(Bytes key, Instant earliest, Instant latest) {
    return starts(key, Millis.of(earliest), Millis.of(latest), false);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> fetch(
      @Nullable Bytes from, @Nullable Bytes to, Instant earliest, Instant latest) {
    return windows(new Bounds(from, to, Millis.of(earliest), Millis.of(latest), true));
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFetch(
      @Nullable Bytes from, @Nullable Bytes to, Instant earliest, Instant latest) {
    return windows(new Bounds(from, to, Millis.of(earliest), Millis.of(latest), false));
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> fetchAll(Instant earliest, Instant latest) {
    return fetch(null, null, earliest, latest);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFetchAll(
      Instant earliest, Instant latest) {
    return backwardFetch(null, null, earliest, latest);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> all() {
    return windows(new Bounds(null, null, 0, Long.MAX_VALUE, true));
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardAll() {
    return windows(new Bounds(null, null, 0, Long.MAX_VALUE, false));
  }

  final WindowStoreIterator<byte[]> starts(Bytes key, long earliest, long latest, boolean forward) {
    Bounds bounds = new Bounds(Objects.requireNonNull(key, "key"), key, earliest, latest, forward);
    return new Starts(partition.open(), level, segments, bounds);
  }

  final KeyValueIterator<Windowed<Bytes>, byte[]> windows(Bounds bounds) {
    return new TimeScan<>(partition.open(), level, segments, bounds, this::window);
  }

  private Windowed<Bytes> window(byte[] stored) {
    long start = segments.time(stored);
    long end = start + windowSize < start ? Long.MAX_VALUE : start + windowSize;
    return new Windowed<>(segments.key(stored), new TimeWindow(start, end));
  }

  private static final class Starts extends TimeScan<Long> implements WindowStoreIterator<byte[]> {
    Starts(OpenPartition open, IsolationLevel level, Segments segments, Bounds bounds) {
      super(open, level, segments, bounds, segments::time);
    }
  }
}
