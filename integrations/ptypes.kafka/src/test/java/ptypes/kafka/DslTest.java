package ptypes.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.EmitStrategy;
import org.apache.kafka.streams.kstream.JoinWindows;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.SessionWindows;
import org.apache.kafka.streams.kstream.SlidingWindows;
import org.apache.kafka.streams.kstream.TimeWindows;
import org.apache.kafka.streams.state.BuiltInDslStoreSuppliers.RocksDBDslStoreSuppliers;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stateful operator gives what it gives on RocksDB, with one setting changed. */
class DslTest {
  private static final Duration SIZE = Duration.ofSeconds(20);
  private static final Duration GRACE = Duration.ofSeconds(10);
  private static final TimeWindows HOPPING =
      TimeWindows.ofSizeAndGrace(SIZE, GRACE).advanceBy(GRACE);
  private static final SlidingWindows SLIDING =
      SlidingWindows.ofTimeDifferenceAndGrace(SIZE, GRACE);
  private static final SessionWindows SESSIONS =
      SessionWindows.ofInactivityGapAndGrace(Duration.ofSeconds(5), GRACE);
  private static final JoinWindows NEAR = JoinWindows.ofTimeDifferenceAndGrace(GRACE, GRACE);

  @TempDir Path folder;

  enum Operator {
    COUNT,
    TABLE_JOIN,
    FOREIGN_KEY_JOIN,
    STREAM_TABLE_JOIN,
    STREAM_JOIN,
    OUTER_STREAM_JOIN,
    HOPPING_COUNT,
    SLIDING_COUNT,
    SESSION_COUNT,
    FINAL_TUMBLING_COUNT,
    FINAL_HOPPING_COUNT,
    FINAL_SLIDING_COUNT,
    FINAL_SESSION_COUNT;

    KStream<?, ?> apply(KStream<String, String> left, KStream<String, String> right) {
      EmitStrategy last = EmitStrategy.onWindowClose();
      return switch (this) {
        case COUNT -> left.groupByKey().count().toStream();
        case TABLE_JOIN -> left.toTable().outerJoin(right.toTable(), DslTest::pair).toStream();
        case FOREIGN_KEY_JOIN ->
            left.toTable()
                .join(right.toTable(), value -> "k" + value.charAt(0), DslTest::pair)
                .toStream();
        case STREAM_TABLE_JOIN -> left.leftJoin(right.toTable(), DslTest::pair);
        case STREAM_JOIN -> left.join(right, DslTest::pair, NEAR);
        case OUTER_STREAM_JOIN -> left.outerJoin(right, DslTest::pair, NEAR);
        case HOPPING_COUNT -> left.groupByKey().windowedBy(HOPPING).count().toStream();
        case SLIDING_COUNT -> left.groupByKey().windowedBy(SLIDING).count().toStream();
        case SESSION_COUNT -> left.groupByKey().windowedBy(SESSIONS).count().toStream();
        case FINAL_TUMBLING_COUNT ->
            left.groupByKey()
                .windowedBy(TimeWindows.ofSizeWithNoGrace(SIZE))
                .emitStrategy(last)
                .count()
                .toStream();
        case FINAL_HOPPING_COUNT ->
            left.groupByKey().windowedBy(HOPPING).emitStrategy(last).count().toStream();
        case FINAL_SLIDING_COUNT ->
            left.groupByKey().windowedBy(SLIDING).emitStrategy(last).count().toStream();
        case FINAL_SESSION_COUNT ->
            left.groupByKey().windowedBy(SESSIONS).emitStrategy(last).count().toStream();
      };
    }
  }

  private static String pair(String left, String right) {
    return left + "+" + right;
  }

  static Stream<Arguments> cases() {
    return Stream.of(Operator.values())
        .filter(each -> each != Operator.FINAL_SESSION_COUNT)
        .flatMap(each -> Stream.of(Arguments.of(each, "default"), Arguments.of(each, "headers")));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesWithRocksDb(Operator operator, String format) throws IOException {
    List<String> expected = run(operator, format, RocksDBDslStoreSuppliers.class);
    assertThat(expected).hasSizeGreaterThan(100);
    assertThat(run(operator, format, PtypesStoreSuppliers.class))
        .containsExactlyElementsOf(expected);
  }

  /** RocksDB loses the sessions of a segment that it drops just before they are looked for. */
  @ParameterizedTest
  @ValueSource(strings = {"default", "headers"})
  void everyClosedSessionIsEmittedInRocksDbsOrder(String format) throws IOException {
    Map<String, String> latest = new HashMap<>();
    for (String update : run(Operator.SESSION_COUNT, format, RocksDBDslStoreSuppliers.class)) {
      latest.put(update.substring(0, update.indexOf('=')), update);
    }
    List<String> rocks = run(Operator.FINAL_SESSION_COUNT, format, RocksDBDslStoreSuppliers.class);
    List<String> closed =
        latest.values().stream()
            .filter(session -> !session.endsWith("=null") && end(session) <= end(rocks.getLast()))
            .toList();
    assertThat(run(Operator.FINAL_SESSION_COUNT, format, PtypesStoreSuppliers.class))
        .containsExactlyInAnyOrderElementsOf(closed)
        .containsSubsequence(rocks);
  }

  /** Returns the end of a session that is written as {@code [key@start/end]=count}. */
  private static long end(String session) {
    return Long.parseLong(session.substring(session.indexOf('/') + 1, session.indexOf(']')));
  }

  private List<String> run(Operator operator, String format, Class<?> suppliers)
      throws IOException {
    Path state = folder.resolve(suppliers.getSimpleName());
    Properties settings = new Properties();
    settings.putAll(Task.configs(Map.of(Task.BUFFER, "4000", "dsl.store.format", format)));
    settings.put("dsl.store.suppliers.class", suppliers.getName());
    settings.put("state.dir", state.toString());
    settings.put("default.key.serde", Serdes.StringSerde.class);
    settings.put("default.value.serde", Serdes.StringSerde.class);
    // Otherwise the wall clock decides when these results are looked for.
    settings.put("__emit.interval.ms.kstreams.windowed.aggregation__", 0L);
    settings.put("__emit.interval.ms.kstreams.outer.join.spurious.results.fix__", 0L);

    List<String> results = new ArrayList<>();
    StreamsBuilder builder = new StreamsBuilder();
    operator
        .apply(builder.stream("left"), builder.stream("right"))
        .foreach((key, value) -> results.add(key + "=" + value));
    try (TopologyTestDriver driver = new TopologyTestDriver(builder.build(), settings)) {
      feed(driver);
      try (Stream<Path> files = Files.walk(state)) {
        List<String> names = files.map(file -> file.getFileName().toString()).toList();
        boolean isOurs = suppliers == PtypesStoreSuppliers.class;
        assertThat(names.contains("ptypes")).isEqualTo(isOurs);
        assertThat(names.contains("CURRENT")).as("RocksDB is used").isNotEqualTo(isOurs);
      }
    }
    return results;
  }

  private static void feed(TopologyTestDriver driver) {
    List<TestInputTopic<String, String>> topics =
        Stream.of("left", "right")
            .map(
                name ->
                    driver.createInputTopic(name, new StringSerializer(), new StringSerializer()))
            .toList();
    Random random = new Random(7);
    for (int i = 0; i < 700; i++) {
      long time = 100_000 + 500L * i - random.nextInt(random.nextInt(10) == 0 ? 50_000 : 3000);
      topics.get(random.nextInt(2)).pipeInput("k" + random.nextInt(12), "" + i, time);
    }
  }
}
