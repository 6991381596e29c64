package ptypes.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.table.JsonCells;
import ptypes.cli.table.JsonNumber;

class UpkeepTest extends CommandTest {
  private void importRows() {
    csv(IntStream.range(0, 5_000)
            .mapToObj(i -> i + ",row " + i + "\n")
            .collect(joining("", "n,text\n", "")))
        .ok();
  }

  @Test
  void showsWhereTheSpaceGoes() throws IOException {
    importRows();

    assertThat(onStore("info").ok()).containsPattern("5,000 +[\\d.]+ KiB +[\\d.]+% +█+.? +TRow\n");
    Map<?, ?> info = (Map<?, ?>) JsonCells.parse(onStore("info", "--json").ok());
    assertThat(info.get("fileBytes")).isEqualTo(new JsonNumber("" + Files.size(store)));
    assertThat(JsonCells.text(info.get("types"))).contains("{\"type\":\"TRow\",\"objects\":5000,");
  }

  @Test
  void findsDamage() throws IOException {
    importRows();
    assertThat(onStore("check").ok()).endsWith("is sound\n");
    assertThat(onStore("check", "--json").ok()).contains("\"sound\": true", "\"problems\": []");

    byte[] bytes = Files.readAllBytes(store);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).indexOf("row 2500")]++;
    Files.write(store, bytes);

    Outcome outcome = onStore("check", "--json");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains("\"sound\": false").doesNotContain("\"problems\": []");
    assertThat(onStore("get", "/t/2500").failed(1)).contains("test.ptypes");
  }

  @Test
  void reportsAFileThatIsNoStoreAsUnsound() {
    Outcome outcome = ptypes("check", "--json", file("junk", new byte[70_000]));

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.out()).contains("\"sound\": false");
  }

  @Test
  void compacts() throws IOException {
    importRows();
    try (Storage<DynamicStructure> storage = Storage.open(store)) {
      storage.write(tx -> tx.root().get("t", List.class).subList(1, 5_000).clear());
      onStore("compact").failed(1);
    }
    long before = Files.size(store);

    assertThat(onStore("compact").ok()).startsWith("Compacted");
    assertThat(Files.size(store)).isLessThan(before / 2);
    assertThat(rows()).isEqualTo("{\"n\":0,\"text\":\"row 0\"}\n");
  }

  @Test
  void backsUpButNeverOverwrites() {
    importRows();
    String copy = folder.resolve("copy.ptypes").toString();

    onStore("backup", copy).ok();
    assertThat(ptypes("export", copy).ok()).isEqualTo(onStore("export").ok());
    assertThat(onStore("backup", copy).failed(1)).contains("copy.ptypes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"get /", "export", "schema", "info", "check", "backup copy"})
  void readingNeitherCreatesNorChangesAStore(String line) throws IOException {
    String[] words = line.replace("copy", folder.resolve("copy").toString()).split(" ", 2);
    String[] rest = Arrays.copyOfRange(words, 1, words.length);

    assertThat(onStore(words[0], rest).failed(1)).contains("test.ptypes");
    assertThat(filesInFolder()).isEmpty();

    csv("a\n1\n").ok();
    byte[] before = Files.readAllBytes(store);
    onStore(words[0], rest).ok();
    assertThat(store).hasBinaryContent(before);
  }
}
