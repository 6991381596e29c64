package ptypes.tests.damage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.CorruptStorageException;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.WriteTransaction;
import ptypes.api.binding.Transaction;
import ptypes.api.engine.StorageBuilder;
import ptypes.api.heap.HeapProvider;
import ptypes.api.heap.Space;
import ptypes.collections.Table;
import ptypes.mmap.heap.MappedHeapProvider;
import ptypes.tests.crash.SimulatedDisks;
import ptypes.tests.damage.Specimen.Entry;

/**
 * Wrong bytes under valid checksums reach every decoder. They may read as other values, but any
 * failure is one of the store's own, and never a hang or a huge allocation.
 */
class MutationTest {
  private static final long MAX_ALLOCATION = 200 << 20;
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private static byte[] specimen;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private final SimulatedDisks disks = new SimulatedDisks();

  @BeforeAll
  static void createSpecimen(@TempDir Path home) throws IOException {
    Specimen.create(home.resolve("specimen.pt"));
    specimen = Files.readAllBytes(home.resolve("specimen.pt"));
  }

  @Test
  void aSeedStandsForTheSameMutantInEveryRun() throws IOException {
    Specimen.create(folder.resolve("again.pt"));
    assertThat(folder.resolve("again.pt")).hasBinaryContent(specimen);
  }

  @Test
  void withoutAMutationTheChecksumsAreTheStoresOwnAndNothingFails() throws IOException {
    Image image = new Image(specimen);
    image.vouchForData();
    image.vouchForHeader();
    assertThat(image.bytes).isEqualTo(specimen);
    assertThat(exercise(specimen)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "HEADER, 30",
    "COMMIT_RECORD, 70",
    "PAGE_TABLE, 50",
    "ANCHOR, 50",
    "ALLOCATOR, 100",
    "SCHEMA, 200",
    "OBJECTS, 500"
  })
  @Timeout(value = 300, threadMode = ThreadMode.SEPARATE_THREAD)
  void onlyTheStoresOwnExceptionsComeOut(Target target, int mutants) throws IOException {
    mutate(target, 0, mutants);
  }

  @ParameterizedTest
  @CsvSource({
    "HEADER, 500",
    "COMMIT_RECORD, 1000",
    "PAGE_TABLE, 1000",
    "ANCHOR, 1000",
    "ALLOCATOR, 2500",
    "SCHEMA, 4000",
    "OBJECTS, 10000"
  })
  @Tag("soak")
  @Timeout(value = 3600, threadMode = ThreadMode.SEPARATE_THREAD)
  void onlyTheStoresOwnExceptionsComeOutOfManyMore(Target target, int mutants) throws IOException {
    mutate(target, 1_000_000, mutants);
  }

  @Test
  void aRecordThatShrinksTheAddressSpaceDoesNotMakeTheStoreLookNew() throws IOException {
    Image image = new Image(specimen);
    image.words.putInt(Image.LOGICAL_PAGES, 2);
    image.vouchForRecord();
    assertThat(exercise(image.bytes))
        .hasSize(5)
        .hasOnlyElementsOfType(CorruptStorageException.class);
  }

  /** The next commit would count fewer than none, and its record could never be read again. */
  @Test
  void aRecordThatMiscountsItsPagesTakesNoCommit() throws IOException {
    Image image = new Image(specimen);
    image.words.putInt(Image.LIVE_PAGES, 0);
    image.vouchForRecord();
    Path path = Files.write(folder.resolve("real.pt"), image.bytes);
    try (Storage<Specimen> storage = Storage.open(path, Specimen.class)) {
      assertThatThrownBy(() -> storage.write(tx -> tx.root().squares().clear()))
          .isInstanceOf(CorruptStorageException.class)
          .hasMessageContaining("the commit counts 0 pages");
    }
  }

  @Test
  void aStrayBitMakesNoBlockOfThePagesTail() throws IOException {
    Path path = Files.write(folder.resolve("real.pt"), specimen);
    try (Storage<Specimen> storage = Storage.open(path, Specimen.class);
        WriteTransaction<Specimen> tx = storage.beginWrite()) {
      Space space = ((Transaction<?>) tx).space();
      long page = space.allocate(24) / Image.PAGE;
      long descriptors = (long) space.getInt(Space.ANCHOR + 264) * Image.PAGE;
      space.putLong(descriptors + page * 48 + 32, -1); // Blocks 128 to 191, of 170.

      assertThat(space.blockSize(page * Image.PAGE + 169 * 24)).isEqualTo(24);
      assertThat(space.blockSize(page * Image.PAGE + 170 * 24)).isZero();
    }
  }

