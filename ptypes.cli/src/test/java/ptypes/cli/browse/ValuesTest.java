package ptypes.cli.browse;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.cli.Zoo;
import ptypes.collections.PList;
import ptypes.collections.Table;

/** How each kind of stored value is shown, and reached. */
class ValuesTest {
  static final List<String> HOSTILE =
      List.of(
          "<img src=x onerror=\"document.title='run'\">",
          "</td></table><script>document.title='run'</script>",
          "javascript:document.title='run'",
          "a.is=1&asc=b#c/../?%2F+ \"\\",
          "__proto__",
          "right\u202eleft\u0000");

  private Path store;

  @BeforeEach
  void nameStore(@TempDir Path folder) {
    store = folder.resolve("test.ptypes");
  }

  /** Writes a store whose names, keys and values are all hostile. */
  @SuppressWarnings("unchecked") // As the schema declares it.
  static void writeHostile(Path store) {
    String type = HOSTILE.getFirst();
    Field[] fields =
        HOSTILE.stream().map(name -> new Field(name, Type.of("String"))).toArray(Field[]::new);
    Type dict = Type.of("Dict", Type.of("String"), Type.of("PList", Type.of(type)));
    Schema schema =
        Schema.builder()
            .structure(type, fields)
            .structure("Root", new Field(HOSTILE.get(1), dict))
            .build("Root");
    try (Storage<DynamicStructure> storage = Storage.builder(store).open(schema)) {
      storage.write(
          tx -> {
            for (String text : HOSTILE) {
              DynamicStructure row = tx.create(type);
              HOSTILE.forEach(name -> row.set(name, text));
              ((Map<String, Object>) tx.root().get(HOSTILE.get(1))).put(text, List.of(row));
            }
          });
    }
  }

  @Test
  void hostileNamesKeysAndValuesAreOnlyText() {
    writeHostile(store);
    try (Served served = new Served(store)) {
      String dict = served.ask("store").at("collections", 0, "place").asQuery();
      assertThat(served.get("api/rows?" + dict).head()).contains("application/json", "nosniff");
      for (String text : HOSTILE) {
        String quoted = Served.encode(text);
        Json list = served.column("value", dict + "&key.is=" + quoted).at(0, "place");
        String query = list.asQuery() + "&asc=" + quoted + "&" + quoted + ".is=" + quoted;
        assertThat(served.column(text, query).each()).containsExactly(text);
      }
    }
  }

  @Test
  void showsEveryKindOfCollection() {
    UUID tag = new UUID(1, 2);
    Zoo.write(
        store,
        tx -> {
          Zoo zoo = tx.root();
          Zoo.Animal ibis = tx.create(Zoo.Bird.class, bird -> bird.span(1.25));
          zoo.animals().add(ibis);
          Zoo.animal(tx, "half \ud83d").friend(ibis);
          zoo.menus().put(new Zoo.Place(3, "east"), Zoo.Diet.MEAT);
          zoo.rounds().getOrCreate("").addAll(List.of(5, 6, 7, 8));
          zoo.tickets().put(Long.MAX_VALUE, "x".repeat(5_000));
          zoo.tags().add(tag);
          zoo.holidays().addAll(List.of(LocalDate.of(2031, 5, 1), LocalDate.of(2031, 1, 1)));
          zoo.grid().reshape(2, 2, 3);
          zoo.grid().setInt(zoo.grid().index(1, 0, 2), 42);
          zoo.chain().connect("lion", Zoo.Diet.MEAT, "zebra", 0.5);
          zoo.chain().connect("zebra", Zoo.Diet.PLANTS, "grass", 1.0);
          zoo.gate(new Zoo.Place(1, "north"));
        });
    try (Served served = new Served(store)) {
      Json animals = served.ask("rows?step=animals");
      assertThat(Served.column("(type)", animals).each()).containsExactly("Bird", "Animal");
      assertThat(Served.column("span", animals).each()).containsExactly("1.25", null);
      assertThat(Served.column("name", animals).each()).containsExactly(null, "half \ud83d");
      assertThat(Served.column("friend", animals).text(1, "text")).startsWith("Bird #");

      assertThat(served.ask("rows?step=menus").at("rows", 0, "cells").each())
          .containsExactly("3", "east", "MEAT");
      Json round = served.column("value", "step=rounds").at(0);
      assertThat(round.text("text")).isEqualTo("5, 6, 7, …");
      assertThat(served.column("value", round.at("place").asQuery()).each()).hasSize(4);

      Json ticket = served.ask("rows?step=tickets").at("rows", 0, "cells");
      assertThat(ticket.text(0)).isEqualTo("9223372036854775807");
      assertThat(ticket.text(1, "text")).hasSize(200);
      assertThat(served.ask("view?" + ticket.at(1, "place").asQuery()).text("value"))
          .hasSize(5_000);

      assertThat(served.ask("count?step=tags&value.is=" + tag).text("count")).isEqualTo("1");
      assertThat(served.column("value", "step=holidays&value.gt=2031-01-01").each())
          .containsExactly("2031-05-01");
      assertThat(served.ask("rows?step=grid").at("rows", 2, "cells").each())
          .containsExactly("1", "0", "0", "0", "42");

      String edges = "step=chain&step=edges";
      assertThat(served.column("to", edges + "&from.is=zebra").each()).containsExactly("grass");
      assertThat(served.column("from", edges + "&to.is=zebra").each()).containsExactly("lion");
      assertThat(served.column("from", edges + "&to.is=moon").each()).isEmpty();
      assertThat(served.ask("view?" + edges + "&step=0").at("members").each("value"))
          .containsExactly("lion", "MEAT", "zebra", "0.5");
      assertThat(
              served.ask("view").at("members").named("gate").at("value", "members").each("value"))
          .containsExactly("1", "north");

      for (Json collection : served.ask("store").list("collections")) {
        String place = collection.at("place").asQuery();
        assertThat(served.ask("profile?" + place).text("rows")).isEqualTo(collection.text("size"));
      }
    }
  }

