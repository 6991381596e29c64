package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Storage;

class JsonImportTest extends CommandTest {
  @Test
  void givesNestedValuesTypesAndGivesThemBack() {
    String content =
        """
        {"id":1,"zip":"007","at":{"x":1.5,"up":true},"tags":["a"],"grid":[[1],[]],"pets":[{"n":"b"}]}
        {"id":2,"zip":"12","at":null,"tags":[],"grid":[],"pets":[]}
        """;
    jsonl(content).ok();

    assertThat(rows()).isEqualTo(content);
    assertThat(rowFields())
        .isEqualTo(
            "id: long, zip: String, at: AtObject, tags: PList<String>, grid: PList<PList<Long>>,"
                + " pets: PList<PetsObject>");
  }

  @Test
  void readsAMissingMemberAsNull() {
    jsonl("{\"a\":1}\r\n\r\n{\"b\":true}").ok();

    assertThat(rows()).isEqualTo("{\"a\":1,\"b\":null}\n{\"a\":null,\"b\":true}\n");
  }

  @Test
  void keepsEveryDigit() {
    String content = "{\"id\":1234567890123456789012345,\"v\":1.10,\"far\":1E+400}\n";
    jsonl(content).ok();

    assertThat(rows()).isEqualTo(content);
  }

  @Test
  void keepsAsTextWhatHasNoOneTypeAndSaysSo() {
    Outcome outcome = jsonl("{\"v\":1.0,\"w\":[1,null]}\n{\"v\":{\"a\":\"b\"},\"w\":[]}\n");

    assertThat(outcome.err()).contains("\"v\" is kept as text", "\"w\" is kept as text");
    assertThat(rows())
        .isEqualTo(
            "{\"v\":\"1.0\",\"w\":\"[1,null]\"}\n{\"v\":\"{\\\"a\\\":\\\"b\\\"}\",\"w\":\"[]\"}\n");
  }

  @Test
  void makesNoStructureOfObjectsThatAreKeyedByData() {
    jsonl(
            IntStream.range(0, 3_000)
                .mapToObj(i -> "{\"m\":{\"k" + i + "\":1}}\n")
                .collect(joining()))
        .ok();

    assertThat(rowFields()).isEqualTo("m: String");
  }

  private Outcome json(String content, String... options) {
    return load("t.json", content.getBytes(UTF_8), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,v\n7,a\n8,b\n",
        "id,v\nonly,1\n",
        "id,key\n2025-04-03,1\n",
        "id,v\n007,1\n7,2\n"
      })
  void getsBackADictThatItExported(String rows) {
    csv(rows, "--key=id", "--into=first").ok();
    String exported = onStore("export", "/first").ok();
    json(exported).ok();

    assertThat(rows().lines())
        .containsExactlyInAnyOrderElementsOf(
            onStore("export", "/first", "--format=jsonl").ok().lines().toList());
    try (var storage = Storage.open(store)) {
      assertThat(
              storage.schema().fields("Root").stream()
                  .map(field -> field.type().parameters().getFirst())
                  .distinct())
          .hasSize(1);
    }
  }

  @Test
  void readsADictLargerThanARowCanBe() {
    String entries =
        IntStream.range(0, 12_000)
            .mapToObj(i -> "\"n" + i + "\":{\"v\":" + i + "}")
            .collect(joining(",", "{", "}"));

    assertThat(json(entries).ok()).contains("12,000 rows", "Dict<String, TRow>");
    assertThat(get("/t/n11999")).isEqualTo("{\"v\":11999}");
  }

  @Test
  void keepsTheNamesOfADictThatHasAnotherKey() {
    json("{\"a\":{\"v\":1},\"b\":{\"v\":2}}", "--key=v").ok();

    assertThat(get("/t/2")).isEqualTo("{\"key\":\"b\",\"v\":2}");
  }

  @Test
  void takesAnObjectForARowUnlessItLooksLikeADict() {
    String alike = "{\"from\":{\"x\":1},\"to\":{\"x\":2}}";
    assertThat(json("{\"who\":{\"a\":1},\"where\":{\"b\":2}}", "--into=unlike").ok())
        .contains("1 row");
    assertThat(json(alike + "\n" + alike, "--into=lines").ok()).contains("2 rows", "PList");
    jsonl(alike).ok();
    json(alike).ok();

    assertThat(rows()).isEqualTo(alike + "\n" + alike + "\n");
  }

