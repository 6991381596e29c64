package ptypes.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.kafka.Task.CHANGELOG;
import static ptypes.kafka.Task.bytes;
import static ptypes.kafka.Task.drain;
import static ptypes.kafka.Task.key;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a store holds when it is opened again. */
class CommitTest {
  @TempDir Path folder;

  /** Commits one key at offset 7, writes many more, and returns the task that a crash leaves. */
  private Task crash(Map<String, ?> settings) throws IOException {
    Task task = Task.logged(folder.resolve("before"), settings);
    Task next = Task.logged(folder.resolve("after"), settings);
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    task.at(40);
    store.put(key(1), bytes("committed"));
    store.commit(Map.of(CHANGELOG, 7L));
    task.at(41);
    for (int i = 0; i < 3000; i++) {
      store.put(key(i % 1000), bytes("lost " + i));
    }
    Files.createDirectories(next.file().getParent());
    Files.copy(task.file(), next.file());
    store.close();
    return next;
  }

  @ParameterizedTest
  @CsvSource({
    "at_least_once, false, 2000",
    "at_least_once, true, 2000",
    "exactly_once_v2, true, 2000",
    "at_least_once, false, 1000000"
  })
  void aCrashLeavesTheLastCommit(String guarantee, boolean transactional, int buffer)
      throws IOException {
    KeyValueStore<Bytes, byte[]> store =
        crash(
                Map.of(
                    Task.GUARANTEE, guarantee,
                    Task.TRANSACTIONAL, transactional,
                    Task.BUFFER, buffer))
            .openKeyValues();
    assertThat(drain(store.all())).containsExactly("1=committed");
    assertThat(store.approximateNumEntries()).isOne();
    assertThat(store.committedOffset(CHANGELOG)).isEqualTo(7);
    assertThat(store.getPosition()).isEqualTo(Position.emptyPosition().withComponent("in", 0, 40));
    store.close();
  }

  @Test
  void exactlyOnceWithoutTransactionsStartsAgain() throws IOException {
    assertIsNew(crash(Map.of(Task.GUARANTEE, Task.EXACTLY_ONCE)).openKeyValues());
  }

  @Test
  void aStoreThatKafkaHasGivenUpStartsAgain() {
    Task task = Task.logged(folder, Map.of());
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    store.put(key(1), bytes("a"));
    store.commit(Map.of(CHANGELOG, 0L));
    store.commit(Map.of());
    store.close();
    assertIsNew(task.open(store));
  }

  @Test
  void theOffsetsOfAnOldCheckpointFileAreNotTaken() throws IOException {
    Path checkpoint = Files.writeString(folder.resolve(".checkpoint"), "0\n1\nchangelog 0 99\n");
    KeyValueStore<Bytes, byte[]> store = Task.logged(folder, Map.of()).openKeyValues();
    store.commit(Map.of(CHANGELOG, 99L));
    assertThat(store.committedOffset(CHANGELOG)).isNull();
    Files.delete(checkpoint);
    store.commit(Map.of(CHANGELOG, 3L));
    assertThat(store.committedOffset(CHANGELOG)).isEqualTo(3);
    store.close();
  }

  @Test
  void anotherLayoutIsRebuilt() {
    Task task = Task.logged(folder, Map.of());
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    store.put(key(1), bytes("a"));
    store.commit(Map.of(CHANGELOG, 0L));
    store.close();
    assertIsNew(task.open(PtypesStores.persistentTimestampedKeyValueStore(Task.STORE).get()));
  }

  @Test
  void aStoreWithoutAChangelogLosesNothing() {
    Task task = Task.unlogged(folder, Map.of());
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    store.put(key(1), bytes("a"));
    store.commit(Map.of());
    store.put(key(2), bytes("b"));
    store.close();
    assertThatThrownBy(
            () -> task.open(PtypesStores.persistentTimestampedKeyValueStore(Task.STORE).get()))
        .isInstanceOf(ProcessorStateException.class)
        .hasMessageContainingAll("key-value PLAIN", "key-value TIMESTAMPED", task.file() + "");
    assertThat(drain(task.open(store).all())).containsExactly("1=a", "2=b");
    store.close();
  }

  @Test
  void aJournalThatOutgrowsASmallerBufferIsKept() {
    KeyValueStore<Bytes, byte[]> store = Task.logged(folder, Map.of()).openKeyValues();
    for (long i = 0; i < 20_000; i++) {
      store.put(key(i % 7000), bytes(i));
    }
    store.commit(Map.of(CHANGELOG, 19_999L));
    store.close();
    Task.logged(folder, Map.of(Task.BUFFER, 200_000)).open(store);
    for (int i = 13_000; i < 20_000; i++) {
      assertThat(store.get(key(i % 7000))).isEqualTo(bytes(i));
    }
    assertThat(store.approximateNumEntries()).isEqualTo(7000);
    store.close();
  }

  @Test
  void aTransactionalStoreCountsWhatItHasSpilledAsUncommitted() {
    KeyValueStore<Bytes, byte[]> store =
        Task.logged(folder, Map.of(Task.TRANSACTIONAL, true, Task.BUFFER, 500)).openKeyValues();
    for (int i = 100; i < 200; i++) {
      store.put(key(i), new byte[95]);
    }
    assertThat(store.approximateNumUncommittedBytes()).isEqualTo(100 * 100);
    store.commit(Map.of(CHANGELOG, 99L));
    assertThat(store.approximateNumUncommittedBytes()).isZero();
    store.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "lots", "9999999999"})
  void aWrongBufferSizeIsNamed(String size) {
    assertThatThrownBy(Task.logged(folder, Map.of(Task.BUFFER, size))::openKeyValues)
        .isInstanceOf(ConfigException.class)
        .hasMessageContainingAll(Task.BUFFER, size);
  }

  @Test
  void wrongDurationsAreNamed() {
    Duration hour = Duration.ofHours(1);
    assertThatThrownBy(() -> PtypesStores.persistentSessionStore("s", hour.negated()))
        .hasMessage("The retention cannot be PT-1H");
    assertThatThrownBy(() -> PtypesStores.persistentWindowStore("w", hour, hour.plus(hour), false))
        .hasMessage("The windows of w last PT2H, but are kept for only PT1H");
  }

  private static void assertIsNew(KeyValueStore<Bytes, byte[]> store) {
    assertThat(drain(store.all())).isEmpty();
    assertThat(store.committedOffset(CHANGELOG)).isNull();
    store.close();
  }
}
