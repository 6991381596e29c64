package ptypes.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Storage;

class WordIndexTest {
  private static final String MENU = "Café crème\n\nŒufs, 2 CAFÉS, café\n";

  private Path folder;
  private Path store;

  @BeforeEach
  void chooseStore(@TempDir Path temporary) throws IOException {
    folder = temporary.toRealPath();
    store = folder.resolve("words.ptypes");
  }

  @AfterEach
  void checkStore() {
    if (Files.exists(store)) {
      try (Storage<?> storage = Storage.open(store)) {
        storage.check().orThrow();
      }
    }
  }

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  private Output run(Object... arguments) throws Exception {
    List<String> words = new ArrayList<>(List.of(store.toString()));
    for (Object argument : arguments) {
      words.add(argument.toString());
    }
    return Output.of(() -> WordIndex.run(words));
  }

  private List<String> find(String word) throws Exception {
    return run("find", word).out();
  }

  private void assertHoldsTheMenu(Output added, Path file) throws Exception {
    assertThat(added.out())
        .map(String::strip)
        .containsExactly(
            "files: 1, words: 5, distinct: 4", "2 café", "1 cafés", "1 crème", "1 œufs");
    assertThat(find("CAFÉ")).containsExactly("café: 2", file + ":1", file + ":3");
  }

  @Test
  void addPrintsTheTotalsAndTheTenCommonestWords() throws Exception {
    Output added = run("add", write("a.txt", "l k j i h g f e d c b a\nz-Z_z 42 k's"));

    assertThat(added.status()).isZero();
    assertThat(added.err()).isEmpty();
    assertThat(added.out().getFirst()).isEqualTo("files: 1, words: 17, distinct: 14");
    assertThat(added.out().subList(1, added.out().size()))
        .map(String::strip)
        .containsExactly("3 z", "2 k", "1 a", "1 b", "1 c", "1 d", "1 e", "1 f", "1 g", "1 h");
  }

