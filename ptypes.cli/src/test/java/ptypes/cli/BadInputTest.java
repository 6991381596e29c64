package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.cli.table.Limits;

class BadInputTest extends CommandTest {
  static Stream<Arguments> badFiles() {
    return Stream.of(
        Arguments.of("t.csv", "k,b\n1,2\n3,4,5\n", "line 3: 3 fields, but the table has 2 columns"),
        Arguments.of("t.csv", "k,b\nw,x,y\nx,y,z\nz,y,x\n", "line 2: 3 fields"),
        Arguments.of("t.csv", "k\n1,2\n3,4\n", "line 2: 2 fields"),
        Arguments.of(
            "t.csv", "Title\n\nk,b\n1,\"x\ny\"\n1,z\n", "line 6: the key \"1\" is repeated"),
        Arguments.of("t.csv", "k,b\n1,2\n,3\n", "line 3: column \"k\" is empty"),
        Arguments.of("t.csv", "k,b\n1,2\n2,\"open\n3,4\n", "line 3: a quote is never closed"),
        Arguments.of("t.csv", "k, b\n1, 2\n2, \"open\n3, 4\n", "line 3: a quote is never closed"),
        Arguments.of("t.csv", "k,b\n1,\"", "line 2: a quote is never closed"),
        Arguments.of("t.csv", "k,b\n1,\"x\"y\n", "line 2: text follows a closing quote"),
        Arguments.of("t.csv", "a,b\n1,2\n", "no column \"k\"; it has \"a\", \"b\""),
        Arguments.of("t.csv", " \n", "is empty"),
        Arguments.of("t.csv", "PK\3\4rest", "workbook"),
        Arguments.of("t.csv", "k" + ",c".repeat(Limits.COLUMNS), "line 1: more than the limit of"),
        Arguments.of("t.jsonl", "{\"k\":1}\n{\"k\":2\n{\"k\":3}\n", "line 2: the row is not JSON"),
        Arguments.of("t.jsonl", "{\"k\":1}\n\nnonsense\n", "line 3: the row is not JSON"),
        Arguments.of("t.jsonl", "{\"k\":1}\n{\"k\":", "line 2: the row is not JSON"),
        Arguments.of("t.jsonl", "[{\"k\":1},\n", "is not JSON"),
        Arguments.of("t.jsonl", "{\"k\":1}\n5\n", "line 2: the row is not a JSON object"),
        Arguments.of(
            "t.jsonl", "{\"k\":1,\"k\":2}\n", "line 1: the row has the member \"k\" twice"),
        Arguments.of("t.jsonl", "{\"k\":[1]}\n", "holds objects or arrays"),
        Arguments.of("t.jsonl", "{\"k\":" + "[".repeat(100_000), "limit of 32 levels"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("badFiles")
  void refusesAndLeavesNoStoreBehind(String name, String content, String message)
      throws IOException {
    assertThat(load(name, content.getBytes(UTF_8), "--key=k").failed(1)).contains(message);
    assertThat(filesInFolder()).containsExactly(name);
  }

  @Test
  void leavesAStoreAsItWas() {
    csv("k,v\n1,a\n", "--key=k").ok();
    String before = onStore("export").ok() + onStore("schema").ok();
    String rows = IntStream.range(2, 20_000).mapToObj(i -> i + ",b\n").collect(joining());

    assertThat(csv("k,v\n" + rows + "1,c\n", "--key=k").failed(1))
        .contains("line 20000", "is in /t already");
    csv("k,v\n" + rows + "2,c\n", "--key=k", "--into=other").failed(1);
    assertThat(onStore("export").ok() + onStore("schema").ok()).isEqualTo(before);
  }

  @Test
  void refusesAFieldPastTheLimitAndTakesOneAtIt() {
    String longest = "x".repeat(Limits.ROW_LENGTH);

    assertThat(csv("a\n\"" + longest + "x".repeat(100_000)).failed(1))
        .contains("line 2", "16,000,000");
    assertThat(csv("a\n" + longest + "x").failed(1)).contains("line 2", "16,000,000");
    assertThat(jsonl("{\"a\":\"" + longest + "x\"}").failed(1)).contains("line 1", "limit");
    csv("a\n" + longest).ok();
    assertThat(onStore("get", "/t/0/a").ok().length()).isEqualTo(Limits.ROW_LENGTH + 3);
  }

  @Test
  void takesAsManyColumnsAndLevelsAsItPromises() {
    csv(IntStream.range(0, Limits.COLUMNS).mapToObj(i -> "c" + i).collect(joining(",", "", "\n"))
            + "x,".repeat(Limits.COLUMNS - 1)
            + "last")
        .ok();
    int inner = Limits.NESTING - 1;
    String arrays = "[".repeat(inner) + "1" + "]".repeat(inner);
    String objects = "{\"o\":".repeat(inner) + "1" + "}".repeat(inner);
    jsonl("{\"a\":" + arrays + ",\"o\":" + objects + "}", "--into=deep").ok();

    assertThat(get("/t/0/c" + (Limits.COLUMNS - 1))).isEqualTo("\"last\"");
    assertThat(get("/deep/0/a")).isEqualTo(arrays);
    assertThat(get("/deep/0/o")).isEqualTo(objects);
  }

  @Test
  void refusesAMixOfEncodings() throws IOException {
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    content.write("v\r\nZürich\r\n".getBytes(UTF_8));
    content.write("Köln\r\n".getBytes(Charset.forName("windows-1252")));

    assertThat(load("t.csv", content.toByteArray()).failed(1)).contains("line 3", "--encoding");
  }

  @Test
  void doesNotTouchAFileThatIsNoStore() {
    Path data = file("data.csv", "a\n1\n".getBytes(UTF_8));

    assertThat(ptypes("import", data, data).failed(1)).contains("data.csv");
    assertThat(data).hasContent("a\n1\n");
  }

  @Test
  void fillsAnEmptyFileOnlyOnSuccess() throws IOException {
    Files.createFile(store);

    onStore("import", file("t.csv", "a\n1,2\n".getBytes(UTF_8)).toString()).failed(1);
    assertThat(store).isEmptyFile();
    csv("a\n1\n").ok();
    assertThat(rows()).isEqualTo("{\"a\":1}\n");
  }

  @Test
  void namesWhatIsMissing() {
    assertThat(onStore("import", "absent.csv").failed(1)).contains("absent.csv: no such file");
    assertThat(onStore("import", folder.toString()).failed(1)).contains("is a folder");
    assertThat(ptypes("import", folder.resolve("no/s"), "a.csv").failed(1)).contains("no folder");
  }
}
