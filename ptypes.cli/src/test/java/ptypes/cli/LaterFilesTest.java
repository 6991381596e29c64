package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Further files for a collection that an import made. */
class LaterFilesTest extends CommandTest {
  private String everything() {
    return onStore("export").ok() + onStore("schema").ok();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          1 => 2.5 => double => 1.0 => 2.5
          1 => 2.50 => BigDecimal => 1 => 2.50
          1 => 3.00 => long => 1 => 3
          1 => '' => Long => 1 => null
          1 => 99999999999999999999 => BigDecimal => 1 => 99999999999999999999
          0.1 => 2.50 => double => 0.1 => 2.5
          0.1 => 9007199254740993 => BigDecimal => 0.1 => 9007199254740993
          true => '' => Boolean => true => null
          """)
  void widensAColumnOnlyIfItMust(
      String first, String second, String type, String old, String added) {
    csv("k,v\nx," + first + "\n").ok();
    String before = rowFields();
    Outcome outcome = csv("k,v\ny," + second + "\n");

    assertThat(rowFields()).as(outcome.err()).isEqualTo("k: String, v: " + type);
    assertThat(get("/t/0/v")).isEqualTo(old);
    assertThat(get("/t/1/v")).isEqualTo(added);
    assertThat(outcome.err().contains("\"v\" changes from")).isEqualTo(!before.equals(rowFields()));
  }

  @Test
  void addsAndWidensAtAnyDepth() {
    jsonl("{\"o\":{\"a\":1},\"xs\":[1],\"ps\":[{\"n\":1}]}").ok();
    Outcome outcome =
        jsonl("{\"o\":{\"a\":null,\"b\":true},\"xs\":[1.5],\"ps\":[{\"n\":0.5}],\"z\":7}");

    assertThat(outcome.err())
        .contains("\"o.b\" is new", "\"z\" is new, and is added as Long", "\"ps.n\" changes");
    assertThat(rows())
        .isEqualTo(
            """
            {"o":{"a":1,"b":null},"xs":[1.0],"ps":[{"n":1.0}],"z":null}
            {"o":{"a":null,"b":true},"xs":[1.5],"ps":[{"n":0.5}],"z":7}
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          k,v,new|c,n/a,1 => --null=? => "n/a" in column "v" is not a number
          k,v|c,0.5 => --null=? => cannot change from long to double: the stored "9007199254740993"
          k,v|c,1 => --type=k=long => the stored "a" is not a number
          p,q|1,2 => --null=? => none of the file's columns
          k,v|c,1|d,2,3 => --replace => line 3
          """)
  void changesNothingIfItFails(String lines, String option, String message) {
    csv("k,v\na,9007199254740993\n").ok();
    String before = everything();

    assertThat(csv(lines.replace('|', '\n'), option).failed(1)).contains(message);
    assertThat(everything()).isEqualTo(before);
  }

  @Test
  void keepsStoredTextUntilItIsToldToConvert() {
    csv(
            "id,cost,at\n1,4.50,2025-04-03 10:00:00\n",
            "--key=id",
            "--type=id=String",
            "--type=cost=String",
            "--type=at=String")
        .ok();
    Outcome kept = csv("id,cost,at\n2,1.10,2025-04-04 11:00:00\n", "--key=id");
    assertThat(kept.err()).contains("--type cost=BigDecimal", "--type at=LocalDateTime");
    assertThat(get("/t/2/cost")).isEqualTo("\"1.10\"");

    csv(
            "id,cost,at\n",
            "--key=id",
            "--type=id=long",
            "--type=cost=BigDecimal",
            "--type=at=LocalDateTime")
        .ok();
    assertThat(get("/t/1")).isEqualTo("{\"id\":1,\"cost\":4.50,\"at\":\"2025-04-03T10:00\"}");
    assertThat(onStore("schema").ok()).contains("Dict<Long, TRow>");
  }

  @Test
  void mergesNoKeysWhenItConvertsThem() {
    csv("id\n7\n007\n", "--key=id").ok();

    assertThat(csv("id\n", "--key=id", "--type=id=long").failed(1)).contains("would equal another");
  }

  @Test
  void showsTheWayOutOfAHeaderAlone() {
    assertThat(csv("code,count\n").err()).contains("\"code\", \"count\"", "--type");
    csv("code,count\nA,2\n", "--type=count=long").ok();

    assertThat(rows()).isEqualTo("{\"code\":\"A\",\"count\":2}\n");
  }

  @Test
  void upsertsOnlyWhatARowMentions() {
    csv("id,name,n\n1,Ida,5\n2,Jon,6\n", "--key=id").ok();
    Outcome outcome = csv("id,n\n2,7\n3,8\n3,9\n", "--key=id", "--upsert");
    jsonl("{\"id\":1,\"name\":null}\n{\"id\":2,\"n\":70}", "--key=id", "--upsert").ok();

    assertThat(outcome.ok()).endsWith("3 rows into /t (Dict<Long, TRow>): 1 added, 1 updated\n");
    assertThat(outcome.err()).contains("same key: 1 row", "line 4");
    assertThat(rows().lines())
        .containsExactlyInAnyOrder(
            "{\"id\":1,\"name\":null,\"n\":5}",
            "{\"id\":2,\"name\":\"Jon\",\"n\":70}",
            "{\"id\":3,\"name\":null,\"n\":9}");
  }

  @Test
  void upsertsOnlyByTheKeyThatIsStored() {
    csv("id,n\n1,5\n", "--key=id").ok();

    assertThat(csv("id,n\n1,6\n", "--key=n", "--upsert").failed(1)).contains("its key is \"id\"");
    assertThat(csv("id,n\n1,6\n", "--into=list", "--upsert").failed(1)).contains("--key");
  }

  @Test
  void replacesRowsAndFollowsTheNewColumns() {
    jsonl("{\"id\":1,\"n\":0.5,\"was\":{\"a\":1},\"v\":1}", "--key=id").ok();
    Outcome outcome = csv("id,n,v,is\nA,2,x,3\n", "--key=id", "--replace");

    assertThat(outcome.err()).contains("\"was\" is not in the new rows", "\"v\" changes");
    assertThat(get("/t")).isEqualTo("{\"A\":{\"id\":\"A\",\"n\":2.0,\"v\":\"x\",\"is\":3}}");
    assertThat(onStore("schema").ok()).doesNotContain("WasObject");
  }

  @ParameterizedTest
  @CsvSource({"2.5,double,1.0", "1.50,BigDecimal,1", "'',Long,1", "x,String,\"1\""})
  void goesByAllRowsWhereTheFirstMislead(String late, String type, String first) {
    String rows = IntStream.range(0, 6_000).mapToObj(i -> i + ",1\n").collect(joining());
    Outcome outcome = csv("k,v\n" + rows + "-1," + late + "\n", "--key=k");

    assertThat(outcome.ok()).contains("6,001 rows");
    assertThat(outcome.err().lines().count()).isEqualTo(late.equals("x") ? 1 : 0);
    assertThat(rowFields()).isEqualTo("k: long, v: " + type);
    assertThat(get("/t/0/v")).isEqualTo(first);
  }

  /** Each late value fits the type of the first rows, and yet changes how they must be read. */
  @Test
  void goesByAllRowsWhereNoneIsRefused() {
    csv("v\n" + "0.5\n".repeat(6_000) + "1.10\n").ok();
    jsonl("{\"a\":1}\n".repeat(6_000) + "{\"a\":2,\"b\":3}", "--into=j", "--type=b=Integer").ok();
    jsonl("{\"a\":1}\n".repeat(6_000) + "{\"a\":2,\"c\":4}", "--into=j").ok();

    assertThat(get("/t/6000/v")).isEqualTo("1.10");
    assertThat(get("/j/6000/b")).isEqualTo("3");
    assertThat(get("/j/12001/c")).isEqualTo("4");
  }

  @Test
  void takesSeveralFilesAsOneOrEachForItself() {
    Object one = file("one.csv", "Id,n\n1,2\n".getBytes(UTF_8));
    Object two = file("two.csv", "n;note;id\n2.50;x;2\n".getBytes(UTF_8));
    Object bad = file("bad.csv", "id\n1\n".getBytes(UTF_8));

    assertThat(ptypes("import", store, one, two, "--into=t").ok()).contains("2 rows");
    assertThat(rows())
        .isEqualTo("{\"Id\":1,\"n\":2,\"note\":null}\n{\"Id\":2,\"n\":2.50,\"note\":\"x\"}\n");
    assertThat(ptypes("import", store, one, two).ok()).contains("/one", "/two");
    String before = everything();
    assertThat(ptypes("import", store, one, bad, "--into=u", "--key=id").failed(1))
        .contains("bad.csv, line 2");
    assertThat(ptypes("import", store, one, bad, "--type=n=long").failed(1))
        .contains("bad.csv has no column");
    assertThat(everything()).isEqualTo(before);
  }
}
