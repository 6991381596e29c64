package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import java.io.IOException;
import java.lang.foreign.ValueLayout;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.VacuumReport;
import ptypes.collections.Buffer;
import ptypes.collections.Dict;
import ptypes.tests.support.WatchedDisks;

class VacuumTest {
  private static final String SECRET = "221B Baker Street, London";

  public interface Visit extends Structure {
    long at();

    void at(long at);
  }

  public interface Site extends Structure {
    Dict<Long, Visit> old();

    Dict<Long, Visit> recent();

    Dict<Long, Buffer<Integer>> pictures();

    Dict<Long, byte[]> files();
  }

  private Path path;

  @BeforeEach
  void name(@TempDir Path folder) {
    path = folder.resolve("site");
  }

  private Storage<Site> open(Durability durability) {
    return Storage.builder(path).durability(durability).open(Site.class);
  }

  private static void addVisits(
      Storage<Site> storage, Function<Site, Dict<Long, Visit>> to, int n) {
    storage.write(
        tx -> LongStream.range(0, n).forEach(i -> to.apply(tx.root()).getOrCreate(i).at(i)));
  }

  private static long sumOfRecent(ReadTransaction<Site> tx) {
    return tx.root().recent().values().stream().mapToLong(Visit::at).sum();
  }

  private static byte[] secretFile() {
    return SECRET.repeat(2000).getBytes(StandardCharsets.ISO_8859_1);
  }

  private boolean fileHoldsSecret() throws IOException {
    return Files.readString(path, StandardCharsets.ISO_8859_1).contains(SECRET);
  }

  @ParameterizedTest
  @EnumSource
  void aMillionClearedObjectsLeaveLessThanAnEighthOfTheFile(Durability durability)
      throws IOException {
    try (Storage<Site> storage = open(durability)) {
      addVisits(storage, Site::old, 1_000_000);
      addVisits(storage, Site::recent, 10_000);
      storage.write(tx -> tx.root().old().clear());
      long before = Files.size(path);

      VacuumReport report = storage.vacuum();

      assertThat(report.bytesBefore()).isGreaterThanOrEqualTo(before);
      assertThat(report.bytesAfter()).isEqualTo(Files.size(path)).isLessThan(before / 8);
      assertThat(report.bytesKeptForReaders()).isZero();
      assertThat(report.canShorten()).isTrue();
      assertThat(storage.stats().freeBytes()).isLessThan(64 << 10);
      addVisits(storage, Site::old, 50_000);
    }
    try (Storage<Site> storage = open(durability)) {
      storage.check().orThrow();
      assertThat(storage.<Long, RuntimeException>read(VacuumTest::sumOfRecent))
          .isEqualTo(49_995_000);
    }
  }

  @Test
  void buffersOfManySizesStayInOnePiece() {
    SplittableRandom random = new SplittableRandom(12);
    try (Storage<Site> storage = open(Durability.RELAXED)) {
      for (long id = 0; id < 60; id++) {
        long key = id;
        storage.write(
            tx -> {
              Buffer<Integer> picture = tx.root().pictures().getOrCreate(key);
              picture.reshape(1 + random.nextInt(key % 10 == 9 ? 300_000 : 20_000));
              picture.setInt(0, (int) key);
              for (long i = 0; i < 40; i++) {
                tx.root().files().put(key * 40 + i, Arrays.copyOf(secretFile(), 4000));
              }
            });
      }
      storage.write(tx -> tx.root().files().keySet().removeIf(_ -> random.nextInt(4) > 0));

      VacuumReport report = storage.vacuum();

      assertThat(storage.stats().freeBytes()).isLessThan(report.bytesAfter() / 50);
      storage.check().orThrow();
      try (ReadTransaction<Site> tx = storage.beginRead()) {
        tx.root()
            .pictures()
            .forEach(
                (id, picture) ->
                    assertThat(picture.view().get(ValueLayout.JAVA_INT, 0))
                        .isEqualTo(id.intValue()));
      }
    }
  }

