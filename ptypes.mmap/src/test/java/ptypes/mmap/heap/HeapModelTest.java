package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;

/** Seeded runs against a model, with commits, rollbacks, old readers and reopening. */
class HeapModelTest {
  private static final int[] BUFFER_PAGES = {1, 2, 5, 16, 1000};

  @TempDir Path folder;

  private record Reading(Space space, Model model) {}

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4})
  void aHeapAgreesWithItsModel(int seed) {
    run(seed);
  }

  @Test
  @Tag("soak")
  void manyHeapsAgreeWithTheirModels() throws IOException {
    for (int seed = 5; seed < 100; seed++) {
      Files.delete(run(seed));
    }
  }

  private Path run(int seed) {
    Random random = new Random(seed);
    Path path = folder.resolve("heap" + seed);
    Model model = new Model();
    Heaps.open(path, Durability.RELAXED, 1).close();
    // The follower's readers stay open from one writer to the next.
    try (Heap follower = Heaps.openReadOnly(path)) {
      List<Reading> foreign = new ArrayList<>();
      for (int opening = 0; opening < 3; opening++) {
        Durability durability = random.nextInt(4) == 0 ? Durability.SYNC : Durability.RELAXED;
        List<Reading> local = new ArrayList<>();
        try (Heap heap = Heaps.open(path, durability, BUFFER_PAGES[seed % BUFFER_PAGES.length])) {
          for (int transaction = 0; transaction < 30; transaction++) {
            model = transact(heap, random, model, seed);
            rotate(local, 4, heap, random, model);
            rotate(foreign, 1 + seed % 2, follower, random, model);
            if (random.nextInt(20) == 0) {
              heap.sync();
            }
            if (random.nextInt(15) == 0 && local.isEmpty() && foreign.isEmpty()) {
              assertThat(heap.vacuum(List::of).bytesKeptForReaders()).isZero();
            }
          }
          local.forEach(HeapModelTest::finish);
          finish(new Reading(heap.beginRead(), model));
          Heaps.check(heap);
        }
      }
      foreign.forEach(HeapModelTest::finish);
      verifyBackup(follower, model);
    }
    return path;
  }

  /** Each commit builds on others that wait for their flush, and reads their unwritten pages. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void commitsThatShareFlushesAgreeWithTheModel(int seed) throws Exception {
    Path path = folder.resolve("heap");
    Random random = new Random(seed);
    AtomicReference<Model> model = new AtomicReference<>(new Model());
    try (Heap heap = Heaps.openSlow(path, BUFFER_PAGES[seed]);
        ExecutorService threads = Executors.newFixedThreadPool(7)) {
      List<Future<?>> work = new ArrayList<>();
      for (int i = 0; i < 200; i++) {
        Callable<Object> task =
            i % 50 == 25 ? () -> heap.vacuum(List::of) : () -> editALittle(heap, random, model);
        work.add(threads.submit(task));
      }
      for (Future<?> done : work) {
        done.get();
      }
      finish(new Reading(heap.beginRead(), model.get()));
      Heaps.check(heap);
    }
    try (Heap heap = Heaps.openReadOnly(path)) {
      finish(new Reading(heap.beginRead(), model.get()));
    }
  }

  private static Object editALittle(Heap heap, Random random, AtomicReference<Model> model) {
    try (Space space = heap.beginWrite()) {
      Model draft = model.get().copy();
      RandomEdits edits = new RandomEdits(random, space, draft);
      for (int steps = random.nextInt(6); steps > 0; steps--) {
        edits.step();
      }
      if (random.nextInt(8) == 0) {
        draft.verify(space);
      }
      if (random.nextInt(5) > 0) {
        model.set(draft);
        space.commit();
      }
      return draft;
    }
  }

  private static Model transact(Heap heap, Random random, Model committed, int seed) {
    Model draft = committed.copy();
    try (Space space = heap.beginWrite()) {
      // Each third run moves on to addresses that need a deeper table.
      long gap = seed % 3 == 0 && random.nextInt(30) == 0 ? space.allocate(300L << 20) : 0;
      RandomEdits edits = new RandomEdits(random, space, draft);
      for (int steps = random.nextInt(random.nextBoolean() ? 5 : 150); steps > 0; steps--) {
        edits.step();
      }
      if (gap != 0) {
        space.free(gap);
      }
      if (random.nextInt(25) == 0) {
        edits.sweep();
      }
      if (random.nextInt(10) == 0) {
        draft.verify(space);
      }
      if (random.nextInt(4) == 0) {
        return committed;
      }
      space.commit();
      return draft;
    }
  }

  /** Now and then begins a reader, or verifies and ends one, in any order. */
  private static void rotate(List<Reading> open, int most, Heap heap, Random random, Model model) {
    if (random.nextInt(4) == 0 && open.size() < most) {
      open.add(new Reading(heap.beginRead(), model));
    } else if (random.nextInt(6) == 0 && !open.isEmpty()) {
      finish(open.remove(random.nextInt(open.size())));
    }
  }

  private static void finish(Reading reading) {
    try (Space space = reading.space()) {
      reading.model().verify(space);
    }
  }

  private void verifyBackup(Heap heap, Model model) {
    Path backup = folder.resolve("backup");
    heap.backup(backup);
    try (Heap copy = Heaps.openReadOnly(backup)) {
      finish(new Reading(copy.beginRead(), model));
      Heaps.check(copy);
    }
    assertThat(backup.toFile().delete()).isTrue();
  }
}
