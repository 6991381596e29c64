package ptypes.kafka;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.kstream.Windowed;
import org.apache.kafka.streams.kstream.internals.SessionWindow;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.apache.kafka.streams.state.ReadOnlySessionStore;
import org.apache.kafka.streams.state.ReadOnlyWindowStore;
import org.apache.kafka.streams.state.SessionStore;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.WindowStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** With buffers that spill at almost every write, now and then, and never. */
@ParameterizedClass
@CsvSource({"1, 100", "2, 3000", "3, 3000", "4, 20000", "5, 10000000"})
class ModelTest {
  private static final Duration RETENTION = Duration.ofMinutes(3);
  private static final Duration SIZE = Duration.ofSeconds(1);

  /** No model run makes it: it is too long. */
  private static final Bytes UNUSED = Task.key("a key that nothing writes");

  private final long seed;
  private final int bufferBytes;
  @TempDir Path folder;

  ModelTest(long seed, int bufferBytes) {
    this.seed = seed;
    this.bufferBytes = bufferBytes;
  }

  @Test
  void keyValues() {
    new KeyValues(seed).run(folder, bufferBytes);
  }

  @Test
  void windows() {
    new Windows(seed, false).run(folder, bufferBytes);
  }

  @Test
  void windowsWithDuplicates() {
    new Windows(seed, true).run(folder, bufferBytes);
  }

  @Test
  void sessions() {
    new Sessions(seed).run(folder, bufferBytes);
  }

  private static final class KeyValues
      extends Model<KeyValueStore<Bytes, byte[]>, ReadOnlyKeyValueStore<Bytes, byte[]>> {
    KeyValues(long seed) {
      super(seed);
    }

    @Override
    KeyValueStore<Bytes, byte[]> ours() {
      return PtypesStores.persistentKeyValueStore(Task.STORE).get();
    }

    @Override
    KeyValueStore<Bytes, byte[]> kafkas() {
      return Stores.inMemoryKeyValueStore("model").get();
    }

    @Override
    ReadOnlyKeyValueStore<Bytes, byte[]> reader(
        KeyValueStore<Bytes, byte[]> store, IsolationLevel level) {
      return store.readOnly(level);
    }

    @Override
    Consumer<KeyValueStore<Bytes, byte[]>> write() {
      Bytes key = key(6);
      byte[] value = value();
      return switch (random.nextInt(8)) {
        case 0 -> store -> store.delete(key);
        case 1 -> store -> store.putIfAbsent(key, value);
        default -> store -> store.put(key, value);
      };
    }

    @Override
    Function<ReadOnlyKeyValueStore<Bytes, byte[]>, byte[]> get() {
      Bytes key = key(5);
      return store -> store.get(key);
    }

    @Override
    Range<ReadOnlyKeyValueStore<Bytes, byte[]>> range() {
      Bytes from = bound(4);
      Bytes to = bound(4);
      // Kafka's store mistakes prefixes that end in 0xFF.
      byte[] prefix = {0, (byte) random.nextInt(2)};
      return switch (random.nextInt(5)) {
        case 0 -> new Range<>(true, store -> store.prefixScan(prefix, new ByteArraySerializer()));
        case 1, 2 -> new Range<>(true, store -> store.range(from, to));
        default -> new Range<>(true, store -> store.reverseRange(from, to));
      };
    }
  }

  /** Time moves on by whole seconds, and a tenth of the writes are too late. */
  private abstract static class Timed<S extends StateStore, R> extends Model<S, R> {
    private long now;
    long written;

    Timed(long seed) {
      super(seed);
    }

    long time() {
      now += random.nextInt(6) == 0 ? 1000 : 0;
      return Math.max(0, now - 1000L * random.nextInt(random.nextBoolean() ? 5 : 220));
    }
  }

