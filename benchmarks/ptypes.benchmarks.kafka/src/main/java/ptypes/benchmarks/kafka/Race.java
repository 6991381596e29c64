package ptypes.benchmarks.kafka;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import ptypes.examples.streams.Broker;
import ptypes.examples.streams.Folders;
import ptypes.examples.streams.Jvm;

/** Has the contenders take turns, each in JVMs of its own, and prints a table. */
public final class Race {
  private static final List<String> JAVA = List.of("-Xmx1g", "--enable-native-access=ALL-UNNAMED");

  /** A figure, and by how many times ours is meant to be the less, or zero. */
  private record Row(String name, double target) {}

  private static final List<Row> STORE_ROWS =
      List.of(
          new Row("restore, µs a record", 1.5),
          new Row("get, µs", 3),
          new Row("get and put, µs", 2),
          new Row("resident without mapped files, MiB", 0),
          new Row("resident, MiB", 0),
          new Row("on disk, MiB", 0),
          new Row("windowed count, µs", 1.5));

  private static final List<Row> TOPOLOGY_ROWS =
      List.of(new Row("a record, µs", 0), new Row("from a kill to the first record, s", 0));

  private Race() {}

  public static void main(String[] arguments) throws Exception {
    String race = String.join(" ", arguments);
    if (!race.matches("stores [1-9]\\d{5,8}|topology (at-least-once|exactly-once|transactional)")) {
      System.err.println("Usage: stores KEYS | topology at-least-once|exactly-once|transactional");
      System.err.println("KEYS is 100000 or more.");
      System.exit(2);
    }
    Path folder = Files.createTempDirectory("ptypes-kafka-race");
    try {
      if (arguments[0].equals("stores")) {
        double[] ours = storeLap(Contender.PTYPES, folder, arguments[1]);
        print(STORE_ROWS, ours, storeLap(Contender.ROCKSDB, folder, arguments[1]));
      } else {
        double[] ours = topologyLap(Contender.PTYPES, folder, arguments[1]);
        print(TOPOLOGY_ROWS, ours, topologyLap(Contender.ROCKSDB, folder, arguments[1]));
      }
    } finally {
      Folders.delete(folder);
    }
  }

  private static double[] storeLap(Contender contender, Path folder, String keys) throws Exception {
    String home = folder.resolve(contender.name()).toString();
    try (Jvm lap = java(StoreLap.class, List.of(contender.name(), home, keys))) {
      return Arrays.stream(lap.await("figures").split(" "))
          .mapToDouble(Double::parseDouble)
          .toArray();
    }
  }

  private static double[] topologyLap(Contender contender, Path folder, String mode)
      throws Exception {
    Path home = folder.resolve(contender.name());
    try (Broker broker = new Broker(home.resolve("broker"))) {
      broker.createTopic(TopologyLap.TOPIC, 1);
      send(broker, TopologyLap.RECORDS);
      List<String> settings = settings(broker, contender, home, mode);
      double millis;
      try (Jvm first = java(TopologyLap.class, settings)) {
        long start = reaches(first, TopologyLap.WARM_UP);
        millis = (double) (reaches(first, TopologyLap.RECORDS) - start);
      }
      long killed = System.currentTimeMillis();
      try (Jvm second = java(TopologyLap.class, settings)) {
        send(broker, 1);
        return new double[] {
          millis * 1e3 / (TopologyLap.RECORDS - TopologyLap.WARM_UP),
          (reaches(second, 1) - killed) / 1e3
        };
      }
    }
  }

  private static List<String> settings(Broker broker, Contender contender, Path home, String mode) {
    Map<String, Object> settings = broker.clientSettings();
    settings.put("application.id", "race");
    settings.put("state.dir", home.resolve("state"));
    settings.put("dsl.store.suppliers.class", contender.suppliers().getClass().getName());
    // A static member takes its own place again, without a wait for its session to time out.
    settings.put("group.instance.id", "only");
    settings.put(
        "processing.guarantee", mode.equals("at-least-once") ? "at_least_once" : "exactly_once_v2");
    settings.put("enable.transactional.statestores", mode.equals("transactional"));
    return settings.entrySet().stream().map(each -> each.getKey() + "=" + each.getValue()).toList();
  }

  private static long reaches(Jvm lap, int record) throws InterruptedException {
    return Long.parseLong(lap.await("record " + record + " at"));
  }

  private static void send(Broker broker, int records) {
    SplittableRandom random = new SplittableRandom(3);
    ByteArraySerializer raw = new ByteArraySerializer();
    try (KafkaProducer<byte[], byte[]> producer =
        new KafkaProducer<>(broker.clientSettings(), raw, raw)) {
      for (int i = 0; i < records; i++) {
        byte[] key = Keys.of(random.nextInt(TopologyLap.KEYS));
        var _ = producer.send(new ProducerRecord<>(TopologyLap.TOPIC, key, new byte[1]));
      }
    }
  }

  private static Jvm java(Class<?> main, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(JAVA);
    command.add(main.getName());
    command.addAll(arguments);
    return new Jvm(command);
  }

  private static void print(List<Row> rows, double[] ours, double[] theirs) {
    IO.println("| work | ptypes | RocksDB | RocksDB against ours | target |");
    IO.println("|---|--:|--:|--:|---|");
    for (int i = 0; i < rows.size(); i++) {
      Row row = rows.get(i);
      double ratio = theirs[i] / ours[i];
      String verdict =
          row.target == 0 ? "" : row.target + (ratio >= row.target ? "×, met" : "×, **missed**");
      IO.println(
          String.format(
              Locale.ROOT,
              "| %s | %.2f | %.2f | %.2f× | %s |",
              row.name,
              ours[i],
              theirs[i],
              ratio,
              verdict));
    }
  }
}
