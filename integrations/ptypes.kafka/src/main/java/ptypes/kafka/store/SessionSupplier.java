package ptypes.kafka.store;

import java.time.Duration;
import java.util.Objects;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.HeadersBytesStore;
import org.apache.kafka.streams.state.HeadersBytesStoreSupplier;
import org.apache.kafka.streams.state.SessionBytesStoreSupplier;
import org.apache.kafka.streams.state.SessionStore;

/** Makes session stores. Kafka tells the form of their values by marker interfaces. */
public class SessionSupplier implements SessionBytesStoreSupplier {
  final String name;
  final Segments segments;

  private SessionSupplier(String name, Segments segments) {
    this.name = Objects.requireNonNull(name, "name");
    this.segments = segments;
  }

  /** Returns a supplier. With {@code emitsFinals}, its stores find sessions in order of time. */
  public static SessionSupplier of(
      String name, boolean hasHeaders, Duration retention, boolean emitsFinals) {
    Segments segments = Segments.ofSessions(Millis.of(retention, "retention"), emitsFinals);
    return hasHeaders ? new HeadersSupplier(name, segments) : new SessionSupplier(name, segments);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String metricsScope() {
    return "ptypes-session";
  }

  @Override
  public long segmentIntervalMs() {
    return segments.interval();
  }

  @Override
  public long retentionPeriod() {
    return segments.retention();
  }

  @Override
  public SessionStore<Bytes, byte[]> get() {
    return new SessionBytesStore(partition("PLAIN"), segments);
  }

  final Partition partition(String format) {
    return new Partition(name, "session " + format + segments.describe(), segments);
  }

  private static final class HeadersSupplier extends SessionSupplier
      implements HeadersBytesStoreSupplier {
    HeadersSupplier(String name, Segments segments) {
      super(name, segments);
    }

    @Override
    public SessionStore<Bytes, byte[]> get() {
      return new HeadersStore(partition("HEADERS"), segments);
    }
  }

  private static final class HeadersStore extends SessionBytesStore implements HeadersBytesStore {
    HeadersStore(Partition partition, Segments segments) {
      super(partition, segments);
    }
  }
}
