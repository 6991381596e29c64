package ptypes.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code --dry-run} and {@code --rejects}. */
class TrialTest extends CommandTest {
  private Path rejects() {
    return folder.resolve("bad");
  }

  @Test
  void showsTypesAndFirstRowsAndMakesNoStore() throws IOException {
    String rows =
        IntStream.range(0, 9)
            .mapToObj(i -> "{\"k\":" + i + ",\"o\":{\"d\":\"2025-04-03\"}}\n")
            .collect(joining());

    assertThat(jsonl(rows, "--dry-run", "--key=k").ok())
        .isEqualTo(
            "Would import 9 rows into /t (Dict<Long, TRow>)\n  k: long\n  o: OObject\n    d: LocalDate\n"
                + rows.lines().limit(5).collect(joining("\n", "", "\n")));
    assertThat(filesInFolder()).containsExactly("t.jsonl");
  }

  @Test
  void rehearsesAgainstTheStoredTypesAndWritesNothing() throws IOException {
    csv("a\n1\n", "--index=a").ok();
    byte[] before = Files.readAllBytes(store);
    Outcome outcome = csv("a\n1.5\n2,3\n", "--dry-run", "--rejects=" + rejects());

    assertThat(outcome.ok()).contains("a: double", "Would set 1 bad row aside");
    assertThat(outcome.err()).contains("changes from long to double", "line 3");
    assertThat(csv("a\nx\n", "--dry-run").failed(1)).contains("line 2");
    assertThat(store).hasBinaryContent(before);
    assertThat(rejects()).doesNotExist();
  }

  @Test
  void setsBadRowsAsideAsTheyWereWritten() {
    String bad = "2;1;2\r\n3;\"a\nb\"\r\n1;5\r\n;6\r\n4;\"x\"y\r\n5;\"open\r\n";
    Outcome outcome =
        csv(
            "Stock list\r\nk;n\r\n1;1\r\n" + bad + "6;7",
            "--key=k",
            "--type=n=long",
            "--rejects=" + rejects());

    assertThat(outcome.ok()).contains("Imported 2 rows", "Set 6 bad rows aside");
    assertThat(outcome.err())
        .contains("line 4: 3 fields", "line 5: \"a", "line 7: the key", "line 10: a quote");
    assertThat(rejects()).content().isEqualTo("k;n\r\n" + bad);
    assertThat(get("/t/1/n") + get("/t/6/n")).isEqualTo("17");
  }

  @Test
  void saysHowManyLinesAStrayQuoteTookWithIt() {
    Outcome outcome = csv("k,v\n1,\"a\n2,b\n3,\"c\"\n4,d\n", "--rejects=" + rejects());

    assertThat(outcome.err()).contains("line 2", "takes in 3 lines");
    assertThat(rejects()).hasContent("k,v\n1,\"a\n2,b\n3,\"c\"\n");
  }

  @Test
  void goesOnAfterBadJson() {
    String bad = "{\"a\":2\n[3]\n{\"a\":\"x\"}\n";
    Outcome outcome =
        jsonl("{\"a\":1}\n" + bad + "{\"a\":4}\n", "--type=a=long", "--rejects=" + rejects());

    assertThat(outcome.err()).contains("line 2", "line 3", "line 4");
    assertThat(rejects()).hasContent(bad);
    assertThat(rows()).isEqualTo("{\"a\":1}\n{\"a\":4}\n");
  }

  @Test
  void setsARowAsideOnceThoughItReadsTheFileTwice() {
    Outcome outcome = csv("a\n1,2\n" + "1\n".repeat(6_000) + "0.5\n", "--rejects=" + rejects());

    assertThat(outcome.ok()).contains("6,001 rows", "1 bad row");
    assertThat(rejects()).hasContent("a\n1,2\n");
  }

  @Test
  void writesOverNothingThatMatters() throws IOException {
    assertThat(csv("a\n1\n", "--rejects=" + folder.resolve("t.csv")).failed(2))
        .contains("write over");
    assertThat(csv("a\n1\n", "--rejects=" + store).failed(2)).contains("write over");
    Files.writeString(rejects(), "earlier");

    csv("a\n1\n", "--key=b", "--rejects=" + rejects()).failed(1);
    assertThat(rejects()).hasContent("earlier");
    assertThat(filesInFolder()).containsExactlyInAnyOrder("t.csv", "bad");
    csv("a\n1\n", "--rejects=" + rejects()).ok();
    assertThat(rejects()).isEmptyFile();
  }
}
