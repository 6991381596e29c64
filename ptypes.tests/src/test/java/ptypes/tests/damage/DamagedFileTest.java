package ptypes.tests.damage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.damage.Image.PAGE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.api.CorruptStorageException;
import ptypes.api.Storage;

/** What a bad disk does to a real, closed file is an error with a place, never a wrong value. */
class DamagedFileTest {
  private static byte[] specimen;
  private static List<Object> values;

  /** The offsets of the pages that the last commit uses. */
  private static List<Integer> livePages;

  @TempDir Path folder;
  private Path path;
  private final RandomGenerator random = new SplittableRandom(1);

  enum Harm {
    FLIPPED_BIT,
    ZEROED_PAGE,
    MISPLACED_PAGE
  }

  @BeforeAll
  static void createSpecimen(@TempDir Path home) throws IOException {
    Path original = home.resolve("specimen.pt");
    Specimen.create(original);
    specimen = Files.readAllBytes(original);
    try (Storage<?> storage = Storage.open(original)) {
      values = Dump.of(storage);
    }
    Image image = new Image(specimen);
    livePages = new ArrayList<>(List.of(image.leaf));
    image.storedPages().forEach(page -> livePages.add(image.offsetOf((long) page * PAGE)));
  }

  @BeforeEach
  void choosePath() throws IOException {
    path = folder.toRealPath().resolve("store.pt");
  }

  private static byte[] flipped(int... offsets) {
    byte[] bytes = specimen.clone();
    for (int offset : offsets) {
      bytes[offset] ^= (byte) (1 << offset % 8);
    }
    return bytes;
  }

  private byte[] harmed(Harm harm, int page) {
    byte[] bytes = flipped(page + random.nextInt(PAGE));
    if (harm == Harm.ZEROED_PAGE) {
      Arrays.fill(bytes, page, page + PAGE, (byte) 0);
    } else if (harm == Harm.MISPLACED_PAGE) {
      int other = livePages.get((livePages.indexOf(page) + 1) % livePages.size());
      System.arraycopy(specimen, other, bytes, page, PAGE);
    }
    return bytes;
  }

  @ParameterizedTest
  @EnumSource
  void eachPageInUseIsNamedAndNoOtherMatters(Harm harm) throws IOException {
    int refusedReads = 0;
    for (int page = (1 + Image.SLOTS) * PAGE; page < specimen.length; page += PAGE) {
      byte[] bytes = harmed(harm, page);
      boolean matters = livePages.contains(page) && !Arrays.equals(bytes, specimen);
      String place = path + " is damaged: page " + page / PAGE + " at offset " + page;
      try (Storage<?> storage = Storage.open(Files.write(path, bytes))) {
        assertThat(storage.check().problems())
            .hasSize(matters ? 1 : 0)
            .allMatch(problem -> problem.startsWith(place));
        assertThat(Dump.of(storage)).isEqualTo(values);
      } catch (CorruptStorageException e) {
        assertThat(matters).isTrue();
        assertThat(e).hasMessageStartingWith(place);
        refusedReads++;
      }
      assertThat(Files.readAllBytes(path)).as("the file, which was only read").isEqualTo(bytes);
    }
    assertThat(refusedReads).isGreaterThan(livePages.size() * 3 / 4);
  }

  @Test
  void checkListsEveryDamagedPage() throws IOException {
    List<Integer> pages = livePages.subList(livePages.size() - 10, livePages.size());
    Files.write(path, flipped(pages.stream().mapToInt(page -> page + 100).toArray()));
    try (Storage<?> storage = Storage.open(path)) {
      assertThat(storage.check().problems())
          .containsExactlyInAnyOrderElementsOf(
              pages.stream()
                  .map(
                      page ->
                          "%s is damaged: page %d at offset %d fails its checksum"
                              .formatted(path, page / PAGE, page))
                  .toList());
    }
  }

  @Test
  void everyByteOfTheHeaderIsCovered() throws IOException {
    for (int offset = 0; offset < Image.HEADER_SIZE; offset++) {
      assertIsRefusedAndKept(flipped(offset), "at offset 0");
    }
    assertIsRefusedAndKept(harmed(Harm.ZEROED_PAGE, 0), "at offset 0");
    assertIsRefusedAndKept(new byte[specimen.length], "at offset 0");
  }

  @Test
  void anyOneCommitSlotOfAClosedStoreIsEnough() throws IOException {
    for (int damaged = 1; damaged < 0b111; damaged++) {
      byte[] bytes = specimen.clone();
      for (int slot = 0; slot < Image.SLOTS; slot++) {
        int offset = Image.RECORD + slot * PAGE + random.nextInt(Image.RECORD_SIZE);
        bytes[offset] ^= (byte) (damaged >> slot & 1);
      }
      try (Storage<?> storage = Storage.open(Files.write(path, bytes))) {
        assertThat(Dump.of(storage)).isEqualTo(values);
        storage.check().orThrow();
      }
      assertThat(Files.readAllBytes(path)).as("the repaired file").isEqualTo(specimen);
    }
    assertIsRefusedAndKept(flipped(PAGE + 9, 2 * PAGE + 30, 3 * PAGE + 70), "offset 4096");
  }

  @Test
  void aFileThatIsCutShortIsRefused() throws IOException {
    int end = livePages.stream().mapToInt(page -> page + PAGE).max().orElseThrow();
    for (int length : new int[] {1, 8, Image.HEADER_SIZE - 1}) {
      assertIsRefusedAndKept(Arrays.copyOf(specimen, length), "at offset 0");
    }
    List<Integer> lengths = new ArrayList<>(List.of(Image.HEADER_SIZE, end - 1));
    for (int length = PAGE; length < end; length += length < 5 * PAGE ? PAGE : 5 * PAGE + 512) {
      lengths.add(length);
    }
    for (int length : lengths) {
      assertIsRefusedAndKept(Arrays.copyOf(specimen, length), "cut short at offset " + length);
    }
  }

  private void assertIsRefusedAndKept(byte[] bytes, String place) throws IOException {
    Files.write(path, bytes);
    for (Storage.Builder builder :
        List.of(Storage.builder(path), Storage.builder(path).readOnly())) {
      assertThatThrownBy(() -> builder.open(Specimen.class).close())
          .isInstanceOf(CorruptStorageException.class)
          .hasMessageContainingAll(path.toString(), place);
    }
    assertThat(Files.readAllBytes(path)).isEqualTo(bytes);
  }

  @Test
  void neitherABackupNorACompactionCopiesDamage() throws IOException {
    int page = livePages.getLast();
    byte[] bytes = flipped(page);
    try (Storage<?> storage = Storage.open(Files.write(path, bytes))) {
      assertThatThrownBy(() -> storage.backup(folder.resolve("backup.pt")))
          .isInstanceOf(CorruptStorageException.class)
          .hasMessageContaining("offset " + page);
    }
    assertThatThrownBy(() -> Storage.compact(path))
        .isInstanceOf(CorruptStorageException.class)
        .hasMessageContaining("offset " + page);

    assertThat(Files.readAllBytes(path)).isEqualTo(bytes);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .containsExactlyInAnyOrder("store.pt", "store.pt.lock");
    }
  }
}