  @Test
  void findListsEveryOccurrenceByFileAndLine() throws Exception {
    Path second = write("b.txt", "whale");
    Path first = write("a.txt", "A whale!\nNo.\nWhale, whale");
    run("add", second);
    run("add", first);

    assertThat(find("Whale"))
        .containsExactly("whale: 4", first + ":1", first + ":3", first + ":3", second + ":1");
    assertThat(run("find", "squid")).isEqualTo(new Output(0, List.of("squid: 0"), List.of()));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true",
    "UTF-16LE, false", "UTF-16BE, false", "UTF-32LE, true", "UTF-32BE, true"
  })
  void readsUnicodeInAnyEncoding(Charset encoding, boolean marked) throws Exception {
    Path file = folder.resolve("menu.txt");
    Files.writeString(file, (marked ? "\uFEFF" : "") + MENU, encoding);

    Output added = run("add", file);

    assertThat(added.err()).isEmpty();
    assertHoldsTheMenu(added, file);
  }

  @Test
  void saysWhenItGuessesACodePage() throws Exception {
    Path file = Files.writeString(folder.resolve("menu.txt"), MENU, Charset.forName("cp1252"));

    Output added = run("add", file);

    assertThat(added.err()).singleElement().asString().contains("windows-1252", "--encoding");
    assertHoldsTheMenu(added, file);
  }

  @Test
  void aNamedEncodingIsForTheFilesThatAreNotUnicode() throws Exception {
    Path old = Files.writeString(folder.resolve("a.txt"), "Кит", Charset.forName("KOI8-R"));
    Path modern = write("b.txt", "кит");

    assertThat(run("add", "--encoding=KOI8-R", old, modern).err()).isEmpty();
    assertThat(find("кит")).containsExactly("кит: 2", old + ":1", modern + ":1");
    assertThat(run("add", "--encoding=Klingon", old).err())
        .containsExactly("WordIndex: There is no encoding named 'Klingon'");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\r\n", "\r"})
  void countsLinesWithAnyEnds(String end) throws Exception {
    Path file = write("menu.txt", MENU.replace("\n", end));
    assertHoldsTheMenu(run("add", file), file);
  }

  @Test
  void marksBelongToTheirWords() throws Exception {
    Path file = write("menu.txt", Normalizer.normalize(MENU, Normalizer.Form.NFD));
    assertHoldsTheMenu(run("add", file), file);
    assertThat(find("cafe\u0301").getFirst()).isEqualTo("café: 2");

    run("add", write("scripts.txt", "हिन्दी \uD801\uDC00\uD801\uDC01"));
    assertThat(find("हिन्दी").getFirst()).endsWith(": 1");
    assertThat(find("\uD801\uDC28\uD801\uDC29").getFirst()).endsWith(": 1");
  }

  @Test
  void aFileCountsOnceHoweverOftenItIsNamed() throws Exception {
    Path file = write("texts/menu.txt", MENU);
    run("add", file, file);
    assertHoldsTheMenu(run("add", folder.resolve("texts/../texts/menu.txt"), folder), file);
  }

  @Test
  void aChangedFileReplacesItsOldWords() throws Exception {
    Path other = write("a.txt", "shared");
    run("add", other, write("b.txt", "shared gone\nmoved"));
    Path changed = write("b.txt", "moved new");

    assertThat(run("add", changed).out()).startsWith("files: 2, words: 3, distinct: 3");
    assertThat(find("gone")).containsExactly("gone: 0");
    assertThat(find("moved")).containsExactly("moved: 1", changed + ":1");
    assertThat(find("shared")).containsExactly("shared: 1", other + ":1");
  }

  @Test
  void aFolderGivesItsVisibleTextFiles() throws Exception {
    write("a.txt", "one");
    write("deep/down/b.txt", "two");
    write("empty.txt", "");
    write(".git/config", "hidden");
    Path picture = write("picture.png", "PNG\0\0\0\rIHDR");

    Output added = run("add", folder);

    assertThat(added.out()).startsWith("files: 3, words: 2, distinct: 2");
    assertThat(added.err())
        .containsExactly(
            "WordIndex: " + picture + ": skipped, since it holds NUL bytes and so looks binary");
  }

  @Test
  void aMissingFileLeavesNoStore() throws Exception {
    Path missing = folder.resolve("missing.txt");

    assertThat(run("add", write("a.txt", "one"), missing))
        .isEqualTo(
            new Output(
                1, List.of(), List.of("WordIndex: " + missing + ": no such file or folder")));
    assertThat(store).doesNotExist();
  }

  @Test
  void aStrayByteIsReportedAndSpoilsNoOtherWord() throws Exception {
    Path file = write("menu.txt", MENU);
    Files.write(file, new byte[] {(byte) 0xFF}, StandardOpenOption.APPEND);

    Output added = run("add", file);

    assertThat(added.err()).singleElement().asString().endsWith("not UTF-8, first on line 4");
    assertHoldsTheMenu(added, file);
  }

  @Test
  void aFileThatCannotBeReadUndoesTheWholeCommand() throws Exception {
    Path file = write("a.txt", "before");
    run("add", file);
    write("a.txt", "after");
    List<TextFile> files =
        List.of(new TextFile(file, UTF_8), new TextFile(folder.resolve("vanished.txt"), UTF_8));

    assertThatThrownBy(() -> WordIndex.add(store, files)).isInstanceOf(NoSuchFileException.class);
    assertThat(find("before")).containsExactly("before: 1", file + ":1");
    assertThat(find("after")).containsExactly("after: 0");
  }

  @Test
  void findCreatesNoStore() throws Exception {
    Output failed = run("find", "whale");

    assertThat(failed.status()).isEqualTo(1);
    assertThat(failed.err()).singleElement().asString().contains(store.toString());
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aTextFileInTheStoresPlaceIsLeftAlone() throws Exception {
    String text = write("notes.txt", MENU).toString();

    Output failed = Output.of(() -> WordIndex.run(List.of(text, "add", text)));

    assertThat(failed.status()).isEqualTo(1);
    assertThat(Files.readString(Path.of(text))).isEqualTo(MENU);
  }

  @Test
  void wrongUsageShowsTheRightOne() throws Exception {
    for (Output wrong : List.of(run(), run("add"), run("find", "a", "b"), run("list", "a"))) {
      assertThat(wrong.status()).isEqualTo(2);
      assertThat(wrong.err().getFirst()).startsWith("Usage: WordIndex STORE add");
    }
  }
}
