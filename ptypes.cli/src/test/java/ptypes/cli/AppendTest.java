package ptypes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.SortedDict;

class AppendTest extends CommandTest {
  public enum Size {
    SMALL,
    EXTRA_LARGE
  }

  public record Point(int x, int y) {}

  public interface Item extends Structure {
    String fullName();

    int count();

    float weight();

    Size size();

    Point at();

    Set<String> tags();
  }

  public interface Shop extends Structure {
    List<Item> t();

    SortedDict<String, Item> bySku();

    Dict<LocalDate, Integer> visits();

    PList<Point> points();

    Set<String> labels();

    long version();
  }

  private void createShop() {
    Storage.open(store, Shop.class).close();
  }

  @Test
  void addsToItsOwnListByTheStoredTypes() {
    csv("zip,area\n007,1.5\n").ok();
    csv("AREA;Zip\n2,5;12\n").ok();

    assertThat(rows()).isEqualTo("{\"zip\":\"007\",\"area\":1.5}\n{\"zip\":\"12\",\"area\":2.5}\n");
  }

  @Test
  void addsToCollectionsThatAProgramMade() {
    createShop();

    csv("""
        Full Name,COUNT,weight,size,at,tags
        Tea,3,0.1,extra large,"{""x"":1,""y"":2}","[""hot""]"
        """)
        .ok();
    Outcome partial = jsonl("{\"sku\":\"A1\",\"count\":4}", "--into=bySku", "--key=sku");
    csv("day,n\n2025-04-03,9\n", "--into=visits", "--key=day").ok();
    csv("y,x\n2,1\n", "--into=points").ok();
    csv("a\n1\n", "--into=extra").ok();

    assertThat(partial.err()).contains("no column fills \"");
    try (Storage<Shop> storage = Storage.open(store, Shop.class);
        ReadTransaction<Shop> transaction = storage.beginRead()) {
      Shop shop = transaction.root();
      assertThat(shop.t().getFirst())
          .extracting(Item::fullName, Item::count, Item::weight, Item::size, Item::at, Item::tags)
          .containsExactly("Tea", 3, 0.1f, Size.EXTRA_LARGE, new Point(1, 2), Set.of("hot"));
      assertThat(shop.bySku().get("A1").count()).isEqualTo(4);
      assertThat(shop.visits()).isEqualTo(Map.of(LocalDate.of(2025, 4, 3), 9));
      assertThat(shop.points()).containsExactly(new Point(1, 2));
    }
    assertThat(get("/extra/0/a")).isEqualTo("1");
  }

  @Test
  void upsertsAndReplacesInCollectionsThatAProgramMade() {
    createShop();
    csv("day,n\n2025-04-03,9\n2025-04-04,1\n", "--into=visits", "--key=day").ok();
    csv("y,x\n2,1\n", "--into=points").ok();

    assertThat(csv("day,n\n2025-04-03,7\n", "--into=visits", "--key=day", "--upsert").ok())
        .contains("0 added, 1 updated");
    csv("y,x\n4,3\n", "--into=points", "--replace").ok();
    assertThat(get("/visits/2025-04-03") + get("/visits/2025-04-04")).isEqualTo("71");
    assertThat(get("/points")).isEqualTo("[{\"x\":3,\"y\":4}]");
    createShop();
  }

  public record Track(List<Point> points, Map<String, Integer> laps) {}

  public record LocalTime(int minutes) {}

  public interface Run extends Structure {
    Track track();

    int[] pulse();

    LocalTime start();
  }

  public interface Diary extends Structure {
    List<Run> t();
  }

  @Test
  void fillsArraysAndTheCollectionsOfRecords() {
    Storage.open(store, Diary.class).close();
    jsonl("{\"track\":{\"points\":[{\"x\":1,\"y\":2}],\"laps\":{\"a\":3}},\"pulse\":[60,70]}").ok();

    assertThat(get("/t/0/track/points") + get("/t/0/track/laps") + get("/t/0/pulse"))
        .isEqualTo("[{\"x\":1,\"y\":2}]{\"a\":3}[60,70]");
  }

  @Test
  void keepsTextWhereTheStoreHasATypeOfTheSameName() {
    Storage.open(store, Diary.class).close();

    assertThat(csv("at\n10:00:01\n", "--into=u").err()).contains("a LocalTime of its own");
    assertThat(get("/u/0/at")).isEqualTo("\"10:00:01\"");
  }

  @Test
  void countsTheRowsThatASetHasAlready() {
    createShop();

    assertThat(csv("label\na\nb\na\n", "--into=labels").err()).contains("already: 1 row", "line 4");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          count|1|many => --into=t => line 3: "many" in column "count" is not a number
          count|3000000000 => --into=t => is not a whole number of 32 bits
          count|1.5 => --into=t => is not a whole number
          count|007 => --into=t => would lose its spelling
          count,size|,small => --into=t => line 2: column "count" is empty
          count|"1,234" => --into=t => is ambiguous
          weight|0.123456789 => --into=t => would be rounded
          size|huge => --into=t => is none of "SMALL", "EXTRA_LARGE"
          colour|red => --into=t => no field for the column "colour"
          count,Count|1,2 => --into=t => two columns are both "count"
          count|1 => --type=count=String => it stores "count" as int
          count|1 => --key=count => leave out --key
          count|1 => --into=bySku => add --key
          count|1 => --into=version => holds no rows
          """)
  void refusesWhatDoesNotFit(String lines, String option, String message) {
    createShop();
    String before = get("");

    assertThat(csv(lines.replace('|', '\n'), option).failed(1)).contains(message);
    assertThat(get("")).isEqualTo(before);
  }
}
