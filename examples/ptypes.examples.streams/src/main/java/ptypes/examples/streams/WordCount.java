package ptypes.examples.streams;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.ThreadMetadata;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.StateRestoreListener;

/** One instance of an ordinary Streams application. A single setting puts its state in ptypes. */
final class WordCount {
  private static final Pattern WORD = Pattern.compile("[a-z]+");

  private WordCount() {}

  static List<String> words(String line) {
    return WORD.matcher(line.toLowerCase(Locale.ROOT)).results().map(MatchResult::group).toList();
  }

  /** Counts until the standard input ends. */
  static void run(Properties settings) throws IOException {
    settings.put("dsl.store.suppliers.class", "ptypes.kafka.PtypesStoreSuppliers");
    settings.put("default.key.serde", Serdes.StringSerde.class);
    settings.put("default.value.serde", Serdes.StringSerde.class);
    String name = settings.getProperty("application.id");

    StreamsBuilder builder = new StreamsBuilder();
    builder.<String, String>stream(name + "-lines")
        .flatMapValues(WordCount::words)
        .groupBy((_, word) -> word)
        .count(Materialized.as("counts"))
        .toStream()
        .to(name + "-counts", Produced.valueSerde(Serdes.Long()));

    try (KafkaStreams streams = new KafkaStreams(builder.build(), settings)) {
      streams.setStateListener((state, _) -> report(streams, state));
      streams.setGlobalStateRestoreListener(new RestoreReport());
      streams.start();
      System.in.readAllBytes();
    }
  }

  private static void report(KafkaStreams streams, KafkaStreams.State state) {
    if (state == KafkaStreams.State.RUNNING) {
      for (ThreadMetadata thread : streams.metadataForLocalThreads()) {
        IO.println(thread.standbyTasks().isEmpty() ? "running alone" : "running with a standby");
      }
    }
  }

  private static final class RestoreReport implements StateRestoreListener {
    @Override
    public void onRestoreStart(TopicPartition changelog, String store, long from, long to) {
      IO.println("restoring from offset " + from);
    }

    @Override
    public void onBatchRestored(TopicPartition changelog, String store, long offset, long count) {}

    @Override
    public void onRestoreEnd(TopicPartition changelog, String store, long count) {}
  }
}
