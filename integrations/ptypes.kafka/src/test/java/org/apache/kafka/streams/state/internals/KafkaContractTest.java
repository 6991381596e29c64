package org.apache.kafka.streams.state.internals;

import java.time.Duration;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.SessionStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.WindowStore;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import ptypes.kafka.PtypesStores;

/** Kafka's own suites for its stores. They can be extended only from its package. */
class KafkaContractTest {
  private int stores;

  /** Some tests open a second store in the folder of their first, which they leave open. */
  private String newName() {
    return "store-" + stores++;
  }

  @Nested
  class KeyValues extends AbstractKeyValueStoreTest {
    @Override
    @SuppressWarnings("unchecked") // The suite gives the context the serdes that it asks for.
    protected <K, V> KeyValueStore<K, V> createKeyValueStore(StateStoreContext task) {
      KeyValueStore<K, V> built =
          Stores.keyValueStoreBuilder(
                  PtypesStores.persistentKeyValueStore("my-store"),
                  (Serde<K>) task.keySerde(),
                  (Serde<V>) task.valueSerde())
              .build();
      built.init(task, built);
      return built;
    }
  }

  @Nested
  class TransactionalKeyValues extends KeyValues {
    @Override
    boolean transactional() {
      return true;
    }
  }

  @Nested
  class Windows extends AbstractWindowBytesStoreTest {
    @Override
    <K, V> WindowStore<K, V> buildWindowStore(
        long retention, long size, boolean duplicates, Serde<K> keys, Serde<V> values) {
      return Stores.windowStoreBuilder(
              PtypesStores.persistentWindowStore(
                  newName(), Duration.ofMillis(retention), Duration.ofMillis(size), duplicates),
              keys,
              values)
          .build();
    }
  }

  @Nested
  class TransactionalWindows extends Windows {
    @Override
    boolean transactional() {
      return true;
    }
  }

  @Nested
  class Sessions extends AbstractSessionBytesStoreTest {
    @Override
    <K, V> SessionStore<K, V> buildSessionStore(long retention, Serde<K> keys, Serde<V> values) {
      return Stores.sessionStoreBuilder(
              PtypesStores.persistentSessionStore(newName(), Duration.ofMillis(retention)),
              keys,
              values)
          .build();
    }

    @Override
    @Test
    @Disabled("It reads and restores a closed store, which ours refuses. See RestoreTest.")
    public void shouldRestore() {}

    /** The persistent kind of which the suite expects most. */
    @Override
    StoreType storeType() {
      return StoreType.RocksDBTimeOrderedSessionStoreWithIndex;
    }
  }

  @Nested
  class TransactionalSessions extends Sessions {
    @Override
    boolean transactional() {
      return true;
    }
  }
}
