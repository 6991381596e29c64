package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as people, Windows and spreadsheets save them. */
class SavedFilesTest extends CommandTest {
  private static final String CLEAN =
      "name,area,note\nZürich,87.9,\"a, b\"\nKöln,405.2,\nOslo,454.1,€\n";
  private static final String SEMICOLONS =
      "name;area;note\nZürich;87,9;a, b\nKöln;405,2;\nOslo;454,1;€\n";
  private static final String ROWS =
      """
      {"name":"Zürich","area":87.9,"note":"a, b"}
      {"name":"Köln","area":405.2,"note":null}
      {"name":"Oslo","area":454.1,"note":"€"}
      """;

  static Stream<String> layouts() {
    return Stream.of(
        CLEAN,
        CLEAN.strip(),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", "\r\r\n"),
        CLEAN.replace("\n", ",\n"),
        CLEAN.replace("\n", "\n,,\n \n"),
        CLEAN.replace("405.2,", "405.2"),
        CLEAN.replace(",", ", ").replace(",  ", ", "),
        CLEAN.replace("name,area", " name ,\"area\n\""),
        CLEAN + (char) 0x1a,
        "\n\n" + CLEAN,
        "Cities\n" + CLEAN,
        "Cities,,\n,,\n" + CLEAN,
        "Cities, by area\n\n" + CLEAN,
        "Cities, by area, in km2\n\n" + CLEAN,
        "Cities\nas of \"May\nSource: census\nDraft\n" + CLEAN,
        "# Cities, all\n" + CLEAN,
        "sep=,\r\n" + CLEAN,
        SEMICOLONS,
        SEMICOLONS.replace(';', '\t'),
        SEMICOLONS.replace(';', '|'),
        "sep=:\n" + SEMICOLONS.replace(';', ':'),
        "sep=;\nCities, by area\n" + SEMICOLONS);
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void readsEveryLayoutAlike(String content) {
    csv(content).ok();

    assertThat(rows()).isEqualTo(ROWS);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-32LE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void readsEveryEncodingAlike(Charset charset, boolean marked) {
    Outcome outcome = load("t.csv", ((marked ? "\ufeff" : "") + CLEAN).getBytes(charset));

    assertThat(rows()).isEqualTo(ROWS);
    assertThat(outcome.err().contains("Windows-1252")).isEqualTo(!charset.name().startsWith("UTF"));
  }

  @Test
  void findsALegacyByteFarIntoTheFile() {
    String content = "v\n" + "plain\n".repeat(50_000) + "café\n";
    load("t.csv", content.getBytes(Charset.forName("windows-1252"))).ok();

    assertThat(get("/t/50000/v")).isEqualTo("\"café\"");
  }

  @Test
  void takesAnEncodingByName() {
    load("t.csv", "v\n東京\n".getBytes(Charset.forName("Shift_JIS")), "--encoding=Shift_JIS").ok();

    assertThat(get("/t/0/v")).isEqualTo("\"東京\"");
  }

  @Test
  void keepsQuotedLineBreaksAndSpacesInText() {
    csv("a,b\n\"one\r\ntwo\n\"\"three\"\"\", x \n").ok();

    assertThat(rows()).isEqualTo("{\"a\":\"one\\r\\ntwo\\n\\\"three\\\"\",\"b\":\" x \"}\n");
  }

  @Test
  void numbersRepeatedAndMissingHeaders() {
    assertThat(csv("a,a,,a_2,A\n1,2,3,4,5\n").err()).contains("\"column3\"", "--header");

    assertThat(rows()).isEqualTo("{\"a\":1,\"a_3\":2,\"column3\":3,\"a_2\":4,\"A\":5}\n");
  }

  @Test
  void findsColumnsWhateverTheirCaseAccentsAndSpaces() {
    csv("Código Postal,Población\nA1,5\n", "--key", "codigo_postal").ok();

    assertThat(get("/t/A1/poblacion")).isEqualTo("5");
  }

  @Test
  void saysWhenItSkipsATitleAndObeysTheFlag() {
    assertThat(csv("Cities\n" + CLEAN).err()).contains("line 2", "--header");

    csv("a,b\nc,d\n1,2\n", "--header=2", "--into=second").ok();
    csv("1,2\n", "--header=0", "--into=none").ok();
    assertThat(get("/second")).isEqualTo("[{\"c\":1,\"d\":2}]");
    assertThat(get("/none")).isEqualTo("[{\"column1\":1,\"column2\":2}]");
  }

  @Test
  void readsTabsWithoutQuoting() {
    load("t.tsv", "a\tb\n\"Heroes\", live\t5\" disk\n".getBytes(UTF_8), "--no-quotes").ok();

    assertThat(rows()).isEqualTo("{\"a\":\"\\\"Heroes\\\", live\",\"b\":\"5\\\" disk\"}\n");
  }

  @Test
  void makesAnEmptyListOfAHeaderAlone() {
    csv("a,b\n").ok();

    assertThat(onStore("export", "--format=csv").ok()).isEqualTo("a,b\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a\n1\n", "{\"a\":1}\n", " [ {\"a\": 1} ]"})
  void readsStandardInput(String content) throws IOException {
    run(new ByteArrayInputStream(content.getBytes(UTF_8)), "import", store, "-", "--into=t").ok();

    assertThat(rows()).isEqualTo("{\"a\":1}\n");
    assertThat(filesInFolder()).allMatch(name -> name.matches("test.ptypes(.lock)?"));
  }

  @Test
  void givesBackAnyTextThatItExports() {
    Random random = new Random(7);
    int[] alphabet = "ab \t\r\n\",;|'=\\é😀\u001b".codePoints().toArray();
    StringBuilder content = new StringBuilder("n,text\n");
    for (int row = 0; row < 2_000; row++) {
      int[] text =
          random.ints(1 + random.nextInt(40), 0, alphabet.length).map(i -> alphabet[i]).toArray();
      content
          .append(row)
          .append(",\",")
          .append(new String(text, 0, text.length).replace("\"", "\"\""))
          .append("\"\n");
    }
    csv(content.toString()).ok();

    assertThat(onStore("export", "--format=csv", "--exact").ok()).isEqualTo(content.toString());
  }
}
