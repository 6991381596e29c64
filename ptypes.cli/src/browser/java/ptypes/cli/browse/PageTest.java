package ptypes.cli.browse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.openqa.selenium.Keys.ARROW_DOWN;
import static org.openqa.selenium.Keys.ARROW_RIGHT;
import static org.openqa.selenium.Keys.ARROW_UP;
import static org.openqa.selenium.Keys.ENTER;
import static org.openqa.selenium.Keys.ESCAPE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Storage;
import ptypes.cli.browse.Town.Resident;
import ptypes.cli.browse.ValuesTest.Drawing;
import ptypes.cli.browse.ValuesTest.Pair;

/** The page, as a person uses it. */
@Tag("browser")
class PageTest {
  private static final List<Resident> RESIDENTS = Town.residents(1_200);

  @TempDir static Path downloads;
  private static Chromium browser;

  @TempDir Path folder;
  private Path store;
  private Served served;

  @BeforeAll
  static void start() {
    browser = new Chromium(downloads);
  }

  @AfterAll
  static void quit() {
    browser.close();
  }

  @BeforeEach
  void serve() {
    store = folder.resolve("town.ptypes");
    Town.write(store, RESIDENTS);
    served = new Served(store);
  }

  @AfterEach
  void stop() {
    List<String> errors = browser.errors();
    browser.leave();
    served.close();
    assertThat(errors).isEmpty();
  }

  @Test
  void theOverviewHasCountsAChartAndADiagram() {
    browser.open(served, "");
    assertThat(browser.text("h1")).isEqualTo("town.ptypes");
    assertThat(browser.texts(".pair > :first-child td.number")).hasSize(6).containsOnly("1,200");
    browser.await(browser::showsChart, true);
    assertThat(browser.texts(".space td.stretch")).contains("Person", "Table<Person>");
    assertThat(browser.texts(".type h3 span"))
        .containsExactlyInAnyOrder("Town", "Person", "Size", "Home");
    assertThat(browser.texts(".type li:has(.badge) > span"))
        .containsExactlyInAnyOrder("name", "age", "parent", "size, born");
    assertThat(browser.texts(".wire")).as("six from the town, three from a person").hasSize(9);
  }

  @Test
  void pagesSortsAndFiltersFromTheKeyboardAlone() {
    browser.open(served, "");
    browser.press("g", "regi", ENTER);
    assertThat(browser.text(".range")).isEqualTo("1–50 of 1,200");
    browser.press("n");
    assertThat(browser.column("number")).startsWith("50");
    assertThat(browser.texts(".grid thead .name")).containsOnlyOnce("number").doesNotContain("key");
    browser.press("N");
    assertThat(browser.text(".range")).isEqualTo("1,151–1,200 of 1,200");

    browser.press("r", ARROW_RIGHT, ARROW_UP, ARROW_UP, ENTER, ENTER);
    assertThat(browser.fragment()).isEqualTo("#/root/register?desc=key");
    assertThat(browser.column("number")).startsWith("1199", "1198");

    browser.press("/", "7", ENTER, ESCAPE);
    assertThat(browser.column("number")).containsExactly("7");
    browser.press("r", ARROW_DOWN, ARROW_DOWN, "x");
    assertThat(browser.column("number")).hasSize(50);

    int column = browser.texts(".grid thead .name").indexOf("size");
    browser.press(ARROW_RIGHT.toString().repeat(column), "f");
    assertThat(browser.column("size")).containsOnly(RESIDENTS.getLast().size().name());
    browser.press(ENTER);
    assertThat(browser.fragment()).startsWith("#/object/");
    assertThat(browser.texts(".fields td")).contains("1199");
  }

  @Test
  void aReferenceIsALinkAndEachViewHasItsUrl() {
    browser.open(served, "#/root/people?number.ge=7&asc=number&size=25");
    int parent = browser.texts(".grid thead .name").indexOf("parent") + 1;
    browser.click(".grid tbody td:nth-of-type(" + parent + ") a");
    String born = RESIDENTS.get(3).born().toString();
    assertThat(browser.texts(".fields td")).contains(born);
    browser.reload();
    assertThat(browser.texts(".fields td")).contains(born);

    browser.click(".details > :last-child a[href*='people']");
    assertThat(browser.column("number")).containsExactly("6", "7");
    browser.back();
    browser.back();
    assertThat(browser.text(".chips")).isEqualTo("number ≥ 7");
    assertThat(browser.column("number")).hasSize(25).startsWith("7");
  }

  @Test
  void aSummaryIsLabelledAsASampleAndFilters() {
    browser.open(served, "#/root/people");
    assertThat(browser.text(".notes .sample")).contains("sample of 1,000 rows");
    int number = browser.texts(".grid thead .name").indexOf("number") + 2;
    browser.click(".profiles td:nth-child(" + number + ") .bars a:nth-child(2)");
    assertThat(browser.texts(".chips li")).containsExactly("number ≥ 100", "number < 200");
    assertThat(browser.text(".range")).isEqualTo("1–50 of 100");
    assertThat(browser.text(".notes .sample")).contains("all 100 matching rows");
  }

  @Test
  void aMistakeIsNamedAndCanBeTakenBack() {
    browser.open(served, "#/root/people?age.is=old");
    assertThat(browser.text(".problem")).contains("\"old\" is not a number");
    browser.click(".chips a");
    assertThat(browser.texts(".problem")).isEmpty();
    assertThat(browser.column("age")).hasSize(50);

    browser.open(served, "#/root/pets");
    assertThat(browser.text(".problem")).contains("\"pets\"");
  }