  @Test
  void aBufferMovesDownThroughAGapThatIsShorterThanItself() {
    try (Storage<Site> storage = open(Durability.RELAXED)) {
      storage.write(tx -> tx.root().pictures().getOrCreate(1L).reshape(800_000));
      storage.write(tx -> tx.root().pictures().getOrCreate(2L).reshape(1_000_000));
      storage.write(tx -> tx.root().pictures().remove(1L));

      assertThat(storage.vacuum().bytesAfter()).isBetween(4_000_000L, 4_200_000L);
      storage.check().orThrow();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void whatAnOpenReaderSeesIsKeptUntilItEnds(boolean readOnly) throws IOException {
    try (Storage<Site> storage = open(Durability.SYNC);
        Storage<Site> follower = Storage.builder(path).readOnly().open(Site.class)) {
      Storage<Site> reader = readOnly ? follower : storage;
      addVisits(storage, Site::old, 50_000);
      storage.write(tx -> tx.root().files().put(1L, secretFile()));
      addVisits(storage, Site::recent, 100);
      long before = Files.size(path);
      try (ReadTransaction<Site> early = reader.beginRead()) {
        storage.write(
            tx -> {
              tx.root().files().clear();
              tx.root().old().clear();
            });

        assertThat(storage.vacuum().bytesKeptForReaders()).isGreaterThan(before / 2);
        assertThat(early.root().files().get(1L)).isEqualTo(secretFile());
        assertThat(early.root().old().values().stream().mapToLong(Visit::at).max())
            .hasValue(49_999);
        assertThat(fileHoldsSecret()).isTrue();
      }

      assertThat(storage.vacuum().bytesKeptForReaders()).isZero();
      assertThat(fileHoldsSecret()).isFalse();
      assertThat(Files.size(path)).isLessThan(before / 8);
      assertThat(reader.<Long, RuntimeException>read(VacuumTest::sumOfRecent)).isEqualTo(4950);
      addVisits(storage, Site::old, 100_000);
      reader.check().orThrow();
    }
  }

  @Test
  void writersThatShareFlushesDoNotKeepTheFileLong() throws Exception {
    try (Storage<Site> storage = open(Durability.SYNC)) {
      addVisits(storage, Site::old, 300_000);
      addVisits(storage, Site::recent, 1000);
      storage.write(tx -> tx.root().old().clear());
      AtomicBoolean done = new AtomicBoolean();
      Runnable writer =
          () -> {
            for (long i = 0; !done.get(); i++) {
              long at = i;
              storage.write(tx -> tx.root().recent().get(at % 1000).at(at));
            }
          };
      List<Thread> writers =
          Stream.generate(() -> Thread.ofPlatform().start(writer)).limit(4).toList();
      VacuumReport report;
      try {
        report = storage.vacuum();
      } finally {
        done.set(true);
      }
      for (Thread thread : writers) {
        thread.join();
      }
      assertThat(report.bytesAfter()).isLessThan(report.bytesBefore() / 8);
      storage.check().orThrow();
    }
  }

  @Test
  void aSystemThatCannotShortenTheFileErasesItAndSaysSo() throws IOException {
    try (Storage<Site> storage = WatchedDisks.unableToShrink(path).open(Site.class)) {
      storage.write(tx -> tx.root().files().put(1L, secretFile()));
      addVisits(storage, Site::old, 20_000);
      storage.write(
          tx -> {
            tx.root().files().clear();
            tx.root().old().clear();
          });

      VacuumReport report = storage.vacuum();

      assertThat(report.canShorten()).isFalse();
      assertThat(report.bytesAfter()).isGreaterThanOrEqualTo(report.bytesBefore());
      assertThat(fileHoldsSecret()).isFalse();
      addVisits(storage, Site::recent, 10_000);
      assertThat(Files.size(path)).isEqualTo(report.bytesAfter());
      storage.check().orThrow();
    }
  }

  @Test
  void itIsRefusedWhereAWriteWouldBe() {
    try (Storage<Site> storage = open(Durability.RELAXED);
        Storage<Site> follower = Storage.builder(path).readOnly().open(Site.class)) {
      assertThatIllegalStateException()
          .isThrownBy(follower::vacuum)
          .withMessageContaining("read-only");
      storage.write(
          _ ->
              assertThatIllegalStateException()
                  .isThrownBy(storage::vacuum)
                  .withMessageContaining("cannot vacuum"));
    }
  }
}
