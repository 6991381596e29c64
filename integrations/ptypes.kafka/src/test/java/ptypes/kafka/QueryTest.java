package ptypes.kafka;

import static org.apache.kafka.common.IsolationLevel.READ_COMMITTED;
import static org.apache.kafka.common.IsolationLevel.READ_UNCOMMITTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.kafka.Task.CHANGELOG;
import static ptypes.kafka.Task.bytes;
import static ptypes.kafka.Task.drain;
import static ptypes.kafka.Task.key;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.errors.InvalidStateStoreException;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.kstream.internals.SessionWindow;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.query.FailureReason;
import org.apache.kafka.streams.query.KeyQuery;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.query.RangeQuery;
import org.apache.kafka.streams.query.WindowKeyQuery;
import org.apache.kafka.streams.query.WindowRangeQuery;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.SessionStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.WindowStore;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Interactive queries. {@link ModelTest} has the first version of the API at length. */
class QueryTest {
  private static final Duration HOUR = Duration.ofHours(1);

  @TempDir Path folder;
  private Task task;

  @BeforeEach
  void createTask() {
    task = Task.logged(folder, Map.of(Task.TRANSACTIONAL, true, Task.BUFFER, 1000));
  }

  private static <R> QueryResult<R> ask(StateStore store, Query<R> query, IsolationLevel level) {
    return store.query(query, PositionBound.unbounded(), new QueryConfig(false, level));
  }

  private static Position at(long offset) {
    return Position.emptyPosition().withComponent("in", 0, offset);
  }

  @Test
  void eachLevelHasItsOwnValuesAndPosition() {
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    task.at(1);
    store.put(key("a"), bytes("old"));
    store.commit(Map.of(CHANGELOG, 0L));
    task.at(2);
    store.put(key("a"), bytes("new"));

    KeyQuery<Bytes, byte[]> query = KeyQuery.withKey(key("a"));
    assertThat(ask(store, query, READ_COMMITTED).getResult()).isEqualTo(bytes("old"));
    assertThat(ask(store, query, READ_COMMITTED).getPosition()).isEqualTo(at(1));
    assertThat(ask(store, query, READ_UNCOMMITTED).getResult()).isEqualTo(bytes("new"));
    assertThat(ask(store, query, READ_UNCOMMITTED).getPosition()).isEqualTo(at(2));
    QueryConfig committed = new QueryConfig(false, READ_COMMITTED);
    assertThat(store.query(query, PositionBound.at(at(2)), committed).getFailureReason())
        .isEqualTo(FailureReason.NOT_UP_TO_BOUND);
    store.close();
  }

  @Test
  void aWindowQueryShowsNothingPastItsPosition() {
    WindowStore<Bytes, byte[]> store =
        task.open(PtypesStores.persistentWindowStore(Task.STORE, HOUR, HOUR, false).get());
    store.put(key("a"), bytes(1), 5);
    WindowKeyQuery<Bytes, byte[]> query =
        WindowKeyQuery.withKeyAndWindowStartRange(
            key("a"), Instant.EPOCH, Instant.EPOCH.plus(HOUR));
    KeyValueIterator<Long, byte[]> found = ask(store, query, READ_UNCOMMITTED).getResult();
    store.put(key("a"), bytes(2), 6);
    assertThat(drain(found)).containsExactly("5=1");
    assertThat(drain(ask(store, query, READ_COMMITTED).getResult())).isEmpty();
    store.close();
  }

  /** As in RocksDB, only its own start finds it. */
  @Test
  void aWindowBeforeTheEpochLastsUntilItExpires() {
    WindowStore<Bytes, byte[]> store =
        task.open(PtypesStores.persistentWindowStore(Task.STORE, HOUR, HOUR, false).get());
    store.put(key("a"), bytes("early"), -5);
    store.put(key("a"), bytes("late"), 5);
    assertThat(store.fetch(key("a"), -5)).isEqualTo(bytes("early"));
    assertThat(drain(store.fetch(key("a"), -9, 9))).containsExactly("5=late");
    store.put(key("b"), bytes("later"), HOUR.toMillis());
    assertThat(store.fetch(key("a"), -5)).isNull();
    store.close();
  }