  @Test
  void followsCommitsAndKeepsTheFocus() {
    try (Storage<Town> storage = Town.open(store)) {
      browser.open(served, "#/root/people?desc=number");
      browser.press("r", ARROW_DOWN);
      storage.write(tx -> tx.root().people().create(person -> person.number(5_000)));
      browser.await(() -> browser.text(".range"), "1–50 of 1,201");
      assertThat(browser.column("number")).startsWith("5000");
      assertThat(browser.text("aside [aria-current] small")).isEqualTo("1,201");
      assertThat(browser.text(".grid :focus")).isEqualTo("2");

      browser.press("l");
      storage.write(tx -> tx.root().people().create(person -> person.number(6_000)));
      browser.await(() -> browser.text(".live"), "Pausedcommit " + storage.stats().commits());
      assertThat(browser.column("number")).startsWith("5000");
      browser.press("l");
      browser.await(() -> browser.column("number").getFirst(), "6000");
    }
  }

  @Test
  void runsSqlIntoATableAChartAndAFile() throws IOException {
    browser.open(served, "");
    browser.press("s");
    browser.pressWithControl("a");
    browser.press("SELECT nmae FROM people");
    browser.pressWithControl(ENTER);
    assertThat(browser.text(".problem")).contains("Did you mean name?");
    assertThat(browser.run("return getSelection().toString()")).isEqualTo("nmae");

    browser.pressWithControl("a");
    browser.press("SELECT number / 500 AS part, count(*) AS n FROM people GROUP BY 1 ORDER BY 1");
    browser.pressWithControl(ENTER);
    assertThat(browser.column("n")).containsExactly("500", "500", "200");

    browser.click(".tabs a:last-child");
    browser.await(browser::showsChart, true);
    browser.reload();
    browser.await(browser::showsChart, true);
    assertThat(
            browser.run(
                "return Chart.getChart(document.querySelector('canvas')).data.datasets[0].data"))
        .isEqualTo(List.of(500L, 500L, 200L));

    browser.click(".toolbar button");
    Path csv = downloads.resolve("result.csv");
    browser.await(() -> csv.toFile().length() > 0, true);
    assertThat(Files.readAllLines(csv)).containsExactly("part,n", "0,500", "1,500", "2,200");
  }

  @Test
  void stoppingAStatementFreesItsReader() {
    browser.open(served, "#/sql");
    browser.pressWithControl("a");
    browser.press(SqlTest.ENDLESS);
    browser.startWithControl(ENTER);
    browser.await(() -> served.readers() > 0, true);
    browser.press(ESCAPE);
    assertThat(browser.text(".problem")).isEqualTo("Stopped.");
    browser.await(served::readers, 0);
  }

  @Test
  void showsARecordThatHoldsNull() {
    Path drawing = folder.resolve("drawing.ptypes");
    try (Storage<Drawing> storage = Storage.open(drawing, Drawing.class)) {
      storage.write(tx -> tx.root().shapes().add(new Pair(null, null)));
    }
    try (Served other = new Served(drawing)) {
      browser.open(other, "#/root/shapes");
      assertThat(browser.texts("tbody .absent")).containsExactly("null", "null");
      browser.click("tbody .gutter a");
      assertThat(browser.texts(".fields .absent")).containsExactly("null", "null");
      browser.leave();
    }
  }

  @Test
  void storedTextStaysText() {
    Path hostile = folder.resolve("hostile.ptypes");
    ValuesTest.writeHostile(hostile);
    List<String> shown =
        ValuesTest.HOSTILE.stream()
            .map(text -> text.replace("\u202e", "\\u202e").replace("\0", "\\u0000"))
            .toList();
    try (Served other = new Served(hostile)) {
      browser.open(other, "");
      browser.await(browser::showsChart, true);
      assertThat(browser.texts(".type li > span")).containsAll(shown);
      assertNothingInjected();

      browser.click(".listing a");
      assertThat(browser.column("key")).containsExactlyInAnyOrderElementsOf(shown);
      List<String> keys = browser.column("key");
      String dict = browser.fragment();
      for (int row = 1; row <= keys.size(); row++) {
        browser.open(other, dict);
        browser.click("tbody tr:nth-child(" + row + ") a.pill");
        browser.click(".profiles td:nth-child(" + (row + 1) + ") .common a");
        assertThat(browser.column(shown.get(row - 1))).containsExactly(keys.get(row - 1));
        assertNothingInjected();
        browser.click("tbody .gutter a");
        assertThat(browser.text("h1")).isEqualTo(keys.get(row - 1));
        assertNothingInjected();
      }
      browser.leave();
    }
  }

  private static void assertNothingInjected() {
    assertThat(browser.texts("body script, img:not([src='icon.svg']), a:not([href^='#/'])"))
        .isEmpty();
    assertThat(browser.run("return document.title")).isNotEqualTo("run");
  }

  @Test
  void isLightOrDarkAsTheSystemIsUntilAPersonChooses() {
    browser.prefer("dark");
    browser.open(served, "#/root");
    assertThat(brightness()).isLessThan(40);
    browser.press("t");
    browser.reload();
    assertThat(brightness()).isGreaterThan(230);
    browser.press("t");
    assertThat(brightness()).isLessThan(40);
    browser.prefer("light");
    browser.await(() -> brightness() > 230, true);
  }

  private static long brightness() {
    return (Long)
        browser.run("return +getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0]");
  }
}
