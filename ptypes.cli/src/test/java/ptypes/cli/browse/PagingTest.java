package ptypes.cli.browse;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsFirst;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Storage;
import ptypes.cli.browse.Town.Resident;

/** Pages, sorts and filters, against the same done to a list. */
class PagingTest {
  private static final List<Resident> RESIDENTS = Town.residents(7_000);

  @TempDir static Path folder;
  private static Served served;

  private record Filter(String query, Predicate<Resident> test) {}

  private record Trait<T extends Comparable<? super T>>(
      String column, Function<Resident, T> reader) {
    Comparator<Resident> order() {
      return comparing(reader, nullsFirst(naturalOrder()));
    }

    Filter filter(Random random) {
      T value = reader.apply(RESIDENTS.get(random.nextInt(RESIDENTS.size())));
      if (value == null) {
        boolean isNull = random.nextBoolean();
        return new Filter(
            column + (isNull ? ".null" : ".notnull"), r -> (reader.apply(r) == null) == isNull);
      }
      int choices = value instanceof String ? 8 : value instanceof Enum ? 2 : 6;
      String text = value.toString();
      return switch (random.nextInt(choices)) {
        case 0 -> compared("is", value, c -> c == 0);
        case 1 -> filter("not", value, r -> !value.equals(reader.apply(r)));
        case 2 -> compared("lt", value, c -> c < 0);
        case 3 -> compared("le", value, c -> c <= 0);
        case 4 -> compared("gt", value, c -> c > 0);
        case 5 -> compared("ge", value, c -> c >= 0);
        case 6 -> filter("starts", value, r -> r.name().startsWith(text));
        default -> filter("contains", value, r -> lower(r.name()).contains(lower(text)));
      };
    }

    private Filter compared(String operator, T value, IntPredicate test) {
      return filter(
          operator,
          value,
          r -> reader.apply(r) != null && test.test(reader.apply(r).compareTo(value)));
    }

    private Filter filter(String operator, T value, Predicate<Resident> test) {
      return new Filter(column + "." + operator + "=" + Served.encode(value.toString()), test);
    }

    private static String lower(String text) {
      return text.toLowerCase(Locale.ROOT);
    }
  }

  @BeforeAll
  static void serve() {
    Town.write(folder.resolve("town.ptypes"), RESIDENTS);
    served = new Served(folder.resolve("town.ptypes"));
  }

  @AfterAll
  static void stop() {
    served.close();
  }

  private static List<Trait<?>> traitsOf(String collection) {
    String own =
        switch (collection) {
          case "queue" -> "index";
          case "byNumber", "register" -> "key";
          default -> "number";
        };
    return List.of(
        new Trait<>(own, Resident::number),
        new Trait<>("name", Resident::name),
        new Trait<>(own, Resident::number),
        new Trait<>("name", Resident::name),
        new Trait<>("age", Resident::age),
        new Trait<>("height", Resident::height),
        new Trait<>("born", Resident::born),
        new Trait<>("size", Resident::size),
        new Trait<>("home.floor", r -> r.home() == null ? null : r.home().floor()),
        new Trait<>("marks", Resident::marks));
  }

