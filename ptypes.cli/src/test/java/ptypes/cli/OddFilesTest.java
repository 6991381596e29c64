package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.writer.CsvWriter;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Delimited files whose lines may not be what they seem. No row goes missing without a word. */
class OddFilesTest extends CommandTest {
  private Outcome tsv(String content, String... options) {
    return load("t.tsv", content.getBytes(UTF_8), options);
  }

  private String asCsv() {
    return onStore("export", "/t", "--format=csv", "--exact").ok();
  }

  @Test
  void refusesTabbedRowsThatStrayQuotesWouldJoin() {
    String content = "n\tsize\tok\n1\t\"wide\ty\n2\tflat\tn\n3\tdisk 5\"\ty\n";

    assertThat(tsv(content).failed(1)).contains("line 2", "3 lines", "--no-quotes");
    assertThat(tsv(content, "--no-quotes").ok()).contains("3 rows");
    assertThat(tsv(content, "--quotes=doubled", "--into=one").ok()).contains("1 row");
  }

  @Test
  void mentionsOtherRowsThatQuotesJoin() {
    assertThat(csv("n,size\n1,\"wide\n2,disk 5\"\n").err()).contains("line 2", "--no-quotes");
    assertThat(csv("n,size\n1,\"wide\n2,flat, red\n3,disk 5\"\n", "--into=wide").err())
        .contains("3 lines");
    assertThat(csv("n,a,b\n1,\"x,y\n2,z\n3,5\",w\n", "--into=short").err()).contains("3 lines");
    assertThat(csv("n,text\n1,\"Dear Ida\nso, so, so\nJon\"\n", "--into=letter").err()).isEmpty();
    assertThat(tsv("n\ta\tb\n1\t\"x\n2\ty\"\tz\n", "--into=ragged").err()).contains("--no-quotes");
    assertThat(tsv("n\ttext\n1\t\"two\nlines\"\n", "--into=prose").err()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "roles\nuser\nuser|admin\nguest|admin\n",
        "roles\nuser;admin\nguest;owner\n",
        "granted roles\na|b\nb|c\nc|a\n"
      })
  void readsListsInOneColumnAsOneColumn(String content) {
    csv(content).ok();

    assertThat(asCsv().replace("\"", "")).isEqualTo(content);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          pet,home|Rex,Pisa||Tom,Lund,a|Kit,Linz,b => line 4: 3 fields
          pet,age|Rex,3||Tom,4,a|Kit,5,b => line 4: 3 fields
          pet,home||Tom,Lund,a|Kit,Linz,b => line 3: 3 fields
          owner|Ida|Holm, Eva|Berg, Jon => line 3: 2 fields
          """)
  void takesNoRowForTheHeader(String lines, String message) {
    assertThat(csv(lines.replace('|', '\n')).failed(1)).contains(message);
  }

  @Test
  void skipsAPreambleAboveAHeaderThatNamesFigures() {
    Outcome outcome =
        csv("Account,4711\nPeriod,May\n\nday,payee,sum\n2025-05-02,Ida,7\n2025-05-03,Jon,8\n");

    assertThat(outcome.err()).contains("line 4");
    assertThat(rowFields()).isEqualTo("day: LocalDate, payee: String, sum: long");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"a\":1,\"b\":\"p\"}\n{\"a\":null,\"b\":null}\n{\"a\":2,\"b\":\"q\"}\n",
        "{\"a\":null}\n{\"a\":1}\n{\"a\":null}\n",
        "{\"a\":\" \"}\n{\"a\":\"p\"}\n",
        "{\"+h\":\"+46 8 1\"}\n{\"+h\":\"'=x\"}\n{\"+h\":\"''@y\"}\n{\"+h\":\"'tis\"}\n{\"+h\":\"\\tz\"}\n{\"+h\":\"'-5\"}\n"
      })
  void getsBackTheRowsThatItExportsAsCsv(String rows) {
    jsonl(rows, "--into=first").ok();
    String exported = onStore("export", "--format=csv").ok();
    csv(exported).ok();

    assertThat(rows()).isEqualTo(rows);
    assertThat(exported).doesNotContainPattern("(?m)(^|,)\"?[=+@\t]");
  }

  @Test
  void saysThatItTakesOffGuardsAndCanKeepThem() {
    assertThat(csv("a\n'=1\n").err()).contains("1 cell", "--exact");
    csv("a\n'=1\n", "--exact").ok();

    assertThat(asCsv()).isEqualTo("a\n=1\n'=1\n");
  }

  @Test
  void countsEmptyRowsAndCanKeepThem() {
    assertThat(csv("a,b\n1,2\n,\n\n3,4\n").err())
        .contains("skipped 1 row", "line 3", "--empty-rows");
    assertThat(csv("a,b\n1,2\n,\n\n3,4\n", "--empty-rows", "--into=all").ok()).contains("3 rows");
    assertThat(csv("a\n1\n\n2\n", "--into=one").err()).contains("skipped 1 row");
    assertThat(csv("a,b\n1,2\n\n3,4\n\n", "--into=spaced").err()).isEmpty();
  }

  @Test
  void readsBackslashesOnRequest() {
    String content = "n,says\n1,\"a \\\"b\\\", c\"\n2,\"C:\\\\\"\n3,x\\,y\\z\n";

    assertThat(csv(content).failed(1)).contains("line 2", "--quotes backslash");
    csv(content, "--quotes=backslash").ok();
    assertThat(asCsv()).isEqualTo("n,says\n1,\"a \"\"b\"\", c\"\n2,C:\\\n3,\"x,y\\z\"\n");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          7,Ida,2024-02-03|8,Jon,2024-02-04 => looks like data => --header=0 => 2 rows
          part,mass,cost|,kg,EUR|bolt,2,3|nut,1,4 => line 2: this row looks like units => --skip=2 => 2 rows
          part,mass|bolt,2|nut,1|Grand total:,3|| => line 4: this row looks like totals => --skip=last => 2 rows
          year,mass|2023,2|2024,1|Source: our scales => line 4: this row looks like a footnote => --skip=last => 2 rows
          part,mass|bolt,2|nut,1|,3 => line 4: this row looks like totals => --skip=4 => 2 rows
          """)
  void pointsOutALineThatMayBeNoData(String lines, String note, String option, String count) {
    assertThat(csv(lines.replace('|', '\n'), "--into=as is").err())
        .contains(note, option.substring(0, option.indexOf('=')));

    Outcome mended = csv(lines.replace('|', '\n'), option);
    assertThat(mended.ok()).contains(count);
    assertThat(mended.err()).isEmpty();
    assertThat(rowFields()).contains("long");
  }

