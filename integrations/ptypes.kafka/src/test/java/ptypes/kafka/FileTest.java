package ptypes.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.kafka.Task.CHANGELOG;
import static ptypes.kafka.Task.bytes;
import static ptypes.kafka.Task.drain;
import static ptypes.kafka.Task.key;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.errors.TaskCorruptedException;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.WindowStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.CorruptStorageException;
import ptypes.api.Storage;

/** The file: its size, its damage, a full disk, and other programs that read it. */
class FileTest {
  private static final Map<String, ?> SMALL_BUFFER = Map.of(Task.BUFFER, 20_000);

  @TempDir Path folder;

  private static KeyValueStore<Bytes, byte[]> fill(Task task) {
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    for (int i = 10_000; i < 15_000; i++) {
      store.put(key(i), bytes("value " + i));
    }
    store.commit(Map.of(CHANGELOG, 4999L));
    return store;
  }

  /** Flips a bit in every copy of one value. */
  private static void damageValue(Path file) throws IOException {
    String content = Files.readString(file, StandardCharsets.ISO_8859_1);
    assertThat(content).contains("value 12000");
    Files.writeString(
        file, content.replace("value 12000", "value 12001"), StandardCharsets.ISO_8859_1);
  }

  @Test
  void damageHasKafkaRebuildTheStore() throws IOException {
    Task task = Task.logged(folder, SMALL_BUFFER);
    fill(task).close();
    damageValue(task.file());
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    assertThatThrownBy(() -> drain(store.all()))
        .isInstanceOf(TaskCorruptedException.class)
        .hasRootCauseInstanceOf(CorruptStorageException.class);
    // A query's thread may have met the damage, so the task's own has to hear of it too.
    assertThatThrownBy(() -> store.put(key(1), bytes(1)))
        .isInstanceOf(TaskCorruptedException.class);
    store.commit(Map.of());
    store.close();

    assertThat(task.open(store).committedOffset(CHANGELOG)).isNull();
    assertThat(drain(store.all())).isEmpty();
    store.close();
  }

  @Test
  void damageWithoutAChangelogDeletesNothing() throws IOException {
    Task task = Task.unlogged(folder, SMALL_BUFFER);
    fill(task).close();
    damageValue(task.file());
    KeyValueStore<Bytes, byte[]> store = task.openKeyValues();
    assertThatThrownBy(() -> store.get(key(12_000)))
        .isInstanceOf(ProcessorStateException.class)
        .hasRootCauseInstanceOf(CorruptStorageException.class);
    store.close();
    assertThat(task.open(store).get(key(14_999))).isEqualTo(bytes("value 14999"));
    store.close();
  }

  @Test
  void aFileThatCannotBeOpenedIsReplacedOnlyIfThereIsAChangelog() throws IOException {
    Task unlogged = Task.unlogged(folder, Map.of());
    Files.createDirectories(unlogged.file().getParent());
    Files.writeString(unlogged.file(), "not a store".repeat(9000));
    assertThatThrownBy(unlogged::openKeyValues)
        .isInstanceOf(ProcessorStateException.class)
        .hasMessageContaining(unlogged.file().toString());
    assertThat(unlogged.file()).hasSize(99_000);

    KeyValueStore<Bytes, byte[]> store = Task.logged(folder, Map.of()).openKeyValues();
    assertThat(store.committedOffset(CHANGELOG)).isNull();
    store.close();
  }

  @Test
  @EnabledOnOs({OS.LINUX, OS.MAC})
  void aFullDiskFailsTheWriteAndKeepsTheLastCommit() throws Exception {
    List<String> limited = List.of("bash", "-c", "ulimit -f 2000 && exec \"$@\"", "bash");
    String output = Child.run(limited, "-XX:TieredStopAtLevel=1", Filler.class, folder);
    assertThat(output).contains("ProcessorStateException", "StorageFullException");

    KeyValueStore<Bytes, byte[]> store = Task.logged(folder, Map.of()).openKeyValues();
    long offset = store.committedOffset(CHANGELOG);
    assertThat(offset).isGreaterThan(1000);
    assertThat(drain(store.all())).hasSize((int) offset + 1);
    store.close();
  }

  static final class Filler {
    public static void main(String[] arguments) {
      KeyValueStore<Bytes, byte[]> store =
          Task.logged(Path.of(arguments[0]), SMALL_BUFFER).openKeyValues();
      try {
        for (long i = 0; i < 100_000; i++) {
          store.put(key(i), new byte[100]);
          if (i % 500 == 0) {
            store.commit(Map.of(CHANGELOG, i));
          }
        }
      } catch (ProcessorStateException e) {
        IO.println(e + " from " + e.getCause());
      }
      store.close();
    }
  }

  @Test
  void anOpenStoreCanBeCheckedAndBackedUp() throws IOException {
    Task task = Task.logged(folder.resolve("running"), SMALL_BUFFER);
    Task restored = Task.logged(folder.resolve("restored"), SMALL_BUFFER);
    KeyValueStore<Bytes, byte[]> store = fill(task);
    List<String> committed = drain(store.all());
    for (int i = 10_000; i < 15_000; i++) {
      store.delete(key(i));
    }
    Files.createDirectories(restored.file().getParent());
    try (Storage<?> reader = Storage.builder(task.file()).readOnly().open()) {
      assertThat(reader.check().problems()).isEmpty();
      reader.backup(restored.file());
    }
    store.close();
    assertThat(drain(restored.open(store).all())).isEqualTo(committed);
    store.close();
  }

  /** Exactly-once without transactional stores never commits. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void expiredWindowsGiveTheirSpaceBack(boolean commits) throws IOException {
    Task task = Task.logged(folder, commits ? Map.of() : Map.of(Task.GUARANTEE, Task.EXACTLY_ONCE));
    Duration minute = Duration.ofMinutes(1);
    WindowStore<Bytes, byte[]> store =
        task.open(PtypesStores.persistentWindowStore(Task.STORE, minute, minute, false).get());
    for (long window = 0; window < 400; window++) {
      for (int i = 0; i < 100; i++) {
        store.put(key(i), new byte[1000], window * minute.toMillis());
      }
      if (commits) {
        store.commit(Map.of(CHANGELOG, window));
      }
    }
    assertThat(drain(store.all())).hasSize(100);
    assertThat(Files.size(task.file())).as("of 40 MB written").isLessThan(5_000_000);
    store.close();
  }
}
