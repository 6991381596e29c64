package ptypes.kafka;

import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.kstream.EmitStrategy;
import org.apache.kafka.streams.state.DslKeyValueParams;
import org.apache.kafka.streams.state.DslSessionParams;
import org.apache.kafka.streams.state.DslStoreSuppliers;
import org.apache.kafka.streams.state.DslWindowParams;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.SessionBytesStoreSupplier;
import org.apache.kafka.streams.state.WindowBytesStoreSupplier;
import ptypes.kafka.store.KeyValueSupplier;
import ptypes.kafka.store.SessionSupplier;
import ptypes.kafka.store.WindowSupplier;

/**
 * Has the DSL keep its state in ptypes. Name this class in the application's configuration:
 *
 * {@snippet lang = properties:
 * dsl.store.suppliers.class=ptypes.kafka.PtypesStoreSuppliers
 * }
 *
 * <p>For one operator, give an instance to {@code Materialized.withStoreType} or {@code
 * StreamJoined.withDslStoreSuppliers}.
 */
public final class PtypesStoreSuppliers implements DslStoreSuppliers {
  /** Creates the suppliers, which have no state. */
  public PtypesStoreSuppliers() {}

  @Override
  public KeyValueBytesStoreSupplier keyValueStore(DslKeyValueParams params) {
    return KeyValueSupplier.of(params.name(), params.dslStoreFormat());
  }

  @Override
  public WindowBytesStoreSupplier windowStore(DslWindowParams params) {
    return WindowSupplier.of(params);
  }

  @Override
  public SessionBytesStoreSupplier sessionStore(DslSessionParams params) {
    return SessionSupplier.of(
        params.name(),
        params.storeFormat() == DslStoreFormat.HEADERS,
        params.retentionPeriod(),
        params.emitStrategy().type() == EmitStrategy.StrategyType.ON_WINDOW_CLOSE);
  }
}
