package ptypes.examples.streams;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;

/** Real processes on a real broker. Their buffers are small, so that kills meet spills. */
class KilledInstanceTest {
  private static Broker broker;

  private final Random random = new Random(1);
  @TempDir Path folder;

  @BeforeAll
  static void startBroker(@TempDir Path home) throws Exception {
    broker = new Broker(home);
  }

  @AfterAll
  static void stopBroker() {
    broker.close();
  }

  private Application application(String name, int partitions, String guarantee, boolean staged)
      throws InterruptedException {
    Map<String, ?> settings =
        Map.of(
            "processing.guarantee", guarantee,
            "enable.transactional.statestores", staged,
            "commit.interval.ms", 100,
            "statestore.cache.max.bytes", 0,
            "ptypes.buffer.bytes", 10_000);
    return new Application(broker, folder, name, partitions, settings);
  }

  /** Returns lines of ten words, out of 676. */
  private List<String> text(int lines) {
    return Stream.generate(
            () -> Stream.generate(this::word).limit(10).collect(Collectors.joining(" ")))
        .limit(lines)
        .toList();
  }

  private String word() {
    return Character.toString('a' + random.nextInt(26)) + (char) ('a' + random.nextInt(26));
  }

  /** Kills an instance that has counted a first part of what it was sent. */
  private void killInMidStream(Application application, Jvm instance) {
    application.send(text(200));
    Map<String, Long> firstPart = Map.copyOf(application.sent());
    application.send(text(3000));
    application.awaitCounts(firstPart);
    application.send(text(1000));
    instance.close();
    application.send(text(1000));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void exactlyOnceKeepsEveryCount(boolean transactional) throws Exception {
    try (Application application =
        application("exact-" + transactional, 2, "exactly_once_v2", transactional)) {
      Jvm a = application.start("a");
      Jvm b = application.start("b");
      a.await("running with a standby");
      b.await("running with a standby");
      killInMidStream(application, a);
      Jvm c = application.start("c");
      c.await("running with a standby");
      assertThat(application.awaitCounts()).isEqualTo(application.sent());

      // What the first kill left behind is now the only local state.
      b.close();
      c.close();
      application.start("a");
      application.send(text(1000));
      assertThat(application.awaitCounts()).isEqualTo(application.sent());
    }
  }

  @Test
  void atLeastOnceResumesAfterItsLastCommitAndLosesNothing() throws Exception {
    try (Application application = application("resume", 1, "at_least_once", false)) {
      Jvm first = application.start("a");
      application.send(text(500));
      assertThat(application.awaitCounts()).isEqualTo(application.sent());
      Path file = application.file("a", 0);
      for (int i = 0; i < 2000 && committedOffset(file) < 0; i++) {
        Thread.sleep(100);
      }
      killInMidStream(application, first);
      long offset = committedOffset(file);
      assertThat(offset).isNotNegative();

      assertThat(application.start("a").await("restoring from offset")).isEqualTo(offset + 1 + "");
      assertThat(application.awaitCounts())
          .hasSameSizeAs(application.sent())
          .allSatisfy(
              (word, n) -> assertThat(n).isGreaterThanOrEqualTo(application.sent().get(word)));
    }
  }

  private static long committedOffset(Path file) {
    try (Storage<DynamicStructure> storage = Storage.builder(file).readOnly().open()) {
      return storage.read(
          tx ->
              ((Map<?, ?>) tx.root().get("offsets"))
                  .values().stream().map(Long.class::cast).findAny().orElse(-1L));
    }
  }

  @Test
  void aDamagedOrWipedStoreIsRebuilt() throws Exception {
    try (Application application = application("rebuild", 1, "exactly_once_v2", true)) {
      Jvm instance = application.start("a");
      application.send(List.of("zzzzebra"));
      application.send(text(1000));
      application.awaitCounts();
      instance.stop();
      damage(application.file("a", 0), "zzzzebra");

      instance = application.start("a");
      application.send(List.of("zzzzebra"));
      assertThat(application.awaitCounts()).isEqualTo(application.sent());
      instance.await("restoring from offset 0");
      instance.stop();
      Files.delete(application.file("a", 0));

      instance = application.start("a");
      application.send(text(1000));
      assertThat(instance.await("restoring from offset")).isEqualTo("0");
      assertThat(application.awaitCounts()).isEqualTo(application.sent());
    }
  }

  private static void damage(Path file, String word) throws IOException {
    String content = Files.readString(file, ISO_8859_1);
    assertThat(content).contains(word);
    Files.writeString(file, content.replace(word, "?".repeat(word.length())), ISO_8859_1);
  }
}