  private static List<Resident> residentsOn(Json page) {
    return Served.column("number", page).each().stream()
        .map(number -> RESIDENTS.get(Integer.parseInt(number)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"people", "queue", "voters", "byNumber", "register", "byName"})
  void agreesWithAList(String collection) {
    List<Resident> stored = new ArrayList<>();
    while (stored.size() < RESIDENTS.size()) {
      stored.addAll(
          residentsOn(served.ask("rows?size=500&step=" + collection + "&skip=" + stored.size())));
    }
    assertThat(stored.stream().sorted(comparingInt(Resident::number)).toList())
        .isEqualTo(RESIDENTS);

    Random random = new Random(collection.hashCode());
    List<Trait<?>> traits = traitsOf(collection);
    for (int round = 0; round < 60; round++) {
      StringBuilder query = new StringBuilder("step=" + collection);
      List<Resident> expected = new ArrayList<>(stored);
      for (int filters = random.nextInt(3); filters > 0; filters--) {
        Filter filter = traits.get(random.nextInt(traits.size())).filter(random);
        query.append('&').append(filter.query());
        expected.removeIf(filter.test().negate());
      }
      Trait<?> sort = traits.get(random.nextInt(traits.size()));
      boolean descending = random.nextBoolean();
      expected.sort(sort.order());
      int size = expected.size();
      int skip = List.of(0, random.nextInt(size + 1), Math.max(0, size - 7), size).get(round % 4);
      query.append(descending ? "&desc=" : "&asc=").append(sort.column());

      Json page = served.ask("rows?" + query + "&size=20&skip=" + skip);
      assertThat(residentsOn(page))
          .as("%s from %d", query, skip)
          .isEqualTo(
              (descending ? expected.reversed() : expected)
                  .subList(skip, Math.min(size, skip + 20)));
      assertThat(page.text("more")).isEqualTo(String.valueOf(skip + 20 < size));
      assertThat(page.text("count")).isIn(null, String.valueOf(size));
      assertThat(served.ask("count?" + query).text("count")).isEqualTo(String.valueOf(size));
    }
  }

  /** A scan looks at the clock after 1,024 rows, so with no time at all it fails, and no other. */
  @Test
  void needsNoScanWhereAnIndexOrAPositionServes() {
    try (Served hurried = new Served(folder.resolve("town.ptypes"), Duration.ZERO)) {
      for (String query :
          List.of(
              "queue&skip=6990",
              "queue&desc=index&index.ge=10&skip=6000",
              "register&desc=key&key.lt=6900&skip=6000",
              "byName&name.starts=Ad&skip=1500",
              "byNumber&key.is=6999")) {
        assertThat(hurried.ask("rows?step=" + query).text("count")).as(query).isNotNull();
      }
      assertThat(hurried.ask("rows?step=people&desc=age&age.ge=1&skip=5000").list("rows"))
          .hasSize(50);
      assertThat(hurried.refusal(503, "rows?step=people&asc=height")).contains("time limit");
      assertThat(hurried.refusal(503, "rows?step=queue&asc=age")).contains("--time-limit");
      assertThat(hurried.refusal(503, "count?step=people&name.contains=x")).contains("time limit");
    }
  }

  @Test
  void aTableUsesItsIndexes() {
    assertThat(served.ask("rows?step=people&skip=6990").text("plan")).isEqualTo("by position");
    for (String query : List.of("desc=age", "age.ge=10", "name.starts=Ad", "age.is=7")) {
      Json page = served.ask("rows?step=people&" + query);
      assertThat(page.text("plan")).startsWith("index Person(").doesNotContain("sort", "order");
      assertThat(page.text("count")).isNotNull();
    }
  }

  @Test
  void aSortWithoutAnIndexReachesBothEndsButNotTheMiddleOfALargeList() {
    Path store = folder.resolve("long.ptypes");
    try (Storage<Town> storage = Town.open(store)) {
      storage.write(
          tx -> {
            List<Integer> marks = tx.root().people().create(_ -> {}).marks();
            for (int i = 0; i < 210_000; i++) {
              marks.add(-i);
            }
          });
    }
    try (Served large = new Served(store)) {
      String query = "step=people&step=0&step=marks&asc=value&skip=";
      assertThat(large.column("value", query + 209_998).each()).containsExactly("-1", "0");
      assertThat(large.refusal(503, "rows?" + query + 105_000)).contains("100,000 rows");
    }
  }

  @Test
  void namesWhatIsWrongWithAQuestion() {
    String people = "rows?step=people&";
    assertThat(served.refusal(400, people + "age.is=old")).contains("\"old\" is not a number");
    assertThat(served.refusal(400, people + "age.is=3000000000")).contains("32 bits");
    assertThat(served.refusal(400, people + "size.is=huge")).contains("SMALL");
    assertThat(served.refusal(400, people + "age.starts=1")).contains("no filter \"starts\"");
    assertThat(served.refusal(400, people + "asc=weight")).contains("no column \"weight\"");
    assertThat(served.refusal(400, people + "skip=-1")).contains("skip");
    assertThat(served.refusal(400, people + "size=501")).contains("500");
    assertThat(served.refusal(400, people + "parent.is=Ada")).contains("not the id");
    String root = served.ask("view").text("object", "reference");
    assertThat(served.refusal(400, people + "parent.is=" + root)).contains("of no Person");
    assertThat(served.refusal(400, "rows")).contains("Town has no rows");
    assertThat(served.refusal(404, "rows?step=pets")).contains("\"pets\"");
    assertThat(served.refusal(404, "view?step=queue&step=7000")).contains("\"7000\"");
    assertThat(served.refusal(404, "view?step=byNumber&step=x")).contains("\"x\"");
    assertThat(served.refusal(404, "view?object=999999999")).contains("#999999999");
    assertThat(served.ask("count?step=people&height.null").text("count")).isEqualTo("0");
  }

  @Test
  void summariesSayWhichRowsTheyComeFrom() {
    Json spread = served.ask("profile?step=people");
    assertThat(spread.text("sample")).isEqualTo("spread");
    assertThat(spread.text("rows")).isEqualTo("1000");
    assertThat(Integer.parseInt(spread.at("columns").named("number").text("histogram", "max")))
        .isGreaterThan(6_990);
    Json tall = served.ask("profile?step=people&height.ge=1.7");
    assertThat(tall.text("sample")).isEqualTo("spread");
    assertThat(tall.at("columns").named("height").text("histogram", "min")).isEqualTo("1.7");
    assertThat(Integer.parseInt(tall.at("columns").named("number").text("histogram", "max")))
        .isGreaterThan(6_900);
    assertThat(served.ask("profile?step=voters").text("sample")).isEqualTo("first");

    List<Resident> some = RESIDENTS.subList(0, 300);
    Json all = served.ask("profile?step=queue&index.lt=300");
    assertThat(all.text("sample")).isEqualTo("all");
    assertThat(all.at("columns").named("age").text("nulls"))
        .isEqualTo(String.valueOf(some.stream().filter(r -> r.age() == null).count()));
    List<Json> sizes = all.at("columns").named("size").list("common");
    assertThat(sizes)
        .hasSize(3)
        .isSortedAccordingTo(comparingInt(size -> -Integer.parseInt(size.text("count"))))
        .allSatisfy(
            size ->
                assertThat(some)
                    .filteredOn(r -> r.size().name().equals(size.text("text")))
                    .hasSize(Integer.parseInt(size.text("count"))));
  }
}
