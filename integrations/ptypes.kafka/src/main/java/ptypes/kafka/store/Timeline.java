package ptypes.kafka.store;

import org.apache.kafka.common.metrics.Sensor;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.metrics.StreamsMetricsImpl;
import org.apache.kafka.streams.processor.internals.metrics.TaskMetrics;
import org.jspecify.annotations.Nullable;
import ptypes.kafka.file.StateFile;

/** How far a window or session store has come in time, and so what has expired. */
final class Timeline {
  private final Segments segments;
  private final StateFile file;
  private final @Nullable Sensor dropped;
  private volatile long streamTime;
  private volatile long sequence;

  Timeline(Segments segments, StateFile file, StateStoreContext context) {
    this.segments = segments;
    this.file = file;
    this.streamTime = file.checkpoint().streamTime();
    this.sequence = file.checkpoint().sequence();
    this.dropped =
        context.metrics() instanceof StreamsMetricsImpl metrics
            ? TaskMetrics.droppedRecordsSensor(
                Thread.currentThread().getName(), context.taskId().toString(), metrics)
            : null;
  }

  long streamTime() {
    return streamTime;
  }

  long sequence() {
    return sequence;
  }

  /** Returns the earliest time that has not expired. */
  long oldest() {
    return segments.oldest(streamTime);
  }

  long oldestKept() {
    return segments.oldestKept(streamTime);
  }

  /** Returns the second key that an entry is stored under, if there is one. */
  byte @Nullable [] twin(byte[] stored) {
    return segments.hasTimeOrder() ? segments.toTimeOrder(stored) : null;
  }

  /** Takes note of a write, and returns its key in the file, or null if it comes too late. */
  byte @Nullable [] admit(byte[] key, long time, long tail) {
    byte[] stored = admit(key, time, tail, 0);
    if (stored == null && dropped != null) {
      dropped.record();
    }
    return stored;
  }

  /** Does the same for the changelog's record at an offset. */
  byte @Nullable [] admitLogged(byte[] logged, long offset) {
    byte[] key = segments.loggedKey(logged);
    return admit(key, segments.time(logged), segments.tail(logged), offset + 1);
  }

  /**
   * The changelog numbers duplicates from zero again at each start, so its numbers can clash. Those
   * from its offsets cannot, and are the same when a record is restored twice, wherever each
   * restore began. Ours start at one, so a record's is its offset plus one.
   */
  private byte @Nullable [] admit(byte[] key, long time, long tail, long leastNumber) {
    if (time > streamTime) {
      long expired = segments.segment(oldestKept());
      streamTime = time;
      if (segments.segment(oldestKept()) > expired) {
        file.expireBelow(Segments.floor(segments.segment(oldestKept())));
      }
    }
    if (time < oldestKept()) {
      return null;
    } else if (segments.hasDuplicates()) {
      sequence = Math.max(sequence + 1, leastNumber);
      return segments.encode(key, time, sequence);
    }
    return segments.encode(key, time, tail);
  }
}