  @Test
  void saysNothingOfYearsInAHeaderOrOfATotalThatIsAName() {
    assertThat(csv("land,2023,2024\nChad,1,2\nTotal Recall,3,4\n").err()).isEmpty();
  }

  @Test
  void explainsAnEmptyKeyByTheRowOfTotals() {
    assertThat(csv("id,n\n1,2\n2,3\n,5\n", "--key=id").failed(1)).contains("totals", "is empty");
  }

  private static byte[] gzip(String... members) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (String member : members) {
      try (OutputStream out = new GZIPOutputStream(bytes)) {
        out.write(member.getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void unpacksGzipFromAFileOrAPipe() throws IOException {
    byte[] whole = gzip("a,x\tb\n1\t2\n", "3\t4\n");
    load("t.tsv.gz", whole).ok();
    run(new ByteArrayInputStream(gzip("{\"b\":5}")), "import", store, "-", "--into=t").ok();

    assertThat(asCsv()).isEqualTo("\"a,x\",b\n1,2\n3,4\n0,5\n");
    assertThat(load("t.tsv.gz", Arrays.copyOf(whole, whole.length - 4)).failed(1))
        .contains("incomplete");
    assertThat(filesInFolder()).noneMatch(name -> name.contains("input"));
  }

  /** The text is long enough for records of every shape to be cut by the end of a buffer. */
  @Test
  void readsWhatAnotherLibraryWritesAndCountsItsLines() throws IOException {
    Random random = new Random(3);
    StringWriter content = new StringWriter();
    try (CsvWriter writer = CsvWriter.builder().build(content)) {
      writer.writeRecord("n", "a", "b");
      for (int row = 0; row < 30_000; row++) {
        writer.writeRecord(Integer.toString(row), text(random), text(random));
      }
    }
    csv(content.toString(), "--quotes=doubled").ok();

    assertThat(asCsv().replace("\r\n", "\n")).isEqualTo(content.toString().replace("\r\n", "\n"));
    assertThat(csv(content + "1,2,3,4", "--into=bad").failed(1))
        .contains("line " + (content.toString().lines().count() + 1) + ":");
  }

  private static String text(Random random) {
    String[] parts = {"x", "é", ",", "\"", "\r\n", "\n", "\\"};
    return random
        .ints(random.nextInt(6), 0, parts.length)
        .mapToObj(i -> parts[i])
        .collect(joining());
  }
}
