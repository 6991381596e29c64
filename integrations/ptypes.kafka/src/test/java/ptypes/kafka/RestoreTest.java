package ptypes.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.kafka.Task.CHANGELOG;
import static ptypes.kafka.Task.bytes;
import static ptypes.kafka.Task.drain;
import static ptypes.kafka.Task.key;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.SessionStore;
import org.apache.kafka.streams.state.WindowStore;
import org.apache.kafka.streams.state.internals.PositionSerde;
import org.apache.kafka.streams.state.internals.SessionKeySchema;
import org.apache.kafka.streams.state.internals.WindowKeySchema;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Stores that are filled from a changelog, with keys that Kafka has encoded. */
class RestoreTest {
  private static final Duration HOUR = Duration.ofHours(1);

  @TempDir Path folder;

  private static ConsumerRecord<byte[], byte[]> record(long offset, Bytes key, String value) {
    return new ConsumerRecord<>(
        CHANGELOG.topic(), 0, offset, key.get(), value == null ? null : bytes(value));
  }

  @Test
  void whatIsRestoredIsCommittedAndHasAPosition() {
    Task task =
        Task.logged(
            folder,
            Map.of(Task.TRANSACTIONAL, true, "__iq.consistency.offset.vector.enabled__", true));
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    Position position = Position.emptyPosition().withComponent("in-", 1, 12);
    ConsumerRecord<byte[], byte[]> last = record(2, key("a"), null);
    last.headers().add("v", new byte[1]).add("c", PositionSerde.serialize(position).array());
    task.context.restoreWithHeaders(
        Task.STORE, List.of(record(0, key("a"), "1"), record(1, key("b"), "2"), last));

    assertThat(drain(store.readOnly(IsolationLevel.READ_COMMITTED).all())).containsExactly("b=2");
    assertThat(store.approximateNumUncommittedBytes()).isZero();
    store.commit(Map.of(CHANGELOG, 2L));
    store.close();
    assertThat(drain(task.open(store).all())).containsExactly("b=2");
    assertThat(store.getPosition()).isEqualTo(position);
    store.close();
  }

  @Test
  void sessionsAreRestoredRemovedAndExpired() {
    Task task = Task.logged(folder, Map.of());
    SessionStore<Bytes, byte[]> store =
        task.open(PtypesStores.persistentSessionStore(Task.STORE, HOUR).get());
    long late = 2 * HOUR.toMillis();
    task.context.restoreWithHeaders(
        Task.STORE,
        List.of(
            record(0, SessionKeySchema.toBinary(key("a"), 0, 10), "expires"),
            record(1, SessionKeySchema.toBinary(key("a"), 50, late), "merges"),
            record(2, SessionKeySchema.toBinary(key("a"), 50, late), null),
            record(3, SessionKeySchema.toBinary(key("a"), 50, late + 1), "stays")));
    assertThat(drain(store.fetch(key("a")))).containsExactly("[a@50/7200001]=stays");
    store.close();
  }

  @Test
  void duplicatesNeitherClashNorDoubleAcrossRestarts() {
    Task task = Task.logged(folder, Map.of(Task.BUFFER, 100));
    WindowStore<Bytes, byte[]> store =
        task.open(PtypesStores.persistentWindowStore(Task.STORE, HOUR, HOUR, true).get());
    // The changelog's numbers start again with each start of the application.
    List<ConsumerRecord<byte[], byte[]>> log =
        IntStream.range(0, 30)
            .mapToObj(i -> record(i, WindowKeySchema.toStoreKeyBinary(key("a"), 5, i % 10), "" + i))
            .toList();
    task.context.restoreWithHeaders(Task.STORE, log);
    store.close();
    task.open(store);
    task.context.restoreWithHeaders(Task.STORE, log);
    store.commit(Map.of(CHANGELOG, 29L));
    store.close();
    task.open(store).put(key("a"), bytes(30), 5);

    assertThat(drain(store.fetch(key("a"), 0, 9)))
        .isEqualTo(IntStream.rangeClosed(0, 30).mapToObj(i -> "5=" + i).toList());
    store.close();
  }

  /** Kafka skips what has expired, so a restore that was cut short may begin again further on. */
  @Test
  void duplicatesDoNotDoubleWhenARestoreBeginsAgainFurtherOn() {
    Task task = Task.logged(folder, Map.of(Task.BUFFER, 1));
    WindowStore<Bytes, byte[]> store =
        task.open(PtypesStores.persistentWindowStore(Task.STORE, HOUR, HOUR, true).get());
    List<ConsumerRecord<byte[], byte[]>> log =
        IntStream.range(0, 10)
            .mapToObj(i -> record(i, WindowKeySchema.toStoreKeyBinary(key("a"), i, i), "" + i))
            .toList();
    task.context.restoreWithHeaders(Task.STORE, log);
    store.close();
    task.open(store);
    task.context.restoreWithHeaders(Task.STORE, log.subList(4, 10));

    assertThat(drain(store.fetch(key("a"), 0, 9)))
        .isEqualTo(IntStream.range(0, 10).mapToObj(i -> i + "=" + i).toList());
    store.close();
  }
}