  private void mutate(Target target, long firstSeed, int mutants) throws IOException {
    int refused = 0;
    long seed = firstSeed;
    for (int done = 0; done < mutants; seed++) {
      Image image = new Image(specimen);
      int offset = target.mutate(image, new SplittableRandom(seed));
      if (Arrays.equals(image.bytes, specimen)) {
        continue;
      }
      done++;
      try {
        List<StorageException> failures = exercise(image.bytes);
        failures.forEach(failure -> assertIsExpected(target, failure));
        refused += failures.isEmpty() ? 0 : 1;
      } catch (RuntimeException | Error e) {

        Path evidence = Files.write(folder.resolve("mutant-" + seed + ".pt"), image.bytes);
        throw new AssertionError(evidence + " is mutated at offset " + offset, e);
      }
    }
    assertThat(refused).as("mutants that a decoder refused").isGreaterThan(mutants / 5);
  }

  private static void assertIsExpected(Target target, StorageException failure) {
    boolean expected =
        switch (failure) {
          case CorruptStorageException _ -> failure.getMessage().contains("store.pt");
          case SchemaException _ -> target == Target.SCHEMA;
          default -> target == Target.HEADER && failure.getMessage().contains("Upgrade ptypes");
        };
    if (!expected) {
      throw new AssertionError("Not the exception for damage", failure);
    }
  }

  /** Uses a store in every way, each time from the same bytes, and returns what was thrown. */
  private List<StorageException> exercise(byte[] image) throws IOException {
    Path path = folder.toRealPath().resolve("store.pt");
    List<Consumer<Storage.Builder>> uses =
        List.of(
            MutationTest::check,
            MutationTest::readDynamicallyAndCollect,
            MutationTest::readThroughInterfaces,
            MutationTest::write,
            MutationTest::compact);
    List<StorageException> failures = new ArrayList<>();
    for (Consumer<Storage.Builder> use : uses) {
      disks.restore(path, image);
      long before = THREADS.getCurrentThreadAllocatedBytes();
      try {
        HeapProvider heaps =
            SeededHeaps.of(new MappedHeapProvider(disks, 64), new SplittableRandom(2));
        use.accept(new StorageBuilder(path).heapProvider(heaps));
      } catch (StorageException e) {
        failures.add(e);
      }
      assertThat(THREADS.getCurrentThreadAllocatedBytes() - before).isLessThan(MAX_ALLOCATION);
    }
    return failures;
  }

  private static void check(Storage.Builder builder) {
    try (Storage<?> storage = builder.open()) {
      storage.check().orThrow();
    }
  }

  private static void readDynamicallyAndCollect(Storage.Builder builder) {
    try (Storage<?> storage = builder.open()) {
      Dump.of(storage);
      storage.usage();
      storage.collectGarbage();
    }
  }

  private static void readThroughInterfaces(Storage.Builder builder) {
    try (Storage<Specimen> storage = builder.open(Specimen.class)) {
      Dump.of(storage);
      storage.read(tx -> query(tx.root().entries()));
    }
  }

  private static Object query(Table<Entry> entries) {
    return List.of(
        entries.where(Entry::name).startsWith("the entry 1").toList(),
        entries
            .where(Entry::color)
            .is(Specimen.Color.RED)
            .orderByDescending(Entry::seen)
            .skip(3)
            .toList(),
        entries.where(Entry::id).atLeast(50L).or(entries.where(Entry::previous).isNull()).count(),
        entries.groupBy(entry -> entry.previous().color(), group -> group.max(Entry::seen)));
  }

  private static void write(Storage.Builder builder) {
    try (Storage<Specimen> storage = builder.open(Specimen.class)) {
      storage.write(tx -> Specimen.add(tx, 100, 108));
      storage.write(MutationTest::overwriteAndRemove);
      storage.collectGarbage();
    }
  }

  private static void overwriteAndRemove(WriteTransaction<Specimen> tx) {
    Specimen root = tx.root();
    root.nodes().forEach(node -> node.name("another name, in a block"));
    root.values().forEach(values -> values.point(null));
    root.byRank().resort();
    root.entries().toList().forEach(entry -> entry.color(Specimen.Color.GREEN));
    root.entries().where(Entry::id).range(20L, 60L).delete();
    root.matrix().resize(40, 30);
    root.tiny().resize(3);
    root.numbers().clear();
    root.words().clear();
    root.days().clear();
    List.of(
            root.nodes(),
            root.byName().keySet(),
            root.squares().keySet(),
            root.nested().keySet(),
            root.chosen(),
            root.prices().keySet(),
            root.colors().keySet(),
            root.scores(),
            root.byRank(),
            root.graph().nodes())
        .forEach(MutationTest::removeMost);
  }

  private static void removeMost(Collection<?> collection) {
    Iterator<?> elements = collection.iterator();
    for (int i = 0; elements.hasNext(); i++) {
      elements.next();
      if (i % 4 != 0) {
        elements.remove();
      }
    }
  }

  private static void compact(Storage.Builder builder) {
    builder.compact();
    check(builder);
  }
}