  private static final class Windows
      extends Timed<WindowStore<Bytes, byte[]>, ReadOnlyWindowStore<Bytes, byte[]>> {
    private final boolean duplicates;

    Windows(long seed, boolean duplicates) {
      super(seed);
      this.duplicates = duplicates;
    }

    @Override
    WindowStore<Bytes, byte[]> ours() {
      return PtypesStores.persistentWindowStore(Task.STORE, RETENTION, SIZE, duplicates).get();
    }

    @Override
    WindowStore<Bytes, byte[]> kafkas() {
      return Stores.inMemoryWindowStore("model", RETENTION, SIZE, duplicates).get();
    }

    @Override
    ReadOnlyWindowStore<Bytes, byte[]> reader(
        WindowStore<Bytes, byte[]> store, IsolationLevel level) {
      return store.readOnly(level);
    }

    /** With duplicates, Kafka's store mixes up keys of which one starts with the other. */
    @Override
    Bytes key(int longest) {
      return duplicates ? Task.key(10 + random.nextInt(20)) : super.key(longest);
    }

    @Override
    Consumer<WindowStore<Bytes, byte[]>> write() {
      Bytes key = key(2);
      byte[] value = value();
      long start = time();
      written = start;
      // Whether a write that does nothing moves the time on differs among Kafka's own stores.
      return store -> store.put(key, value == null && duplicates ? new byte[0] : value, start);
    }

    @Override
    Consumer<WindowStore<Bytes, byte[]>> tick() {
      return store -> store.put(UNUSED, null, written);
    }

    @Override
    Function<ReadOnlyWindowStore<Bytes, byte[]>, byte[]> get() {
      Bytes key = duplicates ? UNUSED : key(1);
      long start = time();
      return store -> store.fetch(key, start);
    }

    @Override
    Range<ReadOnlyWindowStore<Bytes, byte[]>> range() {
      Bytes key = key(2);
      Bytes from = bound(2);
      Bytes to = bound(2);
      Instant first = Instant.ofEpochMilli(time());
      Instant last = first.plusSeconds(random.nextInt(200));
      return switch (random.nextInt(8)) {
        case 0 -> new Range<>(true, store -> store.fetch(key, first, last));
        case 1 -> new Range<>(true, store -> store.backwardFetch(key, first, last));
        case 2 -> new Range<>(false, store -> store.fetch(from, to, first, last));
        case 3 -> new Range<>(false, store -> store.backwardFetch(from, to, first, last));
        case 4 -> new Range<>(false, store -> store.fetchAll(first, last));
        case 5 -> new Range<>(false, store -> store.backwardFetchAll(first, last));
        case 6 -> new Range<>(false, ReadOnlyWindowStore::all);
        default -> new Range<>(false, ReadOnlyWindowStore::backwardAll);
      };
    }
  }

  private static final class Sessions
      extends Timed<SessionStore<Bytes, byte[]>, ReadOnlySessionStore<Bytes, byte[]>> {
    Sessions(long seed) {
      super(seed);
    }

    @Override
    SessionStore<Bytes, byte[]> ours() {
      return PtypesStores.persistentSessionStore(Task.STORE, RETENTION).get();
    }

    @Override
    SessionStore<Bytes, byte[]> kafkas() {
      return Stores.inMemorySessionStore("model", RETENTION).get();
    }

    @Override
    ReadOnlySessionStore<Bytes, byte[]> reader(
        SessionStore<Bytes, byte[]> store, IsolationLevel level) {
      return store.readOnly(level);
    }

    private long start(long end) {
      return Math.max(0, end - 20_000L * random.nextInt(3));
    }

    @Override
    Consumer<SessionStore<Bytes, byte[]>> write() {
      written = time();
      Windowed<Bytes> session = new Windowed<>(key(2), new SessionWindow(start(written), written));
      byte[] value = value();
      return store -> store.put(session, value);
    }

    @Override
    Consumer<SessionStore<Bytes, byte[]>> tick() {
      return store -> store.put(new Windowed<>(UNUSED, new SessionWindow(0, written)), null);
    }

    @Override
    Function<ReadOnlySessionStore<Bytes, byte[]>, byte[]> get() {
      Bytes key = key(1);
      long end = time();
      long start = start(end);
      return store -> store.fetchSession(key, start, end);
    }

    @Override
    Range<ReadOnlySessionStore<Bytes, byte[]>> range() {
      Bytes key = key(2);
      Bytes from = bound(2);
      Bytes to = bound(2);
      long end = time();
      long start = time();
      return switch (random.nextInt(6)) {
        case 0 -> new Range<>(false, store -> store.findSessions(key, end, start));
        case 1 -> new Range<>(false, store -> store.backwardFindSessions(key, end, start));
        case 2 -> new Range<>(false, store -> store.findSessions(from, to, end, start));
        case 3 -> new Range<>(false, store -> store.backwardFindSessions(from, to, end, start));
        case 4 -> new Range<>(false, store -> store.fetch(key));
        default -> new Range<>(false, store -> store.backwardFetch(key));
      };
    }
  }
}
