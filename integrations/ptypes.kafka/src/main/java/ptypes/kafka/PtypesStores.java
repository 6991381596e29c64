package ptypes.kafka;

import java.time.Duration;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.SessionBytesStoreSupplier;
import org.apache.kafka.streams.state.WindowBytesStoreSupplier;
import ptypes.kafka.store.KeyValueSupplier;
import ptypes.kafka.store.SessionSupplier;
import ptypes.kafka.store.WindowSupplier;

/**
 * Suppliers of single stores, for the Processor API and for {@code Materialized.as}. Each method
 * stands in for the one of the same name in Kafka's {@code Stores}.
 *
 * {@snippet :
 * topology.addStateStore(
 *     Stores.keyValueStoreBuilder(
 *         PtypesStores.persistentKeyValueStore("counts"), Serdes.String(), Serdes.Long()),
 *     "counter");
 * }
 *
 * <p>A duration that is negative, or a window that is longer than its retention, is an {@link
 * IllegalArgumentException}.
 */
public final class PtypesStores {
  private PtypesStores() {}

  /** Returns a supplier for {@code Stores.keyValueStoreBuilder}. */
  public static KeyValueBytesStoreSupplier persistentKeyValueStore(String name) {
    return KeyValueSupplier.of(name, DslStoreFormat.PLAIN);
  }

  /** Returns a supplier for {@code Stores.timestampedKeyValueStoreBuilder}. */
  public static KeyValueBytesStoreSupplier persistentTimestampedKeyValueStore(String name) {
    return KeyValueSupplier.of(name, DslStoreFormat.TIMESTAMPED);
  }

  /** Returns a supplier for {@code Stores.timestampedKeyValueStoreWithHeadersBuilder}. */
  public static KeyValueBytesStoreSupplier persistentTimestampedKeyValueStoreWithHeaders(
      String name) {
    return KeyValueSupplier.of(name, DslStoreFormat.HEADERS);
  }

  /**
   * Returns a supplier for {@code Stores.windowStoreBuilder}. A window is kept for {@code
   * retention} from its start. With {@code retainDuplicates} a put adds to the values of its key
   * and window, as a join needs.
   */
  public static WindowBytesStoreSupplier persistentWindowStore(
      String name, Duration retention, Duration windowSize, boolean retainDuplicates) {
    return WindowSupplier.of(name, DslStoreFormat.PLAIN, retention, windowSize, retainDuplicates);
  }

  /** Returns a supplier for {@code Stores.timestampedWindowStoreBuilder}. */
  public static WindowBytesStoreSupplier persistentTimestampedWindowStore(
      String name, Duration retention, Duration windowSize, boolean retainDuplicates) {
    return WindowSupplier.of(
        name, DslStoreFormat.TIMESTAMPED, retention, windowSize, retainDuplicates);
  }

  /** Returns a supplier for {@code Stores.timestampedWindowStoreWithHeadersBuilder}. */
  public static WindowBytesStoreSupplier persistentTimestampedWindowStoreWithHeaders(
      String name, Duration retention, Duration windowSize, boolean retainDuplicates) {
    return WindowSupplier.of(name, DslStoreFormat.HEADERS, retention, windowSize, retainDuplicates);
  }

  /**
   * Returns a supplier for {@code Stores.sessionStoreBuilder}. A session is kept for {@code
   * retention} from its end.
   */
  public static SessionBytesStoreSupplier persistentSessionStore(String name, Duration retention) {
    return SessionSupplier.of(name, /* hasHeaders= */ false, retention, /* emitsFinals= */ false);
  }

  /** Returns a supplier for {@code Stores.sessionStoreWithHeadersBuilder}. */
  public static SessionBytesStoreSupplier persistentSessionStoreWithHeaders(
      String name, Duration retention) {
    return SessionSupplier.of(name, /* hasHeaders= */ true, retention, /* emitsFinals= */ false);
  }
}
