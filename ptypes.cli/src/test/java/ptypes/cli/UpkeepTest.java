package ptypes.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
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

  private void deleteAllButOneRow() {
    try (Storage<DynamicStructure> storage = Storage.open(store)) {
      storage.write(tx -> tx.root().get("t", List.class).subList(1, 5_000).clear());
      assertThat(onStore("vacuum").failed(1)).contains("open for writing");
    }
  }

  private boolean fileHolds(String text) throws IOException {
    return Files.readString(store, StandardCharsets.ISO_8859_1).contains(text);
  }

  @Test
  void vacuumsBesideAnIdleReader() throws IOException {
    importRows();
    deleteAllButOneRow();
    long before = Files.size(store);
    assertThat(fileHolds("row 2500")).isTrue();

    try (Storage<DynamicStructure> _ = Storage.builder(store).readOnly().open()) {
      assertThat(onStore("vacuum").ok()).startsWith("Vacuumed");
    }

    assertThat(fileHolds("row 2500")).isFalse();
    assertThat(Files.size(store)).isLessThan(before / 2);
    assertThat(rows()).isEqualTo("{\"n\":0,\"text\":\"row 0\"}\n");
  }

  @Test
  void failsToVacuumWhatAReaderStillSees() {
    importRows();
    try (Storage<DynamicStructure> reader = Storage.builder(store).readOnly().open();
        var old = reader.beginRead()) {
      deleteAllButOneRow();

      Outcome outcome = onStore("vacuum");

      assertThat(outcome.status()).isEqualTo(1);
      assertThat(outcome.err()).contains("a reader still sees", "vacuum again");
      assertThat(old.root().get("t", List.class).size()).isEqualTo(5_000);
    }
  }

  @Test
  void vacuumingCreatesNoStore() throws IOException {
    assertThat(onStore("vacuum").failed(1)).contains("test.ptypes", "no such file");
    assertThat(filesInFolder()).isEmpty();
  }

  @Test
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "It has no POSIX permissions")
  void anImportKeepsThePermissionsOfAnEmptyFile() throws IOException {
    var mode = PosixFilePermissions.fromString("rw-r-----");
    Files.setPosixFilePermissions(Files.createFile(store), mode);
    importRows();
    assertThat(Files.getPosixFilePermissions(store)).isEqualTo(mode);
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