  @Test
  void sessionsAreFoundByKey() {
    SessionStore<Bytes, byte[]> store =
        task.open(PtypesStores.persistentSessionStore(Task.STORE, HOUR).get());
    store.put(new Windowed<>(key("a"), new SessionWindow(1, 2)), bytes("x"));
    WindowRangeQuery<Bytes, byte[]> query = WindowRangeQuery.withKey(key("a"));
    assertThat(drain(ask(store, query, READ_UNCOMMITTED).getResult())).containsExactly("[a@1/2]=x");
    store.close();
  }

  @Test
  void anotherThreadSeesWholeCommitsAtTheirPositions() {
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    Runnable writer =
        () -> {
          for (long round = 0; round < 150; round++) {
            task.at(round);
            for (int i = 0; i < 120; i++) {
              store.put(key(i), bytes(round));
            }
            store.commit(Map.of(CHANGELOG, round));
          }
        };
    CompletableFuture<Void> writing = CompletableFuture.runAsync(writer);
    for (boolean isLast = false; !isLast; ) {
      isLast = writing.isDone();
      QueryResult<KeyValueIterator<Bytes, byte[]>> result =
          ask(store, RangeQuery.<Bytes, byte[]>withNoBounds(), READ_COMMITTED);
      Long round = result.getPosition().getPartitionPositions("in").get(0);
      assertThat(drain(result.getResult()))
          .hasSize(round == null ? 0 : 120)
          .allMatch(entry -> entry.endsWith("=" + round));
    }
    writing.join();
    store.close();
  }

  @Test
  void anIteratorKeepsItsMomentAndEndsWithTheStore() {
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    store.put(key("a"), bytes(1));
    KeyValueIterator<Bytes, byte[]> early = store.all();
    KeyValueIterator<Bytes, byte[]> leaked = store.all();
    store.delete(key("a"));
    assertThat(drain(early)).containsExactly("a=1");
    store.close();
    assertThatThrownBy(leaked::hasNext).isInstanceOf(InvalidStateStoreException.class);
    assertThatThrownBy(() -> store.get(key("a"))).isInstanceOf(InvalidStateStoreException.class);
  }

  @Test
  void aPrefixMayEndInTheGreatestByte() {
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    for (byte[] key : new byte[][] {{1, -1}, {1, -1, 0}, {2}, {-1, -1}}) {
      store.put(Bytes.wrap(key), bytes(""));
    }
    ByteArraySerializer raw = new ByteArraySerializer();
    assertThat(drain(store.prefixScan(new byte[] {1, -1}, raw))).hasSize(2);
    assertThat(drain(store.prefixScan(new byte[] {-1}, raw))).hasSize(1);
    assertThat(drain(store.prefixScan(new byte[0], raw))).hasSize(4);
    store.close();
  }

  /** The cache merges its entries with ours, which goes wrong unless the two orders agree. */
  @Test
  void windowsComeInTheOrderOfKafkasCache() {
    WindowStore<Bytes, byte[]> cached =
        task.open(
            Stores.windowStoreBuilder(
                    PtypesStores.persistentWindowStore(Task.STORE, HOUR, HOUR, false),
                    Serdes.Bytes(),
                    Serdes.ByteArray())
                .withCachingEnabled()
                .build());
    WindowStore<Bytes, byte[]> model =
        task.open(Stores.inMemoryWindowStore("model", HOUR, HOUR, false).get());
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      Bytes key = key(random.nextInt(120));
      long start = 600_000L * random.nextInt(6);
      cached.put(key, bytes(i), start);
      model.put(key, bytes(i), start);
    }
    List<String> expected = drain(model.all());
    assertThat(drain(cached.all())).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(drain(cached.backwardAll())).containsExactlyInAnyOrderElementsOf(expected);
    cached.close();
  }
}
