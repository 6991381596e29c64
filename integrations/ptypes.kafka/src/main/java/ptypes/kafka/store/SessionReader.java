package ptypes.kafka.store;

import java.time.Instant;
import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.kstream.internals.SessionWindow;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlySessionStore;
import org.jspecify.annotations.Nullable;
import ptypes.kafka.store.TimeScan.Bounds;

/** Reads a session store at one level of isolation. */
class SessionReader implements ReadOnlySessionStore<Bytes, byte[]> {
  final Partition partition;
  final Segments segments;
  private final IsolationLevel level;

  SessionReader(Partition partition, Segments segments, IsolationLevel level) {
    this.partition = partition;
    this.segments = segments;
    this.level = Objects.requireNonNull(level, "level");
  }

  @Override
  public ReadOnlySessionStore<Bytes, byte[]> readOnly(IsolationLevel other) {
    return new SessionReader(partition, segments, other);
  }

  @Override
  public byte @Nullable [] fetchSession(Bytes key, long start, long end) {
    OpenPartition open = partition.open();
    byte[] stored = segments.encode(key.get(), end, start);
    return end < open.timeline().oldest() ? null : open.get(stored, level);
  }

  @Override
  public byte @Nullable [] fetchSession(Bytes key, Instant start, Instant end) {
    return fetchSession(key, Millis.of(start), Millis.of(end));
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> fetch(Bytes key) {
    return findSessions(key, 0, Long.MAX_VALUE);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> fetch(@Nullable Bytes from, @Nullable Bytes to) {
    return findSessions(from, to, 0, Long.MAX_VALUE);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> findSessions(
      Bytes key, long earliestEnd, long latestStart) {
    return findSessions(Objects.requireNonNull(key, "key"), key, earliestEnd, latestStart);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> findSessions(
      Bytes key, Instant earliestEnd, Instant latestStart) {
    return findSessions(key, Millis.of(earliestEnd), Millis.of(latestStart));
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> findSessions(
      @Nullable Bytes from, @Nullable Bytes to, long earliestEnd, long latestStart) {
    return sessions(new Bounds(from, to, earliestEnd, Long.MAX_VALUE, true), latestStart);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> findSessions(
      @Nullable Bytes from, @Nullable Bytes to, Instant earliestEnd, Instant latestStart) {
    return findSessions(from, to, Millis.of(earliestEnd), Millis.of(latestStart));
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFetch(Bytes key) {
    return backwardFindSessions(key, 0, Long.MAX_VALUE);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFetch(
      @Nullable Bytes from, @Nullable Bytes to) {
    return backwardFindSessions(from, to, 0, Long.MAX_VALUE);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFindSessions(
      Bytes key, long earliestEnd, long latestStart) {
    return backwardFindSessions(Objects.requireNonNull(key, "key"), key, earliestEnd, latestStart);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFindSessions(
      Bytes key, Instant earliestEnd, Instant latestStart) {
    return backwardFindSessions(key, Millis.of(earliestEnd), Millis.of(latestStart));
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFindSessions(
      @Nullable Bytes from, @Nullable Bytes to, long earliestEnd, long latestStart) {
    return sessions(new Bounds(from, to, earliestEnd, Long.MAX_VALUE, false), latestStart);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> backwardFindSessions(
      @Nullable Bytes from, @Nullable Bytes to, Instant earliestEnd, Instant latestStart) {
    return backwardFindSessions(from, to, Millis.of(earliestEnd), Millis.of(latestStart));
  }

  /** Returns the sessions that end within the bounds, and start no later than a time. */
  final KeyValueIterator<Windowed<Bytes>, byte[]> sessions(Bounds ends, long latestStart) {
    return new TimeScan<>(
        partition.open(), level, segments, ends, key -> session(key, latestStart));
  }

  private @Nullable Windowed<Bytes> session(byte[] stored, long latestStart) {
    long start = segments.tail(stored);
    return start > latestStart
        ? null
        : new Windowed<>(segments.key(stored), new SessionWindow(start, segments.time(stored)));
  }
}
