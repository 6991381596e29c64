package ptypes.benchmarks.kafka;

import java.io.IOException;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import ptypes.examples.streams.Streams;

/** An application that counts records by key, and says when it has reached some of them. */
final class TopologyLap {
  static final String TOPIC = "events";
  static final int KEYS = 1_000_000;
  static final int WARM_UP = 500_000;
  static final int RECORDS = WARM_UP + 2_000_000;

  private TopologyLap() {}

  /** Takes its settings as {@code key=value}. */
  public static void main(String[] arguments) throws IOException {
    Properties settings = Streams.settings(List.of(arguments));
    AtomicLong records = new AtomicLong();
    StreamsBuilder builder = new StreamsBuilder();
    builder.stream(TOPIC, Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
        .peek(
            (_, _) -> {
              long number = records.incrementAndGet();
              if (number == 1 || number == WARM_UP || number == RECORDS) {
                IO.println("record " + number + " at " + System.currentTimeMillis());
              }
            })
        .groupByKey()
        .count();
    try (KafkaStreams streams = new KafkaStreams(builder.build(), settings)) {
      streams.start();
      System.in.readAllBytes();
    }
  }
}
