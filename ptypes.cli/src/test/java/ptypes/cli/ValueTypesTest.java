package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.SortedDict;

/** The types of format 2, as the commands show them. */
class ValueTypesTest extends CommandTest {
  sealed interface Shape {}

  record Circle(double radius) implements Shape {}

  record Group(List<Shape> parts, Map<Year, Set<Pen>> pens) implements Shape {}

  enum Blank implements Shape {
    NONE
  }

  record Times(
      LocalTime time,
      LocalDateTime local,
      OffsetDateTime offset,
      ZonedDateTime zoned,
      Duration duration,
      Period period,
      YearMonth month) {}

  interface Pen extends Structure {}

  interface Sheet extends Structure {
    List<Shape> shapes();

    Map<URI, BigInteger> hits();

    Map<int[], float[]> vectors();

    SortedDict<YearMonth, Times> times();
  }

  static void write(Path store) {
    try (Storage<Sheet> storage = Storage.open(store, Sheet.class)) {
      storage.write(
          tx -> {
            Sheet sheet = tx.root();
            Group group =
                new Group(List.of(Blank.NONE), Map.of(Year.of(-5), Set.of(tx.create(Pen.class))));
            sheet.shapes().addAll(List.of(new Circle(1), group, group));
            sheet.hits().put(URI.create("urn:a"), BigInteger.TEN.pow(20));
            sheet.vectors().put(new int[] {1, 2}, new float[] {0.5f, Float.NaN});
            ZonedDateTime noon = ZonedDateTime.parse("2025-04-03T12:00+02:00[Europe/Paris]");
            sheet
                .times()
                .put(
                    YearMonth.of(12025, 4),
                    new Times(
                        noon.toLocalTime(),
                        noon.toLocalDateTime(),
                        noon.toOffsetDateTime(),
                        noon,
                        Duration.ofMinutes(90),
                        Period.ofWeeks(1),
                        YearMonth.from(noon)));
          });
    }
  }

  @BeforeEach
  void fill() {
    write(store);
  }

  @Test
  void timesAreIsoTextsAndIntegersAreNumbers() {
    assertThat(get("/hits")).isEqualTo("{\"urn:a\":100000000000000000000}");
    assertThat(get("/hits/URN:a")).isEqualTo("100000000000000000000");
    assertThat(get("/times/12025-04/duration")).isEqualTo("\"PT1H30M\"");
    assertThat(onStore("export", "/times", "--format", "csv").ok())
        .isEqualTo(
            """
            key,time,local,offset,zoned,duration,period,month
            12025-04,12:00,2025-04-03T12:00,2025-04-03T12:00+02:00,2025-04-03T12:00+02:00[Europe/Paris],PT1H30M,P7D,2025-04
            """);
  }

  @Test
  void arraysAreArrays() {
    assertThat(get("/vectors")).isEqualTo("[{\"key\":[1,2],\"value\":[0.5,\"NaN\"]}]");
    assertThat(get("/vectors/0/key/1")).isEqualTo("2");
  }

  @Test
  void aSealedValueIsNamedByItsCaseAndWhatItSharesIsWrittenOnce() {
    assertThat(onStore("export", "/shapes", "--format", "jsonl").ok().replaceAll(":\\d+}", ":n}"))
        .isEqualTo(
            """
            {"Circle":{"radius":1.0}}
            {"Group":{"parts":[{"Blank":"NONE"}],"pens":{"-5":[{"$id":n}]}}}
            {"Group":{"parts":[{"Blank":"NONE"}],"pens":{"-5":[{"$ref":n}]}}}
            """);
    assertThat(onStore("export", "/shapes", "--format", "csv").ok())
        .startsWith("Circle,Group,Blank\n\"{\"\"radius\"\":1.0}\",,\n");
    assertThat(onStore("schema").ok())
        .contains("sealed Shape\n  Circle\n  Group\n  Blank\n", "pens: Map<Year, Set<Pen>>");
  }

  @Test
  void importsBesideSealedTypes() {
    csv("a\n1\n").ok();

    assertThat(rows()).isEqualTo("{\"a\":1}\n");
    Storage.open(store, Sheet.class).close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "jsonl"})
  void getsBackWhatItExports(String format) {
    onStore(
            "set",
            "/shapes",
            "[{\"Circle\":{\"radius\":2}},{\"Group\":{\"parts\":[{\"Blank\":\"NONE\"}],\"pens\":{\"7\":[]}}}]")
        .ok();
    for (String field : List.of("shapes", "hits", "vectors", "times")) {
      String before = get("/" + field);
      String rows = onStore("export", "/" + field, "--format", format).ok();
      onStore("delete", "/" + field).ok();
      String key = field.equals("shapes") ? "--replace" : "--key=key";
      load(field + "." + format, rows.getBytes(UTF_8), key).ok();

      assertThat(get("/" + field)).isEqualTo(before);
    }
  }

  @Test
  void setsADictWhoseKeysHavePartsAsItIsPrinted() {
    String pair = "{\"key\":[3],\"value\":[1.5]}";
    onStore("set", "/vectors", "[" + pair + "]").ok();

    assertThat(onStore("set", "/vectors", "[" + pair + "," + pair + "]").failed(1))
        .contains("twice");
    assertThat(onStore("set", "/vectors", "[{\"key\":[3]}]").failed(1)).contains("\"value\"");
    assertThat(get("/vectors")).isEqualTo("[" + pair + "]");
  }

  @Test
  void takesASealedValueWithJustOneCase() {
    assertThat(onStore("set", "/shapes/-", "{}").failed(1)).contains("just one of", "Circle");
    assertThat(onStore("set", "/shapes/0/Blank", "\"NONE\"").failed(1)).contains("Circle");
    assertThat(jsonl("{\"Blank\":\"NONE\"}", "--into=shapes").err()).isEmpty();
    assertThat(get("/shapes/3")).isEqualTo("{\"Blank\":\"NONE\"}");
  }
}