  sealed interface Shape permits Dot, Pair, Trail {}

  record Dot() implements Shape {}

  record Pair(Shape left, Shape right) implements Shape {}

  record Trail(List<Integer> steps, Map<String, Double> notes) implements Shape {}

  interface Drawing extends Structure {
    PList<Shape> shapes();
  }

  @Test
  void showsSealedTypesAndTheCollectionsOfRecords() {
    Shape tree = new Dot();
    for (int i = 0; i < 10; i++) {
      tree = new Pair(tree, tree);
    }
    List<Shape> shapes = List.of(tree, new Trail(List.of(4, 5), Map.of("a", 0.5)), new Dot());
    try (Storage<Drawing> storage = Storage.open(store, Drawing.class)) {
      storage.write(tx -> tx.root().shapes().addAll(shapes));
    }
    try (Served served = new Served(store)) {
      assertThat(served.column("value", "step=shapes&asc=value").each("members", 0, "name"))
          .containsExactly("Dot", "Pair", "Trail");
      assertThat(served.get("api/rows?step=shapes").body()).hasSizeLessThan(5_000);

      Json trail =
          served.column("value", "step=shapes&value.is=Trail").at(0, "members", 0, "value");
      assertThat(trail.at("members").named("steps").text("value", "text")).isEqualTo("4, 5");
      String notes = trail.at("members").named("notes").at("value", "place").asQuery();
      assertThat(served.ask("rows?" + notes).at("rows", 0, "cells").each())
          .containsExactly("a", "0.5");
    }
  }