  @Test
  void takesTheRowsFromAPlaceThatItSuggests() {
    String page =
        "{\"n\":[1],\"data\":{\"a/b\":[{\"id\":1},{\"id\":2}],\"more\":{\"x\":[[]]}},\"sizes\":{\"s\":1,\"m\":2}}\n";

    assertThat(json(page, "--into=whole").err()).contains("--at /data/a~1b");
    assertThat(json(page, "--at=/nope").failed(1)).contains("\"/nope\"", "--at /data/a~1b");
    assertThat(json(page, "--at=/n/0").failed(1)).contains("no array or object");
    assertThat(json(page + page, "--at=/data/a~1b").ok()).contains("4 rows");
    assertThat(json(page, "--at=/sizes", "--into=sizes").ok()).contains("Dict<String, Long>");
    assertThat(get("/sizes/m") + get("/t/3/id")).isEqualTo("22");
    assertThat(json(page.substring(0, 50), "--at=/data/a~1b").failed(1)).contains("not JSON");
  }

  @Test
  void takesAnEmptyPageForACollectionThatExists() {
    assertThat(json("[]").failed(1)).contains("no columns");
    json("[{\"id\":1}]", "--key=id").ok();

    assertThat(json("{\"rows\":[]}", "--at=/rows", "--key=id", "--upsert").ok()).contains("0 rows");
    assertThat(rows()).hasLineCount(1);
    json("[]", "--key=id", "--replace").ok();
    assertThat(rows()).isEmpty();
  }

  @Test
  void findsDatesAtAnyDepthAndLetsTypeNameAnyPlace() {
    jsonl(
            """
            {"d":"2025-04-03","at":"2025-04-03T10:00:00Z","o":{"d":"2025-04-03","us":"4/25/25","zip":"2025-04-03"},"ds":[45750],"ps":[{"n":"007"}]}
            """,
            "--type=o.us=LocalDate",
            "--type=O.Zip=String",
            "--type=ds[]=LocalDate",
            "--type=ps[].n=int")
        .ok();

    assertThat(rowFields()).startsWith("d: LocalDate, at: Instant,").contains("PList<LocalDate>");
    assertThat(onStore("schema").ok()).contains("us: LocalDate", "zip: String");
    assertThat(rows()).contains("\"us\":\"2025-04-25\"", "[\"2025-04-03\"]", "{\"n\":7}");
    assertThat(jsonl("{\"o\":{\"a\":1}}", "--type=o.b=long").failed(1)).contains("\"o.a\"");
  }

  @Test
  void readsNanAsPythonAndThisCommandWriteIt() {
    Outcome outcome =
        jsonl(
            "{\"v\":NaN,\"w\":[1,\"NaN\"],\"s\":NaN}\n{\"v\":1.50,\"w\":[-Infinity],\"s\":\"x\"}");
    jsonl("{\"n\":NaN}\n{\"n\":1}", "--null=NaN", "--into=gaps").ok();

    assertThat(rowFields()).isEqualTo("v: double, w: PList<Double>, s: String");
    assertThat(get("/t/0/v") + get("/t/1/w")).isEqualTo("\"NaN\"[\"-Infinity\"]");
    assertThat(outcome.err()).contains("\"s\"", "--null NaN");
    assertThat(get("/gaps")).isEqualTo("[{\"n\":null},{\"n\":1}]");
  }

  @Test
  void leavesStringsAndNumbersAloneThatNullNamesForCsv() {
    String rows = "{\"land\":\"NA\",\"n\":0,\"s\":\"NaN\"}\n";
    jsonl(rows, "--null=NA", "--null=0", "--null=NaN").ok();

    assertThat(rows()).isEqualTo(rows);
    assertThat(jsonl("{\"d\":\"2025-01-02\"}\n{\"d\":\"tbd\"}", "--into=days").err())
        .contains("\"tbd\" is no date", "--rejects")
        .doesNotContain("--null");
  }

  @Test
  void refusesRowsThatAPathLeadsToTwice() {
    assertThat(jsonl("{\"r\":[{\"a\":1}],\"r\":[{\"a\":2}]}", "--at=/r").failed(1))
        .contains("\"r\" twice");
    assertThat(jsonl("{\"d\":{\"r\":[{\"a\":1}],\"d\":1},\"d\":{}}", "--at=/d/r").failed(1))
        .contains("\"d\" twice");
    jsonl("{\"d\":{\"r\":[{\"a\":1}],\"d\":{\"r\":1}},\"r\":2}", "--at=/d/r").ok();
  }

  @Test
  void saysNothingOfADictsNameThatAValueHappensToRepeat() {
    Outcome outcome = jsonl("{\"1\":{\"n\":1},\"2\":{\"n\":5}}", "--format=json");

    assertThat(outcome.ok()).contains("Dict<String");
    assertThat(outcome.err()).isEmpty();
  }
}
