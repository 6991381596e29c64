package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.Durability;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Migration;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.collections.FieldPath;
import ptypes.collections.Table;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.format.Page;
import ptypes.tests.crash.SimulatedDisks.Fault;
import ptypes.tests.support.Fixtures;
import ptypes.tests.support.Formats;
import ptypes.tests.support.InMemory;

/**
 * Files of release 0.1.0 open, take writes and move to format 2, with the power cut before each
 * operation. What is left is one commit, and never one that needs format 2 under a header that
 * would let release 0.1.0 in.
 */
class UpgradeTest {
  private static final int BUFFER_PAGES = 4;

  @TempDir(factory = InMemory.class, cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  /** The formats that the header may have, whatever the commit. */
  private List<Integer> formats = List.of(1);

  private final Set<State> recovered = new HashSet<>();
  private State state;

  /** How release 0.1.0 left the file. */
  enum Origin {
    CLOSED("closed"),
    KILLED_UNDER_SYNC("killed-sync"),
    KILLED_UNDER_RELAXED("killed-relaxed");

    final String fixture;

    Origin(String name) {
      fixture = "crash/" + name + "-0.1.0.ptypes";
    }
  }

  /** What is done to the file. */
  enum Step {
    NOTHING_NEW,
    COMPACTION,
    PROGRAM_WITH_A_NEW_TYPE,
    MIGRATION_TO_A_TABLE
  }

  /** The field that a library has gained, and the format that can hold it. */
  enum Addition {
    NONE(1),
    NAME(1),
    OPENS(2),
    CATALOGUE(2);

    final int format;

    Addition(int format) {
      this.format = format;
    }
  }

  /** Stands for the whole contents, which {@link #read} verifies. */
  record State(int changes, Addition addition) {}

  @StoredName("Library")
  interface WithHours extends Structure {
    LocalTime opens();
  }

  private static State read(DynamicStructure library) {
    int changes = library.get("changes", Integer.class);
    List<?> books = library.get("books", List.class);
    List<Object> titles = books.stream().map(FieldPath.anyField("title")).toList();
    assertThat(titles)
        .isEqualTo(
            IntStream.range(changes * Library.REMOVED, changes * Library.ADDED)
                .mapToObj(Library::title)
                .toList());
    Map<?, ?> byTitle = library.get("byTitle", Map.class);
    assertThat(byTitle).hasSameSizeAs(books);
    assertThat(titles.stream().<Object>map(byTitle::get).toList()).isEqualTo(books);
    return new State(
        changes,
        switch (library.fields().getLast().name()) {
          case "name" -> Addition.NAME;
          case "opens" -> Addition.OPENS;
          case "catalogue" ->
              readCatalogue(library.get("catalogue", Table.class), books.getFirst());
          default -> Addition.NONE;
        });
  }

  private static Addition readCatalogue(Table<?> catalogue, Object book) {
    Object title = ((DynamicStructure) book).get("title");
    assertThat(catalogue.where(FieldPath.anyField("title")).is(title).toList())
        .isEqualTo(List.of(book));
    assertThat(catalogue.indexes()).containsExactly(Index.unique("Book", "title"));
    return Addition.CATALOGUE;
  }

  private static void addCatalogue(Migration migration) {
    migration.addField("Library", new Field("catalogue", Type.of("PList", Type.of("Book"))));
    migration.root().set("catalogue", List.copyOf((List<?>) migration.root().get("books")));
    migration.convertToTable("Library", "catalogue");
    migration.addIndex(Index.unique("Book", "title"));
  }

  private PowerCuts<DynamicStructure> machineWith(Origin origin, long seed, int cutsPerOperation)
      throws IOException {
    PowerCuts<DynamicStructure> cuts =
        new PowerCuts<>(folder, seed, 0, Storage.Builder::open, UpgradeTest::read);
    cuts.inspector =
        (image, contents) -> {
          State found = (State) contents;
          recovered.add(found);
          assertThat(Formats.of(image))
              .as("the format of %s", found)
              .isIn(formats)
              .isGreaterThanOrEqualTo(found.addition.format);
        };
    state = new State(origin == Origin.CLOSED ? Library.CLOSED : Library.KILLED, Addition.NONE);
    cuts.allow(state);
    if (origin == Origin.KILLED_UNDER_RELAXED) {
      cuts.disks.restore(cuts.path, Fixtures.read(Origin.CLOSED.fixture), true);
      writeToCache(cuts, Fixtures.read(origin.fixture));
      for (int changes = Library.CLOSED; changes < Library.KILLED; changes++) {
        cuts.allow(new State(changes, Addition.NONE));
      }
    } else {
      cuts.disks.restore(cuts.path, Fixtures.read(origin.fixture), true);
    }
    Fixtures.unpack(origin.fixture + ".lock", Path.of(cuts.path + ".lock"));
    cuts.cutsPerOperation = cutsPerOperation;
    return cuts;
  }

  /** What a killed writer has not flushed is still at the mercy of a power cut. */
  private static void writeToCache(PowerCuts<?> cuts, byte[] image) throws IOException {
    byte[] before = Arrays.copyOf(cuts.disks.bytes(cuts.path), image.length);
    try (Disk disk = cuts.disks.open(cuts.path, true)) {
      disk.grow(image.length);
      for (int from = 0, to = Page.SIZE; to <= image.length; from = to, to += Page.SIZE) {
        if (!Arrays.equals(before, from, to, image, from, to)) {
          disk.write(from, Arrays.copyOfRange(image, from, to), Page.SIZE);
        }
      }
    }
  }

  private void expect(PowerCuts<?> cuts, int moreChanges, Addition addition) {
    state = new State(state.changes + moreChanges, addition);
    cuts.allow(state);
  }

  private void change(PowerCuts<?> cuts, Storage<Library> storage, Durability durability) {
    expect(cuts, 1, state.addition);
    storage.write(Library::change);
    if (durability == Durability.SYNC) {
      cuts.require(state);
    }
  }

  static Stream<Arguments> upgrades() {
    Stream.Builder<Arguments> all = Stream.builder();
    for (Origin origin : Origin.values()) {
      for (Step step : Step.values()) {
        for (Durability durability : Durability.values()) {
          all.add(Arguments.of(origin, step, durability));
        }
      }
    }
    return all.build();
  }

  @ParameterizedTest
  @MethodSource("upgrades")
  void everyPowerCutLeavesOneCommitInAFormatThatHoldsIt(
      Origin origin, Step step, Durability durability) throws IOException {
    upgrade(origin, step, durability, 1);
  }

  @Tag("soak")
  @ParameterizedTest
  @MethodSource("upgrades")
  void soDoManyMore(Origin origin, Step step, Durability durability) throws IOException {
    upgrade(origin, step, durability, 20);
  }

  private void upgrade(Origin origin, Step step, Durability durability, int cutsPerOperation)
      throws IOException {
    long seed = (origin + " " + step + " " + durability).hashCode();
    try (PowerCuts<DynamicStructure> cuts = machineWith(origin, seed, cutsPerOperation)) {
      Storage.Builder builder = cuts.disks.builder(cuts.path, BUFFER_PAGES).durability(durability);
      Storage<Library> storage = builder.open(Library.class);
      try {
        cuts.require(state);
        change(cuts, storage, durability);
        int format = step == Step.NOTHING_NEW ? 1 : 2;
        formats = List.of(1, format);
        switch (step) {
          case NOTHING_NEW -> {
            expect(cuts, 0, Addition.NAME);
            storage.migrate(m -> m.addField("Library", new Field("name", Type.of("String"))));
            storage.vacuum();
          }
          case MIGRATION_TO_A_TABLE -> {
            expect(cuts, 0, Addition.CATALOGUE);
            storage.migrate(UpgradeTest::addCatalogue);
          }
          case COMPACTION -> {
            storage.close();
            builder.compact();
            storage = builder.open(Library.class);
          }
          case PROGRAM_WITH_A_NEW_TYPE -> {
            storage.close();
            expect(cuts, 0, Addition.OPENS);
            builder.open(WithHours.class).close();
            storage = builder.open(Library.class);
          }
        }
        formats = List.of(format);
        change(cuts, storage, durability);
      } finally {
        storage.close();
      }
      cuts.require(state);
    }
    assertThat(recovered).contains(state).hasSizeGreaterThan(2);
  }

  /** The first try may leave a header in the cache that the disk does not have. */
  @ParameterizedTest
  @EnumSource
  void anUpgradeThatFailsAnywhereCanBeMadeAgain(Fault fault) throws IOException {
    formats = List.of(1, 2);
    int operations = 0;
    for (boolean hasStruck = true; hasStruck; operations++) {
      try (PowerCuts<DynamicStructure> cuts = machineWith(Origin.CLOSED, operations, 0)) {
        Storage.Builder builder = cuts.disks.builder(cuts.path, BUFFER_PAGES);
        expect(cuts, 0, Addition.OPENS);
        cuts.disks.schedule(fault, operations);
        try {
          builder.open(WithHours.class).close();
        } catch (StorageException e) {
          SimulatedDisks.assertCaused(e, cuts.path);
        }
        hasStruck = !cuts.disks.isFaultPending();
        cuts.disks.schedule(fault, -1);
        cuts.disks.restartProcess();
        boolean isMarkedEarly = Formats.of(cuts.disks.bytes(cuts.path)) == 2;
        cuts.cutsPerOperation = isMarkedEarly ? 40 : 1;
        builder.open(WithHours.class).close();
        cuts.require(state);
      }
    }
    assertThat(operations).isGreaterThan(5);
  }
}
