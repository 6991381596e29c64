package ptypes.examples.streams;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;

/** A cluster of one Kafka broker, in a process of its own, on 127.0.0.1. */
public final class Broker implements AutoCloseable {
  private static final String HOST = "127.0.0.1";

  private final String address;
  private final Jvm process;

  /** Starts a broker that keeps its topics in a folder, and waits until it serves. */
  public Broker(Path folder) throws IOException, InterruptedException {
    String controller;
    InetAddress host = InetAddress.ofLiteral(HOST);
    try (ServerSocket first = new ServerSocket(0, 1, host);
        ServerSocket second = new ServerSocket(0, 1, host)) {
      address = HOST + ":" + first.getLocalPort();
      controller = HOST + ":" + second.getLocalPort();
    }
    String topics = Files.createDirectories(folder).resolve("topics").toUri().getPath();
    Path file = folder.resolve("broker.properties");
    Files.writeString(file, settings(address, controller, topics));
    String id = "--cluster-id=" + Uuid.randomUuid();
    try (Jvm format = java("kafka.tools.StorageTool", "format", id, "--config=" + file)) {
      format.stop();
    }
    process = java("-Dlog.level=info", "kafka.Kafka", file.toString());
    try {
      process.await("Kafka Server started");
    } catch (IllegalStateException | InterruptedException e) {
      process.close();
      throw e;
    }
  }

  /** One of everything, and short waits for what has died. */
  private static String settings(String address, String controller, String topics) {
    return """
      process.roles=broker,controller
      node.id=1
      listeners=PLAINTEXT://%1$s,CONTROLLER://%2$s
      controller.listener.names=CONTROLLER
      controller.quorum.voters=1@%2$s
      log.dirs=%3$s
      offsets.topic.replication.factor=1
      offsets.topic.num.partitions=1
      transaction.state.log.replication.factor=1
      transaction.state.log.min.isr=1
      transaction.state.log.num.partitions=1
      transaction.abort.timed.out.transaction.cleanup.interval.ms=500
      group.initial.rebalance.delay.ms=0
      log.cleaner.dedupe.buffer.size=16777216
      """
        .formatted(address, controller, topics);
  }

  private static Jvm java(String... arguments) throws IOException {
    List<String> all = new ArrayList<>(List.of("-Xmx512m", "-XX:TieredStopAtLevel=1"));
    all.addAll(List.of(arguments));
    return new Jvm(all);
  }

  /** Returns the settings that every client needs, in a map to which more may be added. */
  public Map<String, Object> clientSettings() {
    return new HashMap<>(Map.of("bootstrap.servers", address, "enable.metrics.push", "false"));
  }

  /** Creates a topic, and waits until that is done. */
  public void createTopic(String name, int partitions) throws InterruptedException {
    try (Admin admin = Admin.create(clientSettings())) {
      admin.createTopics(List.of(new NewTopic(name, partitions, (short) 1))).all().get();
    } catch (ExecutionException e) {
      throw new IllegalStateException("Cannot create the topic " + name, e);
    }
  }

  @Override
  public void close() {
    process.close();
  }
}
