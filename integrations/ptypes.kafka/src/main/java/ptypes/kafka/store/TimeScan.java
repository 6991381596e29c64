package ptypes.kafka.store;

import java.util.List;
import java.util.function.Function;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;
import ptypes.kafka.buffer.Span;

/**
 * A scan of the windows or sessions within some bounds that have not expired. As Kafka's contract
 * asks, it begins at its first use, and just ends when it is closed.
 *
 * @param <K> the keys that it gives
 */
class TimeScan<K> extends Scan<K> {
  /**
   * Inclusive bounds. A key that is null leaves that end open.
   *
   * @param isForFinals whether to include what has expired but is {@linkplain Segments#reprieve
   *     kept}
   */
  record Bounds(
      @Nullable Bytes from,
      @Nullable Bytes to,
      long earliest,
      long latest,
      boolean forward,
      boolean isForFinals) {
    Bounds(@Nullable Bytes from, @Nullable Bytes to, long earliest, long latest, boolean forward) {
      this(from, to, earliest, latest, forward, false);
    }

    /** Returns the bounds with which the DSL looks for the final results of closed windows. */
    static Bounds ofFinals(long earliest, long latest) {
      return new Bounds(null, null, earliest, latest, true, true);
    }
  }

  private final Segments segments;
  private final Bounds bounds;
  private final Function<byte[], @Nullable K> decoder;
  private long earliest;

  /** Creates a scan that also leaves out the keys for which {@code decoder} gives null. */
  TimeScan(
      OpenPartition partition,
      IsolationLevel level,
      Segments segments,
      Bounds bounds,
      Function<byte[], @Nullable K> decoder) {
    super(partition, level);
    this.segments = segments;
    this.bounds = bounds;
    this.decoder = decoder;
  }

  @Override
  final List<Span> spans() {
    Timeline timeline = partition.timeline();
    long oldest = bounds.isForFinals ? timeline.oldestKept() : timeline.oldest();
    earliest = Math.max(Math.max(bounds.earliest, 0), oldest);
    long latest = Math.min(bounds.latest, timeline.streamTime());
    if (isBackwards(bounds.from, bounds.to) || earliest > latest) {
      return List.of();
    }
    return isInTimeOrder()
        ? segments.timeSpans(earliest, latest)
        : segments.spans(bounds.from, bounds.to, earliest, latest, bounds.forward);
  }

  private boolean isInTimeOrder() {
    return bounds.isForFinals && segments.hasTimeOrder();
  }

  @Override
  final @Nullable K decode(byte[] found) {
    byte[] stored = isInTimeOrder() ? segments.fromTimeOrder(found) : found;
    long time = segments.time(stored);
    return time >= earliest
            && time <= bounds.latest
            && segments.isBetween(stored, bounds.from, bounds.to)
        ? decoder.apply(stored)
        : null;
  }

  @Override
  final boolean hasNextWhenClosed() {
    return false;
  }
}
