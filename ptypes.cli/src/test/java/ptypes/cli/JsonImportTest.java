package ptypes.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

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
}
