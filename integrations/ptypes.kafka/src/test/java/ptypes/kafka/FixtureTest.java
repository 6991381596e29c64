package ptypes.kafka;

import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.kafka.Task.CHANGELOG;
import static ptypes.kafka.Task.STORE;
import static ptypes.kafka.Task.bytes;
import static ptypes.kafka.Task.drain;
import static ptypes.kafka.Task.key;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.kstream.EmitStrategy;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.kstream.internals.SessionWindow;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.state.DslSessionParams;
import org.apache.kafka.streams.state.DslWindowParams;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.SessionStore;
import org.apache.kafka.streams.state.WindowStore;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The files that release 0.2.0 wrote with {@link #write} open in every later release. One that was
 * not recognised would be deleted, or stop its task. The fixtures are never written again.
 */
class FixtureTest {
  private static final int KEYS = 200;
  private static final int DELETED = 7;
  private static final long OFFSET = 77;

  @TempDir Path folder;

  /** One of each way in which keys are laid out, and of each form of values. */
  enum Kind {
    KEY_VALUES,
    TIMESTAMPED_KEY_VALUES,
    DUPLICATE_WINDOWS,
    FINAL_WINDOWS_WITH_HEADERS,
    FINAL_SLIDING_WINDOWS,
    SESSIONS_WITH_HEADERS,
    FINAL_SESSIONS;

    StateStore create() {
      return switch (this) {
        case KEY_VALUES -> PtypesStores.persistentKeyValueStore(STORE).get();
        case TIMESTAMPED_KEY_VALUES -> PtypesStores.persistentTimestampedKeyValueStore(STORE).get();
        case DUPLICATE_WINDOWS ->
            PtypesStores.persistentWindowStore(STORE, ofHours(1), ofMinutes(1), true).get();
        case FINAL_WINDOWS_WITH_HEADERS -> finalWindows(DslStoreFormat.HEADERS);
        case FINAL_SLIDING_WINDOWS -> finalWindows(DslStoreFormat.TIMESTAMPED);
        case SESSIONS_WITH_HEADERS ->
            PtypesStores.persistentSessionStoreWithHeaders(STORE, ofHours(1)).get();
        case FINAL_SESSIONS ->
            new PtypesStoreSuppliers()
                .sessionStore(
                    new DslSessionParams(
                        STORE, ofHours(1), EmitStrategy.onWindowClose(), DslStoreFormat.PLAIN))
                .get();
      };
    }

    private StateStore finalWindows(DslStoreFormat format) {
      EmitStrategy finals = EmitStrategy.onWindowClose();
      boolean slides = this == FINAL_SLIDING_WINDOWS;
      return new PtypesStoreSuppliers()
          .windowStore(
              new DslWindowParams(STORE, ofHours(1), ofMinutes(1), false, finals, slides, format))
          .get();
    }

    String fixture() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-') + "-0.2.0.ptypes.gz";
    }
  }

  /** The keys span several segments, and none has expired. */
  private static long time(int n) {
    return ofHours(10).toMillis() + n * 15_000L;
  }

  @SuppressWarnings("unchecked") // These are stores of bytes.
  private static void put(StateStore store, int n, byte[] value) {
    switch (store) {
      case WindowStore<?, ?> _ -> ((WindowStore<Bytes, byte[]>) store).put(key(n), value, time(n));
      case SessionStore<?, ?> _ ->
          ((SessionStore<Bytes, byte[]>) store)
              .put(new Windowed<>(key(n), new SessionWindow(time(n) - n - 1000, time(n))), value);
      default -> ((KeyValueStore<Bytes, byte[]>) store).put(key(n), value);
    }
  }

  /** Returns a key's values, once they have been found by their time too. */
  @SuppressWarnings("unchecked") // These are stores of bytes.
  private static List<String> find(Kind kind, StateStore store, int n) {
    List<String> found;
    if (store instanceof WindowStore<?, ?>) {
      WindowStore<Bytes, byte[]> windows = (WindowStore<Bytes, byte[]>) store;
      found = drain(windows.fetch(key(n), key(n), time(n), time(n)));
      assertThat(drain(windows.fetchAll(time(n), time(n)))).isEqualTo(found);
    } else if (store instanceof SessionStore<?, ?>) {
      SessionStore<Bytes, byte[]> sessions = (SessionStore<Bytes, byte[]>) store;
      found = drain(sessions.findSessions(key(n), time(n), time(n) - n - 1000));
      if (kind == Kind.FINAL_SESSIONS) {
        assertThat(drain(sessions.findSessions(time(n), time(n)))).isEqualTo(found);
      }
    } else {
      found = drain(((KeyValueStore<Bytes, byte[]>) store).range(key(n), key(n)));
    }
    return found.stream().map(entry -> entry.substring(entry.indexOf('=') + 1)).toList();
  }

  /** Leaves most entries in the blocks, and the last ones and a deletion in the journal. */
  static void write(Kind kind, Path folder) {
    Task task = Task.logged(folder, Map.of(Task.BUFFER, 4000));
    StateStore store = task.open(kind.create());
    task.at(40);
    for (int n = 0; n < KEYS; n++) {
      put(store, n, bytes("value " + n));
      store.commit(Map.of(CHANGELOG, 0L));
    }
    put(store, DELETED, null);
    store.commit(Map.of(CHANGELOG, OFFSET));
    store.close();
  }

  private void readAndWrite(Kind kind) {
    Task task = Task.logged(folder, Map.of(Task.BUFFER, 4000));
    StateStore store = task.open(kind.create());
    try {
      assertThat(store.committedOffset(CHANGELOG)).isEqualTo(OFFSET);
      assertThat(store.getPosition())
          .isEqualTo(Position.emptyPosition().withComponent("in", 0, 40));
      if (!(store instanceof KeyValueStore<?, ?>)) {
        put(store, -KEYS, bytes("expired by the stream time in the file"));
        assertThat(find(kind, store, -KEYS)).isEmpty();
      }
      boolean onlyAdds = kind == Kind.DUPLICATE_WINDOWS;
      for (int n = 0; n < KEYS; n++) {
        List<String> old = n == DELETED && !onlyAdds ? List.of() : List.of("value " + n);
        assertThat(find(kind, store, n)).isEqualTo(old);
        put(store, n, bytes("new"));
        assertThat(find(kind, store, n))
            .isEqualTo(onlyAdds ? List.of("value " + n, "new") : List.of("new"));
      }
    } finally {
      store.close();
    }
  }

  @ParameterizedTest
  @EnumSource
  void readsWholeAndTakesWrites(Kind kind) throws IOException {
    Path file = Task.logged(folder, Map.of()).file();
    Files.createDirectories(file.getParent());
    try (InputStream fixture =
        new GZIPInputStream(getClass().getResourceAsStream(kind.fixture()))) {
      Files.copy(fixture, file);
    }
    readAndWrite(kind);
  }

  @ParameterizedTest
  @EnumSource
  void thisReleaseWritesTheSameContents(Kind kind) {
    write(kind, folder);
    readAndWrite(kind);
  }
}
