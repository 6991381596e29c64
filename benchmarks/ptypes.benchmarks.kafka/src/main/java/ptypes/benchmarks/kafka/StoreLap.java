package ptypes.benchmarks.kafka;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.DslStoreFormat;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.EmitStrategy;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.DslKeyValueParams;
import org.apache.kafka.streams.state.DslWindowParams;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.WindowStore;
import org.apache.kafka.test.InternalMockProcessorContext;
import org.jspecify.annotations.Nullable;
import ptypes.examples.streams.Folders;

/** One contender's stores, called directly. Every count that is read is checked. */
final class StoreLap {
  private static final TopicPartition CHANGELOG = new TopicPartition("changelog", 0);
  private static final int RESTORE_BATCH = 1000;
  private static final int COMMIT_EVERY = 10_000;
  private static final int WINDOWS = 6;
  private static final Duration MINUTE = Duration.ofMinutes(1);

  private final Contender contender;
  private final Path folder;
  private final int keys;
  private final int updates;
  private final InternalMockProcessorContext<?, ?> context;
  private final SplittableRandom random = new SplittableRandom(2);
  private final List<String> figures = new ArrayList<>();

  private StoreLap(Contender contender, Path folder, int keys, int updates) throws IOException {
    this.contender = contender;
    this.folder = Files.createDirectories(folder);
    this.keys = keys;
    this.updates = updates;
    Map<String, ?> settings =
        Map.of(
            "application.id",
            "lap",
            "bootstrap.servers",
            "127.0.0.1:1",
            "enable.metrics.push",
            false);
    context = new InternalMockProcessorContext<>(folder.toFile(), new StreamsConfig(settings));
    context.setRecordContext(new ProcessorRecordContext(0, 0, 0, "input", new RecordHeaders()));
  }

  /** Takes the contender, a folder and the number of keys. */
  public static void main(String[] arguments) throws Exception {
    Contender contender = Contender.valueOf(arguments[0]);
    Path folder = Path.of(arguments[1]);
    new StoreLap(contender, folder.resolve("warm-up"), 200_000, 300_000).run();
    StoreLap lap =
        new StoreLap(contender, folder.resolve("lap"), Integer.parseInt(arguments[2]), 3_000_000);
    lap.run();
    IO.println("figures " + String.join(" ", lap.figures));
  }

  private void run() throws Exception {
    KeyValueStore<Bytes, byte[]> store =
        contender
            .suppliers()
            .keyValueStore(new DslKeyValueParams("counts", DslStoreFormat.TIMESTAMPED))
            .get();
    store.init(context, store);
    restore(store);
    Thread.sleep(keys / 2000); // RocksDB compacts in the background.
    byte[] counts = new byte[keys];
    IntConsumer get =
        _ -> {
          int key = random.nextInt(keys);
          check(store.get(Bytes.wrap(Keys.of(key))), key + 1L);
        };
    time(updates / 6, get);
    note(time(updates / 3, get));
    note(
        time(
            updates,
            i -> {
              int number = random.nextInt(keys);
              Bytes key = Bytes.wrap(Keys.of(number));
              store.put(key, value(check(store.get(key), number + 1L + counts[number]++) + 1));
              commitNowAndThen(store, i);
            }));
    note(status("RssAnon"));
    note(status("VmRSS"));
    note(Folders.walk(folder).stream().mapToLong(file -> file.toFile().length()).sum() / 1048576.0);
    store.close();
    countWindows();
  }

  private void restore(StateStore store) {
    int[] order = Keys.shuffled(keys);
    List<ConsumerRecord<byte[], byte[]>> batch = new ArrayList<>();
    note(
        time(
            keys,
            i -> {
              batch.add(
                  new ConsumerRecord<>("changelog", 0, i, Keys.of(order[i]), value(order[i] + 1L)));
              if (batch.size() == RESTORE_BATCH || i == keys - 1) {
                context.restoreWithHeaders(store.name(), batch);
                batch.clear();
              }
              if (i == keys - 1) {
                store.commit(Map.of(CHANGELOG, (long) i));
              }
            }));
  }

  private void countWindows() {
    DslWindowParams tumbling =
        new DslWindowParams(
            "windows",
            MINUTE.multipliedBy(2),
            MINUTE,
            false,
            EmitStrategy.onWindowUpdate(),
            false,
            DslStoreFormat.TIMESTAMPED);
    WindowStore<Bytes, byte[]> store = contender.suppliers().windowStore(tumbling).get();
    store.init(context, store);
    byte[][] counts = new byte[WINDOWS][keys];
    note(
        time(
            updates,
            i -> {
              int window = i / (updates / WINDOWS);
              long start = MINUTE.toMillis() * window;
              int number = random.nextInt(keys);
              Bytes key = Bytes.wrap(Keys.of(number));
              long count = check(store.fetch(key, start), counts[window][number]++);
              store.put(key, value(count + 1), start);
              commitNowAndThen(store, i);
            }));
    store.close();
  }

  private static void commitNowAndThen(StateStore store, long step) {
    if ((step + 1) % COMMIT_EVERY == 0) {
      store.commit(Map.of(CHANGELOG, step));
    }
  }

  /** Returns a timestamp and a count, as the DSL stores them. */
  private static byte[] value(long count) {
    return ByteBuffer.allocate(2 * Long.BYTES).putLong(1_800_000_000_000L).putLong(count).array();
  }

  private static long check(byte @Nullable [] value, long expected) {
    long count = value == null ? 0 : ByteBuffer.wrap(value).getLong(Long.BYTES);
    if (count != expected) {
      throw new IllegalStateException("Read " + count + " instead of " + expected);
    }
    return count;
  }

  /** Returns the microseconds that a step takes. */
  private static double time(int steps, IntConsumer step) {
    long start = System.nanoTime();
    for (int i = 0; i < steps; i++) {
      step.accept(i);
    }
    return (System.nanoTime() - start) / 1e3 / steps;
  }

  /** Returns one of Linux's figures for this process in MiB. */
  private static double status(String name) throws IOException {
    Path status = Path.of("/proc/self/status");
    return (Files.exists(status) ? Files.readAllLines(status) : List.<String>of())
        .stream()
            .filter(line -> line.startsWith(name))
            .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
            .findAny()
            .orElse(Double.NaN);
  }

  private void note(double figure) {
    figures.add(Double.toString(figure));
  }
}
