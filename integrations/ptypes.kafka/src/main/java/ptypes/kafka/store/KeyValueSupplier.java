package ptypes.kafka.store;

import java.util.Objects;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.state.HeadersBytesStore;
import org.apache.kafka.streams.state.HeadersBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.TimestampedBytesStore;

/** Makes key-value stores. Kafka tells the form of their values by marker interfaces. */
public class KeyValueSupplier implements KeyValueBytesStoreSupplier {
  private final String name;
  private final DslStoreFormat format;

  private KeyValueSupplier(String name, DslStoreFormat format) {
    this.name = Objects.requireNonNull(name, "name");
    this.format = format;
  }

  public static KeyValueSupplier of(String name, DslStoreFormat format) {
    return format == DslStoreFormat.HEADERS
        ? new HeadersSupplier(name)
        : new KeyValueSupplier(name, format);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String metricsScope() {
    return "ptypes";
  }

  @Override
  public KeyValueStore<Bytes, byte[]> get() {
    Partition partition = new Partition(name, "key-value " + format, null);
    return switch (format) {
      case PLAIN -> new KeyValueBytesStore(partition);
      case TIMESTAMPED -> new TimestampedStore(partition);
      case HEADERS -> new HeadersStore(partition);
    };
  }

  private static final class HeadersSupplier extends KeyValueSupplier
      implements HeadersBytesStoreSupplier {
    HeadersSupplier(String name) {
      super(name, DslStoreFormat.HEADERS);
    }
  }

  private static final class TimestampedStore extends KeyValueBytesStore
      implements TimestampedBytesStore {
    TimestampedStore(Partition partition) {
      super(partition);
    }
  }

  private static final class HeadersStore extends KeyValueBytesStore implements HeadersBytesStore {
    HeadersStore(Partition partition) {
      super(partition);
    }
  }
}
