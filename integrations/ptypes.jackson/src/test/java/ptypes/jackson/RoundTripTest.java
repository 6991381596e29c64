package ptypes.jackson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.Buffer;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.Table;
import ptypes.collections.graph.Graph;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Every kind of field goes from JSON into a store and back, with interfaces and without. */
class RoundTripTest {
  private static final JsonMapper MAPPER =
      JsonMapper.builder()
          .findAndAddModules()
          .enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  enum Rank {
    LOW,
    HIGH
  }

  record Point(int x, String label) {}

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, include = JsonTypeInfo.As.WRAPPER_OBJECT)
  sealed interface Shape {}

  record Circle(double radius) implements Shape {}

  record Group(List<Shape> parts, Set<Rank> ranks, Map<String, Duration> times) implements Shape {}

  interface Tag extends Structure {
    @Unique
    String name();

    void name(String name);
  }

  interface Everything extends Structure {
    boolean flag();

    void flag(boolean value);

    char letter();

    void letter(char value);

    long count();

    void count(long value);

    float ratio();

    void ratio(float value);

    Integer boxed();

    void boxed(Integer value);

    String text();

    void text(String value);

    byte[] bytes();

    void bytes(byte[] value);

    int[] ints();

    void ints(int[] value);

    double[] doubles();

    void doubles(double[] value);

    char[] chars();

    void chars(char[] value);

    BigDecimal price();

    void price(BigDecimal value);

    BigInteger huge();

    void huge(BigInteger value);

    UUID uuid();

    void uuid(UUID value);

    URI uri();

    void uri(URI value);

    Instant instant();

    void instant(Instant value);

    LocalDate date();

    void date(LocalDate value);

    LocalTime time();

    void time(LocalTime value);

    LocalDateTime dateTime();

    void dateTime(LocalDateTime value);

    OffsetDateTime offset();

    void offset(OffsetDateTime value);

    ZonedDateTime zoned();

    void zoned(ZonedDateTime value);

    Duration duration();

    void duration(Duration value);

    Period period();

    void period(Period value);

    Year year();

    void year(Year value);

    YearMonth month();

    void month(YearMonth value);

    Rank rank();

    void rank(Rank value);

    Point point();

    void point(Point value);

    Shape shape();

    void shape(Shape value);

    Tag tag();

    void tag(Tag value);

    PList<String> names();

    void names(PList<String> value);

    Optional<String> nickname();

    void nickname(String value);

    Table<Tag> tags();

    PSortedSet<Rank> ranks();

    SortedDict<LocalDate, List<Long>> byDate();

    NavigableMap<Long, Shape> shapes();

    Dict<Point, PSortedSet<String>> byPoint();

    Map<Tag, Integer> byTag();

    Map<Shape, Integer> byShape();

    Map<byte[], Rank> byBytes();

    Buffer<Double> grid();

    List<Buffer<Integer>> grids();

    Graph<Tag, Rank, Double> graph();
  }

  private static final String JSON =
      """
      {"flag": true, "letter": "é", "count": -9223372036854775808, "ratio": "NaN", "boxed": null,
       "text": "a\\u0000😀", "bytes": "AP8=", "ints": [1, -2], "doubles": [0.1], "chars": "ab",
       "price": 1.10, "huge": 123456789012345678901234567890,
       "uuid": "00000000-0000-0001-0000-000000000002", "uri": "urn:isbn:0",
       "instant": "2001-02-03T04:05:06.000000007Z", "date": "2001-02-03", "time": "04:05:06",
       "dateTime": "2001-02-03T04:05:06", "offset": "2001-02-03T04:05:06+05:45",
       "zoned": "2001-02-03T04:05:06+01:00[Europe/Oslo]", "duration": "PT1H2M", "period": "P1Y2D",
       "year": 2001, "month": "2001-02", "rank": "HIGH", "point": {"x": 1, "label": null},
       "shape": {"Group": {"parts": [{"Circle": {"radius": 1.5}}], "ranks": ["LOW"], "times": {"a": "PT1S"}}},
       "tag": {"name": "own"}, "names": ["a", "a"], "nickname": null,
       "tags": [{"name": "x"}, {"name": "y"}], "ranks": ["LOW", "HIGH"],
       "byDate": {"2001-02-03": [1, 2]}, "shapes": {"7": {"Circle": {"radius": 2.0}}},
       "byPoint": [{"key": {"x": 1, "label": "p"}, "value": ["a", "b"]}],
       "byTag": [{"key": {"name": "k"}, "value": 1}],
       "byShape": [{"key": {"Circle": {"radius": 3.0}}, "value": 1}],
       "byBytes": [{"key": "AP8=", "value": "LOW"}],
       "grid": [[1.0, 2.0, 3.0], [4.0, 5.0, 6.0]], "grids": [[[1], [2]], []],
       "graph": {"nodes": [{"name": "a"}, {"name": "b"}], "edges": [{"from": 1, "type": "LOW", "to": 0, "value": 0.5}]}}
      """;

  private final Storage<Everything> typed = Storage.temporary(Everything.class);
  private final Storage<DynamicStructure> dynamic = Storage.temporaryBuilder().open(typed.schema());

  @AfterEach
  void close() {
    typed.close();
    dynamic.close();
  }

  private static void read(Storage<?> storage, String json) {
    storage.write(tx -> MAPPER.readerForUpdating(tx.root()).readValue(json));
  }

  private static String write(Storage<?> storage) {
    return storage.read(tx -> MAPPER.writeValueAsString(tx.root()));
  }

  @Test
  void whatIsReadIsWrittenAgain() {
    for (Storage<?> storage : List.of(typed, dynamic)) {
      read(storage, JSON);
      read(storage, write(storage));

      assertThat(MAPPER.readTree(write(storage)).properties())
          .containsExactlyInAnyOrderElementsOf(MAPPER.readTree(JSON).properties());
      assertThat(write(storage)).contains("1.10");
      storage.check().orThrow();
    }
  }

  @Test
  void theValuesAreThoseOfTheirTypes() {
    read(typed, JSON);

    try (var tx = typed.beginRead()) {
      Everything all = tx.root();
      assertThat(all.zoned()).hasToString("2001-02-03T04:05:06+01:00[Europe/Oslo]");
      assertThat(all.tags().where(Tag::name).is("y").exists()).isTrue();
      assertThat(all.byPoint().get(new Point(1, "p"))).containsExactly("a", "b");
      assertThat(all.grid().shape()).containsExactly(2, 3);
      assertThat(all.graph().edges())
          .map(edge -> edge.from().name() + edge.to().name())
          .containsExactly("ba");
      assertThat(
              MAPPER.writeValueAsString(
                  List.of(all.tags().skip(1), all.tags(), all.byTag(), all.grids())))
          .isEqualTo(
              """
              [[{"name":"y"}],[{"name":"x"},{"name":"y"}],[{"key":{"name":"k"},"value":1}],[[[1],[2]],[]]]""");
    }
  }

  @Test
  void whatTheJsonLeavesOutStays() {
    for (Storage<?> storage : List.of(typed, dynamic)) {
      read(storage, JSON);
      read(storage, "{\"names\": [], \"nickname\": \"N\"}");

      assertThat(write(storage)).contains("\"names\":[]", "\"nickname\":\"N\"", "urn:isbn:0");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      []                                            | Expected Object value, found Array value
      {"names": null}                               | Expected Array value, found Null value
      {"names": ["a", null]}                        | A collection cannot hold null
      {"byDate": {"soon": []}}                      | soon
      {"count": null}                               | count
      {"count": 1e99}                               | count
      {"rank": "MIDDLE"}                            | MIDDLE
      {"colour": 1}                                 | colour
      {"shape": {"Square": {}}}                     | Square
      {"tags": [{"name": "x"}, {"name": "x"}]}      | name = "x"
      {"byTag": [{"key": {}}]}                      | Expected the properties [key, value]
      {"grid": [[1], [2, 3]]}                       | must have one shape
      {"grid": [1, [2]]}                            | must have one shape
      {"graph": {"edges": [{"from": 0, "type": "LOW", "to": 0, "value": 1}]}} | ends at node 0, of 0
      {"text": "changed", "names": ["a"             | end-of-input
      """)
  void badInputIsNamedAndRolledBack(String json, String message) {
    for (Storage<?> storage : List.of(typed, dynamic)) {
      read(storage, JSON);
      String before = write(storage);

      assertThatThrownBy(() -> read(storage, json))
          .isInstanceOf(JacksonException.class)
          .hasMessageContaining(message);
      assertThat(write(storage)).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'names': ['x', null]}",
        "{'names': ['x'",
        "{'tags': [{'name': 'z'}, 1]}",
        "{'byDate': {'soon': []}}",
        "{'byTag': [{'key': {}}]}",
        "{'grid': [[1], [2, 3]]}",
        "{'graph': {'edges': [{'from': 0, 'type': 'LOW', 'to': 0, 'value': 1}]}}"
      })
  void aCollectionThatCannotBeReadStaysWholeThoughTheTransactionCommits(String json) {
    for (Storage<?> storage : List.of(typed, dynamic)) {
      read(storage, JSON);
      String before = write(storage);

      try (var tx = storage.beginWrite()) {
        assertThatThrownBy(
                () -> MAPPER.readerForUpdating(tx.root()).readValue(json.replace('\'', '"')))
            .isInstanceOf(JacksonException.class);
        tx.commit();
      }
      assertThat(write(storage)).isEqualTo(before);
    }
  }
}
