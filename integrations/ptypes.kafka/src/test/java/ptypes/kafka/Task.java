package ptypes.kafka;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.metrics.Metrics;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.internals.LogContext;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.internals.MockStreamsMetrics;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.internals.ThreadCache;
import org.apache.kafka.test.InternalMockProcessorContext;
import org.apache.kafka.test.MockRecordCollector;

/** Stands in for the task that owns a store. */
final class Task {
  static final String STORE = "store";
  static final TopicPartition CHANGELOG = new TopicPartition("changelog", 0);
  static final String BUFFER = "ptypes.buffer.bytes";
  static final String TRANSACTIONAL = "enable.transactional.statestores";
  static final String GUARANTEE = "processing.guarantee";
  static final String EXACTLY_ONCE = "exactly_once_v2";

  final InternalMockProcessorContext<?, ?> context;
  private final Path folder;

  private Task(Path folder, Map<String, ?> settings) {
    this.folder = folder;
    ThreadCache cache =
        new ThreadCache(new LogContext(), 20_000, new MockStreamsMetrics(new Metrics()));
    context =
        new InternalMockProcessorContext<>(
            folder.toFile(),
            Serdes.Bytes(),
            Serdes.ByteArray(),
            new MockRecordCollector(),
            cache,
            new StreamsConfig(configs(settings)));
    at(0);
  }

  /** Returns the settings of an application that never connects. */
  static Map<String, Object> configs(Map<String, ?> settings) {
    Map<String, Object> configs = new HashMap<>(settings);
    configs.put("application.id", "test");
    configs.put("bootstrap.servers", "127.0.0.1:1");
    configs.put("enable.metrics.push", false);
    return configs;
  }

  static Task logged(Path folder, Map<String, ?> settings) {
    Task task = new Task(folder, settings);
    task.context.addChangelogForStore(STORE, CHANGELOG.topic());
    return task;
  }

  static Task unlogged(Path folder, Map<String, ?> settings) {
    return new Task(folder, settings);
  }

  /** Makes the input's record at this offset the current one. */
  void at(long offset) {
    context.setRecordContext(new ProcessorRecordContext(0, offset, 0, "in", new RecordHeaders()));
  }

  <S extends StateStore> S open(S store) {
    store.init(context, store);
    return store;
  }

  KeyValueStore<Bytes, byte[]> openKeyValues() {
    return open(PtypesStores.persistentKeyValueStore(STORE).get());
  }

  Path file() {
    return folder.resolve("ptypes/" + STORE + ".ptypes");
  }

  static byte[] bytes(Object text) {
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  static Bytes key(Object text) {
    return Bytes.wrap(bytes(text));
  }

  /** Returns what is left of an iterator as {@code key=value}, and closes it. */
  static List<String> drain(KeyValueIterator<?, byte[]> entries) {
    try (entries) {
      List<String> texts = new ArrayList<>();
      while (entries.hasNext()) {
        KeyValue<?, byte[]> entry = entries.next();
        texts.add(entry.key + "=" + Bytes.wrap(entry.value));
      }
      return texts;
    }
  }
}
