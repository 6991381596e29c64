package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.Storage;
import ptypes.api.WriteTransaction;
import ptypes.api.engine.StorageBuilder;
import ptypes.tests.errors.Trap;
import ptypes.tests.space.Web.Node;
import ptypes.tests.support.SteppedCollector;
import ptypes.tests.support.WatchedSpaces;

/** A collection beside the writers, held at each of its steps. */
class CycleTest {
  private static final String SHARED = "a string in the registry";
  private static final int RING = 6;

  private final SteppedCollector collector = new SteppedCollector(4);
  private Path path;

  @BeforeEach
  void choosePath(@TempDir Path folder) {
    path = folder.resolve("store");
  }

  private Storage<Node> open() {
    return new StorageBuilder(path)
        .stepper(collector)
        .durability(Durability.RELAXED)
        .open(Node.class);
  }

  private static void inspect(Storage<Node> storage, Consumer<ReadTransaction<Node>> assertions) {
    try (ReadTransaction<Node> tx = storage.beginRead()) {
      assertions.accept(tx);
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void writersRefsAndMigrationsMeetItAtEveryPoint(long seed) {
    runModel(seed, 500);
  }

  @Tag("soak")
  @Test
  void soTheyDoForLong() {
    runModel(4, 20_000);
  }

  /** The writer is now and then closed in the middle of a cycle, which the reader outlives. */
  private void runModel(long seed, int rounds) {
    Random random = new Random(seed);
    Web web = new Web(seed);
    Storage<Node> writer = open();
    try (Storage<Node> reader = Storage.builder(path).readOnly().open(Node.class)) {
      Web.Refs own = web.new Refs();
      Web.Refs readers = web.new Refs();
      for (int round = 0; round < rounds; round++) {
        web.change(writer, own, 4);
        for (int steps = random.nextInt(3) * random.nextInt(12); steps > 0; steps--) {
          collector.step();
        }
        switch (random.nextInt(150)) {
          case 0 -> writer.migrate(migration -> migration.forEach("Node", _ -> {}));
          case 1 -> writer.collectGarbage();
          case 2, 3 -> {
            writer.close();
            writer = open();
            own = web.new Refs();
          }
          default -> {}
        }
        inspect(writer, own::verify);
        inspect(reader, readers::verify);
        if (round % 10 == 0) {
          writer.check().orThrow();
          own.tidy();
          readers.tidy();
        }
      }
      writer.collectGarbage();
      assertThat(writer.read(own::toGarbage) + reader.read(readers::toGarbage)).isZero();
      assertThat(writer.collectGarbage()).isZero();
      assertThat(collector.started()).isGreaterThan(5);
      assertThat(web.regained()).isGreaterThan(50);
    } finally {
      writer.close();
    }
  }

  /** Leaves a ring that holds an interned string as garbage, and starts a collection. */
  private Ref<Node> startWithGarbage(Storage<Node> storage) {
    Ref<Node> ring =
        storage.writeAndGet(
            tx -> {
              List<Node> nodes = new ArrayList<>();
              for (int i = 0; i < RING; i++) {
                nodes.add(tx.create(Node.class));
                nodes.get(i).text(i == 0 ? tx.intern(SHARED) : String.valueOf(i).repeat(6000));
              }
              for (int i = 0; i < RING; i++) {
                nodes.get(i).links().add(nodes.get((i + 1) % RING));
              }
              return tx.ref(nodes.getFirst());
            });
    storage.write(_ -> {});
    return ring;
  }

  private static void assertWhole(Node first) {
    Node node = first;
    for (int i = 0; i < RING; i++, node = node.links().getFirst()) {
      assertThat(node.text()).isEqualTo(i == 0 ? SHARED : String.valueOf(i).repeat(6000));
    }
    assertThat(node).isEqualTo(first);
  }

  /** Runs a write before each step in turn, and returns how many steps there are. */
  private int beforeEachStep(
      Interference interference, Consumer<ReadTransaction<Node>> afterwards) {
    try (Storage<Node> storage = open()) {
      storage.write(tx -> tx.root().links().clear());
      storage.collectGarbage();
      long empty = storage.stats().usedBytes();
      for (int steps = 0; ; steps++) {
        Ref<Node> ring = startWithGarbage(storage);
        for (int i = 0; i < steps; i++) {
          collector.step();
        }
        if (!collector.isUnderWay()) {
          assertThat(storage.stats().usedBytes()).isEqualTo(empty);
          return steps;
        }
        storage.write(tx -> interference.run(tx, ring));
        collector.finish();
        storage.check().orThrow();
        inspect(storage, afterwards);
        storage.write(
            tx -> {
              tx.root().links().clear();
              tx.root().text(null);
            });
        storage.collectGarbage();
      }
    }
  }

  private interface Interference {
    void run(WriteTransaction<Node> tx, Ref<Node> ring);
  }

  @Test
  void garbageThatARefBringsBackStaysWholeUntilItIsCondemned() {
    List<Boolean> found = new ArrayList<>();
    int steps =
        beforeEachStep(
            (tx, ring) -> found.add(ring.resolve(tx).map(tx.root().links()::add).isPresent()),
            tx -> tx.root().links().forEach(CycleTest::assertWhole));
    assertThat(steps).isGreaterThan(10);
    assertThat(found).startsWith(true, true, true).endsWith(false, false, false);
    assertThat(found.reversed()).isSorted();
  }

  @Test
  void aDeadStringThatIsStoredAgainSurvives() {
    beforeEachStep(
        (tx, _) -> tx.root().text(SHARED), tx -> assertThat(tx.root().text()).isEqualTo(SHARED));
  }

  @Test
  void anErrorAtAnyStepOfTheCollectorHarmsNothing() {
    Trap trap = new Trap();
    Thread own = Thread.currentThread();
    WatchedSpaces.Listener inCollector =
        method -> {
          if (!Thread.currentThread().equals(own)) {
            trap.before(method);
          }
        };
    StorageBuilder builder = (StorageBuilder) WatchedSpaces.builder(path, inCollector);
    try (Storage<Node> storage = builder.stepper(collector).open(Node.class)) {
      long empty = storage.stats().usedBytes();
      int step = 0;
      for (boolean finished = false; !finished; step++) {
        Ref<Node> ring = startWithGarbage(storage);
        assertThat(collector.isUnderWay()).isTrue();
        trap.springAt(step, collector::finish);
        finished = !trap.hasSprung();
        storage.write(tx -> tx.root().id(1));
        storage.check().orThrow();
        inspect(storage, tx -> ring.resolve(tx).ifPresent(CycleTest::assertWhole));
        storage.collectGarbage();
        assertThat(storage.stats().usedBytes()).isEqualTo(empty);
        assertThat(storage.stats().readers()).isZero();
      }
      assertThat(step).isGreaterThan(200);
    }
  }

  @Test
  void anErrorAtAnyStepOfACollectionInOneCommitDoesNotFailTheWrite() {
    Trap trap = new Trap();
    boolean[] hasBegun = {false};
    WatchedSpaces.Listener inCollection =
        method -> {
          hasBegun[0] = method.equals("limit") || (hasBegun[0] && !method.matches("commit|close"));
          if (hasBegun[0]) {
            trap.before(method);
          }
        };
    try (Storage<Node> storage = WatchedSpaces.builder(path, inCollection).open(Node.class)) {
      storage.write(
          tx -> tx.root().links().add(tx.create(Node.class, node -> node.text(tx.intern(SHARED)))));
      int step = 0;
      for (boolean finished = false; !finished; step++) {
        storage.write(tx -> tx.create(Node.class).text("x".repeat(40_000)));
        hasBegun[0] = false;
        trap.springAt(step, () -> storage.beginWrite().close());
        finished = !trap.hasSprung();
        storage.check().orThrow();
        assertThat(storage.collectGarbage() == 0).isEqualTo(finished);
      }
      assertThat(step).isGreaterThan(20);
    }
  }

  @Test
  void itsWorkIsInProportionToAllocation() {
    try (Storage<Node> storage = open()) {
      String text = "x".repeat(1000);
      long traced = 0;
      long allocated = 0;
      for (int i = 0; i < 3000; i++) {
        long before = storage.stats().usedBytes();
        storage.write(
            tx -> {
              tx.root().links().add(tx.create(Node.class, node -> node.text(text)));
              if (tx.root().links().size() > 500) {
                tx.root().links().removeFirst();
              }
            });
        allocated += storage.stats().usedBytes() - before;
        traced += collector.finish() > 0 ? before : 0;
      }
      assertThat(traced).isBetween(allocated, 7 * allocated);
    }
  }
}
