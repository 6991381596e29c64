package ptypes.kafka.store;

import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.SessionStore;
import org.apache.kafka.streams.state.internals.WithRetentionPeriod;
import org.jspecify.annotations.Nullable;
import ptypes.kafka.store.TimeScan.Bounds;

/** A session store as its task sees it. */
class SessionBytesStore extends SessionReader
    implements SessionStore<Bytes, byte[]>, PartitionStore, WithRetentionPeriod {
  SessionBytesStore(Partition partition, Segments segments) {
    super(partition, segments, IsolationLevel.READ_UNCOMMITTED);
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
  public void put(Windowed<Bytes> session, byte @Nullable [] value) {
    partition
        .open()
        .put(session.key().get(), session.window().end(), session.window().start(), value);
  }

  @Override
  public void remove(Windowed<Bytes> session) {
    put(session, null);
  }

  @Override
  public KeyValueIterator<Windowed<Bytes>, byte[]> findSessions(long earliestEnd, long latestEnd) {
    return sessions(Bounds.ofFinals(earliestEnd, latestEnd), Long.MAX_VALUE);
  }
}
