package ptypes.examples.streams;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.LongDeserializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/** {@link WordCount} from the outside: its instances, the lines that go in, and the counts. */
final class Application implements AutoCloseable {
  private final String name;
  private final Path folder;
  private final int partitions;
  private final Map<String, Object> settings;
  private final KafkaProducer<String, String> producer;
  private final KafkaConsumer<String, Long> consumer;
  private final List<Jvm> instances = new ArrayList<>();
  private final Map<String, Long> sent = new HashMap<>();
  private final Map<String, Long> counted = new HashMap<>();
  private int lines;

  Application(Broker broker, Path folder, String name, int partitions, Map<String, ?> more)
      throws InterruptedException {
    this.name = name;
    this.folder = folder;
    this.partitions = partitions;
    broker.createTopic(name + "-lines", partitions);
    broker.createTopic(name + "-counts", 1);
    settings = broker.clientSettings();
    settings.put("application.id", name);
    settings.put("num.standby.replicas", 1);
    settings.put("session.timeout.ms", 6000);
    settings.put("heartbeat.interval.ms", 500);
    settings.putAll(more);

    StringSerializer text = new StringSerializer();
    Map<String, Object> writing = broker.clientSettings();
    // A new partition may refuse a first batch and take the second, and then never take the first.
    writing.put("max.in.flight.requests.per.connection", 1);
    producer = new KafkaProducer<>(writing, text, text);
    Map<String, Object> reading = broker.clientSettings();
    reading.put("isolation.level", "read_committed");
    reading.put("auto.offset.reset", "earliest");
    consumer = new KafkaConsumer<>(reading, new StringDeserializer(), new LongDeserializer());
    consumer.assign(List.of(new TopicPartition(name + "-counts", 0)));
  }

  /** Starts an instance, with the state that one of this name has left. */
  Jvm start(String instance) throws IOException {
    List<String> arguments = new ArrayList<>(List.of("-Xmx256m", "-XX:TieredStopAtLevel=1"));
    arguments.addAll(List.of(Streams.class.getName(), Streams.INSTANCE));
    settings.forEach((key, value) -> arguments.add(key + "=" + value));
    arguments.add("state.dir=" + folder.resolve(instance));
    instances.add(new Jvm(arguments));
    return instances.getLast();
  }

  /** Returns the file in which an instance keeps one partition of the counts. */
  Path file(String instance, int partition) {
    return folder.resolve(instance, name, "1_" + partition, "ptypes", "counts.ptypes");
  }

  void send(List<String> text) {
    for (String line : text) {
      WordCount.words(line).forEach(word -> sent.merge(word, 1L, Long::sum));
      var _ =
          producer.send(new ProducerRecord<>(name + "-lines", lines++ % partitions, null, line));
    }
    producer.flush();
  }

  /** Returns how often each word has been sent. */
  Map<String, Long> sent() {
    return Collections.unmodifiableMap(sent);
  }

  /** Waits until no word's count is short of what has been sent, and returns the counts. */
  Map<String, Long> awaitCounts() {
    return awaitCounts(sent);
  }

  /** Waits until no word's count is short of {@code least}, and returns the counts. */
  Map<String, Long> awaitCounts(Map<String, Long> least) {
    Instant deadline = Instant.now().plus(Jvm.PATIENCE);
    while (least.entrySet().stream()
        .anyMatch(word -> counted.getOrDefault(word.getKey(), 0L) < word.getValue())) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException("Some words have not been counted");
      }
      consumer.poll(Duration.ofMillis(100)).forEach(each -> counted.put(each.key(), each.value()));
    }
    return Collections.unmodifiableMap(counted);
  }

  @Override
  public void close() {
    instances.forEach(Jvm::close);
    producer.close();
    consumer.close();
  }
}
