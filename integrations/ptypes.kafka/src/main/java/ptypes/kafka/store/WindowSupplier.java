package ptypes.kafka.store;

import java.time.Duration;
import java.util.Objects;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.kstream.EmitStrategy;
import org.apache.kafka.streams.kstream.EmitStrategy.StrategyType;
import org.apache.kafka.streams.state.DslWindowParams;
import org.apache.kafka.streams.state.HeadersBytesStore;
import org.apache.kafka.streams.state.HeadersBytesStoreSupplier;
import org.apache.kafka.streams.state.TimestampedBytesStore;
import org.apache.kafka.streams.state.WindowBytesStoreSupplier;
import org.apache.kafka.streams.state.WindowStore;

/** Makes window stores. Kafka tells the form of their values by marker interfaces. */
public class WindowSupplier implements WindowBytesStoreSupplier {
  private final String name;
  private final DslStoreFormat format;
  private final Segments segments;
  private final long windowSize;

  private WindowSupplier(String name, DslStoreFormat format, Segments segments, long windowSize) {
    this.name = name;
    this.format = format;
    this.segments = segments;
    this.windowSize = windowSize;
  }

  public static WindowSupplier of(
      String name,
      DslStoreFormat format,
      Duration retention,
      Duration windowSize,
      boolean retainDuplicates) {
    return of(
        new DslWindowParams(
            name,
            retention,
            windowSize,
            retainDuplicates,
            EmitStrategy.onWindowUpdate(),
            false,
            format));
  }

  public static WindowSupplier of(DslWindowParams params) {
    long retention = Millis.of(params.retentionPeriod(), "retention");
    long size = Millis.of(params.windowSize(), "window size");
    if (size > retention) {
      throw new IllegalArgumentException(
          "The windows of %s last %s, but are kept for only %s"
              .formatted(params.name(), params.windowSize(), params.retentionPeriod()));
    }
    Segments segments;
    if (params.emitStrategy().type() != StrategyType.ON_WINDOW_CLOSE || params.retainDuplicates()) {
      segments = Segments.ofWindows(retention, params.retainDuplicates());
    } else if (params.isSlidingWindow()) {
      segments = Segments.ofFinalSlidingWindows(retention);
    } else {
      segments = Segments.ofFinalWindows(retention, size);
    }
    DslStoreFormat format =
        Objects.requireNonNullElse(params.dslStoreFormat(), DslStoreFormat.TIMESTAMPED);
    return format == DslStoreFormat.HEADERS
        ? new HeadersSupplier(params.name(), segments, size)
        : new WindowSupplier(params.name(), format, segments, size);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String metricsScope() {
    return "ptypes-window";
  }

  @Override
  public long segmentIntervalMs() {
    return segments.interval();
  }

  @Override
  public long windowSize() {
    return windowSize;
  }

  @Override
  public boolean retainDuplicates() {
    return segments.hasDuplicates();
  }

  @Override
  public long retentionPeriod() {
    return segments.retention();
  }

  @Override
  public WindowStore<Bytes, byte[]> get() {
    Partition partition = new Partition(name, "window " + format + segments.describe(), segments);
    return switch (format) {
      case PLAIN -> new WindowBytesStore(partition, segments, windowSize);
      case TIMESTAMPED -> new TimestampedStore(partition, segments, windowSize);
      case HEADERS -> new HeadersStore(partition, segments, windowSize);
    };
  }

  private static final class HeadersSupplier extends WindowSupplier
      implements HeadersBytesStoreSupplier {
    HeadersSupplier(String name, Segments segments, long windowSize) {
      super(name, DslStoreFormat.HEADERS, segments, windowSize);
    }
  }

  private static class TimestampedStore extends WindowBytesStore implements TimestampedBytesStore {
    TimestampedStore(Partition partition, Segments segments, long windowSize) {
      super(partition, segments, windowSize);
    }
  }

  private static final class HeadersStore extends TimestampedStore implements HeadersBytesStore {
    HeadersStore(Partition partition, Segments segments, long windowSize) {
      super(partition, segments, windowSize);
    }
  }
}
