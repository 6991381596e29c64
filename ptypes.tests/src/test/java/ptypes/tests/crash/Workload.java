package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.WriteTransaction;
import ptypes.api.binding.Transaction;
import ptypes.api.catalog.Anchor;
import ptypes.api.engine.StorageBuilder;
import ptypes.api.heap.Space;
import ptypes.tests.support.SteppedCollector;

/**
 * Uses a {@link Shop} as a program would, and tells {@link PowerCuts} what has been promised. When
 * the disk fails or the process dies, it verifies what the store says and carries on.
 */
final class Workload implements AutoCloseable {
  /** Few enough for a large change to spill several times. */
  private static final int BUFFER_PAGES = 6;

  private static final int BLOCKS_PER_STEP = 16;

  final PowerCuts<Shop> cuts;
  final SimulatedDisks disks;
  final List<StorageException> failures = new ArrayList<>();
  int collectorSteps;

  private final Durability durability;
  private final RandomGenerator random;
  private final List<Long> committed = new ArrayList<>();
  private Object contents = ModelShop.after(committed);

  /** The seed of a commit that a dying process had begun. */
  private Long inFlight;

  private Storage<Shop> storage;

  /** If there is one, collections take many commits, and other steps come between those. */
  private SteppedCollector collector;

  private long maxSize = Long.MAX_VALUE;

  Workload(Path folder, long seed, Durability durability, int cutsPerOperation) {
    this.cuts =
        new PowerCuts<>(
            folder, seed, cutsPerOperation, builder -> builder.open(Shop.class), Shop::contents);
    this.disks = cuts.disks;
    this.durability = durability;
    this.random = new SplittableRandom(seed);
    cuts.allow(contents);
  }

  Workload maxSize(long bytes) {
    maxSize = bytes;
    return this;
  }

  Workload collectingInSteps() {
    collector = new SteppedCollector(BLOCKS_PER_STEP);
    return this;
  }

  /** Does something at random, and mostly commits. */
  void step() {
    for (int i = 0; i < 2 && collector != null && collector.step(); i++) {
      collectorSteps++;
      if (disks.isDead || disks.hasFailedToFlush) {
        carryOn(); // The collector's thread has nobody to tell.
      }
    }
    switch (random.nextInt(24)) {
      case 0, 1, 2 -> sync();
      case 3, 4 -> collect();
      case 5, 6 -> rollBack();
      case 7 -> closeStore();
      case 8 -> compact();
      case 9 -> vacuum();
      default -> commit();
    }
  }

  /** Returns whether the commit was acknowledged. */
  boolean commit() {
    open();
    long seed = random.nextLong(1, 100_000);
    List<Long> seeds = new ArrayList<>(committed);
    seeds.add(seed);
    Object changed = ModelShop.after(seeds);
    inFlight = seed;
    return attempt(
        () -> {
          try (WriteTransaction<Shop> tx = storage.beginWrite()) {
            Shop.change(tx, seed);
            cuts.allow(changed);
            tx.commit();
          }
          inFlight = null;
          committed.add(seed);
          contents = changed;
          if (durability == Durability.SYNC) {
            cuts.require(contents);
          } else {
            cuts.cut();
          }
        });
  }

  void rollBack() {
    open();
    attempt(
        () -> {
          try (WriteTransaction<Shop> tx = storage.beginWrite()) {
            for (int i = 0; i < 4; i++) {
              Shop.change(tx, random.nextLong(1, 100_000));
            }
          }
        });
  }

  void collect() {
    open();
    attempt(() -> storage.collectGarbage());
  }

  void vacuum() {
    open();
    attempt(() -> storage.vacuum());
  }

  /** Takes address space, at no cost in the file, so that later data lies beyond it. */
  void skip(long bytes) {
    try (WriteTransaction<Shop> tx = open().beginWrite()) {
      Space space = ((Transaction<?>) tx).space();
      space.allocate(bytes);
      space.putLong(Anchor.COLLECTED_SIZE, space.usedBytes()); // Or the next write would free it.
      tx.commit();
    }
  }

  void sync() {
    open();
    if (attempt(storage::sync)) {
      cuts.require(contents);
    }
  }

  void compact() {
    open();
    closeStore();
    if (attempt(() -> builder().compact())) {
      cuts.require(contents);
    }
  }

  void closeStore() {
    Storage<Shop> closing = storage;
    storage = null;
    if (closing != null && attempt(closing::close)) {
      cuts.require(contents);
    }
  }

  Storage<Shop> open() {
    while (storage == null) {
      assertThat(failures).as("failures, which must come to an end").hasSizeLessThan(1000);
      if (attempt(() -> storage = builder().open(Shop.class))) {
        Object found = cuts.contentsOf(storage);
        if (inFlight != null && !found.equals(contents)) {
          committed.add(inFlight);
          contents = ModelShop.after(committed);
        }
        inFlight = null;
        assertThat(found).as("the last commit, after reopening").isEqualTo(contents);
        cuts.require(contents);
      }
    }
    return storage;
  }

  private Storage.Builder builder() {
    StorageBuilder builder = disks.builder(cuts.path, BUFFER_PAGES);
    return (collector == null ? builder : builder.stepper(collector))
        .durability(durability)
        .maxSize(maxSize);
  }

  private boolean attempt(Runnable action) {
    try {
      action.run();
      return true;
    } catch (StorageException e) {
      SimulatedDisks.assertCaused(e, cuts.path);
      failures.add(e);
      carryOn();
      return false;
    }
  }

  private void carryOn() {
    if (storage != null && !disks.isDead) {
      inFlight = null;
      assertThat(cuts.contentsOf(storage)).as("the last commit").isEqualTo(contents);
      if (!disks.hasFailedToFlush) {
        return;
      }
      assertThatThrownBy(storage::beginWrite).hasMessageContaining("open it again");
      assertThatThrownBy(storage::sync).hasMessageContaining("open it again");
    }
    if (storage != null) {
      abandon();
    }
    disks.restartProcess();
  }

  /** Releases the locks, as the end of the process would. */
  private void abandon() {
    try {
      storage.close();
    } catch (StorageException e) {
      assertThat(e).hasMessageContaining("is dead");
    }
    storage = null;
  }

  @Override
  public void close() throws IOException {
    try (cuts) {
      closeStore();
    }
  }
}