  private record Kind(String type, boolean hasHistogram, Function<Random, Object> maker) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind("byte", true, r -> (byte) r.nextInt()),
          new Kind("long", true, Random::nextLong),
          new Kind("float", true, r -> r.nextInt(20) / 10f),
          new Kind("double", true, r -> (r.nextDouble() - 0.5) * Double.MAX_VALUE * 2),
          new Kind("Double", true, r -> r.nextGaussian() * 1e-20),
          new Kind("BigDecimal", true, r -> BigDecimal.valueOf(r.nextInt(200) - 100, 2)),
          new Kind("BigInteger", true, r -> new BigInteger(100, r)),
          new Kind("Instant", true, r -> Instant.ofEpochMilli(r.nextInt(9_000))),
          new Kind("LocalDate", true, r -> LocalDate.ofEpochDay(r.nextInt(40_000))),
          new Kind("LocalTime", true, r -> LocalTime.ofSecondOfDay(r.nextInt(86_400))),
          new Kind("LocalDateTime", true, ValuesTest::time),
          new Kind("OffsetDateTime", true, r -> time(r).atOffset(ZoneOffset.ofHours(r.nextInt(9)))),
          new Kind("ZonedDateTime", true, r -> time(r).atZone(ZoneId.of("Europe/Oslo"))),
          new Kind("Duration", true, r -> Duration.ofMillis(r.nextInt(900) - 450)),
          new Kind("Year", true, r -> Year.of(1900 + r.nextInt(150))),
          new Kind("YearMonth", true, r -> YearMonth.of(2020, 1).plusMonths(r.nextInt(70))),
          new Kind("float[]", true, r -> new float[r.nextInt(9)]),
          new Kind("Period", false, r -> Period.ofDays(r.nextInt(5))),
          new Kind("URI", false, r -> URI.create("urn:x:" + r.nextInt(5))),
          new Kind("UUID", false, r -> new UUID(r.nextInt(5) - 2, 0)),
          new Kind("byte[]", false, r -> new byte[] {(byte) (r.nextInt(5) * 60)}),
          new Kind("char", false, r -> (char) ('a' + r.nextInt(5))),
          new Kind("boolean", false, Random::nextBoolean));

  private static LocalDateTime time(Random random) {
    return LocalDateTime.of(2020, 1, 1, 0, 0).plusSeconds(random.nextInt(100_000_000));
  }

  /** A table's planner and the scan of a list must also agree on the order of every type. */
  @Test
  @SuppressWarnings("unchecked") // As the schema declares them.
  void eachPartOfASummaryIsAFilterForItsRows() {
    Field[] fields =
        KINDS.stream().map(k -> new Field(k.type(), Type.of(k.type()))).toArray(Field[]::new);
    Schema.Builder builder = Schema.builder();
    KINDS.forEach(kind -> builder.index(Index.of("Row", kind.type())));
    Schema schema =
        builder
            .structure("Row", fields)
            .structure(
                "Root",
                new Field("table", Type.of("Table", Type.of("Row"))),
                new Field("list", Type.of("PList", Type.of("Row"))))
            .build("Root");
    Random random = new Random(5);
    try (Storage<DynamicStructure> storage = Storage.builder(store).open(schema)) {
      storage.write(
          tx -> {
            for (int i = 0; i < 60; i++) {
              DynamicStructure row = tx.create("Row");
              KINDS.forEach(kind -> row.set(kind.type(), kind.maker().apply(random)));
              ((Table<DynamicStructure>) tx.root().get("table")).add(row);
              ((List<DynamicStructure>) tx.root().get("list")).add(row);
            }
          });
    }
    try (Served served = new Served(store)) {
      Json profiles = served.ask("profile?step=list").at("columns");
      for (Kind kind : KINDS) {
        String column = Served.encode(kind.type());
        Json profile = profiles.named(kind.type());
        Map<String, String> counts =
            kind.hasHistogram()
                ? bins(column, profile.at("histogram"))
                : commonest(column, profile);
        assertThat(counts).as(kind.type()).hasSizeBetween(2, 21);
        counts.forEach(
            (filter, count) ->
                assertThat(Stream.of("table", "list"))
                    .map(rows -> served.ask("count?step=" + rows + filter).text("count"))
                    .as(filter)
                    .containsOnly(count));
        assertThat(served.ask("rows?step=table&desc=" + column).at("rows").each("place", "object"))
            .isEqualTo(
                served.ask("rows?step=list&desc=" + column).at("rows").each("place", "object"));
      }
      assertThat(served.ask("count?step=table&LocalDateTime.ge=2020-01-01").text("count"))
          .isEqualTo("60");
    }
  }

  private static Map<String, String> bins(String column, Json histogram) {
    List<String> edges = histogram.at("edges").each().stream().map(Served::encode).toList();
    Map<String, String> counts = new HashMap<>();
    for (int i = 0; i <= edges.size(); i++) {
      String from = i == 0 ? "" : "&" + column + ".ge=" + edges.get(i - 1);
      String to = i == edges.size() ? "" : "&" + column + ".lt=" + edges.get(i);
      counts.put(from + to, histogram.text("counts", i));
    }
    return counts;
  }

  private static Map<String, String> commonest(String column, Json profile) {
    return profile.list("common").stream()
        .collect(
            toMap(
                value -> "&" + column + ".is=" + Served.encode(value.text("operand")),
                value -> value.text("count")));
  }
}
