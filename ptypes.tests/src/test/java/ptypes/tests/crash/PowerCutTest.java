package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.tests.crash.SimulatedDisks.Fault;
import ptypes.tests.support.Cores;
import ptypes.tests.support.InMemory;

/** Whenever the power goes, the store is at a commit that it was allowed to be at. */
class PowerCutTest {
  @TempDir(factory = InMemory.class, cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void survivesFourThousandCrashStatesOfOneThread() throws Exception {
    survive(0, 4_000, 2, this::alone);
  }

  @Test
  void survivesTwoThousandOfManyThreads() throws Exception {
    survive(0, 2_000, 1, this::inRushHour);
  }

  @Test
  @Tag("soak")
  void survivesAMillionCrashStates() throws Exception {
    survive(1_000, Integer.getInteger("crash.states", 1_000_000) / 2, 4, this::alone);
    survive(1_000, Integer.getInteger("crash.states", 1_000_000) / 2, 4, this::inRushHour);
  }

  @Test
  void anErrorAmongManyThreadsFailsJustThoseWhoseCommitsAreLost() throws Exception {
    strikeRushHours(4);
  }

  @Test
  @Tag("soak")
  void soItDoesWhereverItStrikes() throws Exception {
    strikeRushHours(300);
  }

  /** The power goes only afterwards, which leaves time for many more errors. */
  private void strikeRushHours(int count) throws Exception {
    AtomicInteger begun = new AtomicInteger();
    AtomicInteger seeds = new AtomicInteger();
    AtomicInteger failures = new AtomicInteger();
    Cores.repeatWhile(
        () -> begun.getAndIncrement() < count,
        () -> {
          try (RushHour hour = new RushHour(folder, seeds.getAndIncrement(), Durability.SYNC, 0)) {
            for (int error = 0; error < 3; error++) {
              hour.run(Fault.IO_ERROR);
              hour.cuts.cutsPerOperation = 4;
              hour.cuts.cut();
              hour.cuts.cutsPerOperation = 0;
            }
            failures.addAndGet(hour.failures.size());
          }
        });
    assertThat(failures).hasValueGreaterThanOrEqualTo(count / 2);
  }

  /** An overlap is a commit during a flush, or a step of a collection between two other steps. */
  private record Tally(
      int workloads, int states, int secondCrashes, int faults, int shortenings, int overlaps) {
    static Tally of(PowerCuts<?> cuts, int faults, int overlaps) {
      return new Tally(
          1, cuts.states(), cuts.secondCrashes(), faults, cuts.disks.shortenings.get(), overlaps);
    }

    Tally plus(Tally other) {
      return new Tally(
          workloads + other.workloads,
          states + other.states,
          secondCrashes + other.secondCrashes,
          faults + other.faults,
          shortenings + other.shortenings,
          overlaps + other.overlaps);
    }
  }

  private interface Scenario {
    Tally run(int seed, Durability durability, boolean faulty, int cuts) throws Exception;
  }

  /** Runs workloads on every core, in rounds of four: each durability, with faults and without. */
  private static void survive(int firstSeed, int wanted, int cuts, Scenario scenario)
      throws Exception {
    AtomicInteger seeds = new AtomicInteger(firstSeed);
    AtomicReference<Tally> total = new AtomicReference<>(new Tally(0, 0, 0, 0, 0, 0));
    Cores.repeatWhile(
        () -> total.get().states() < wanted || seeds.get() < firstSeed + 4,
        () -> {
          int seed = seeds.getAndIncrement();
          assertThat(seed - firstSeed)
              .as("workloads for %d states", wanted)
              .isLessThan(wanted / 50);
          Durability durability = seed % 2 == 0 ? Durability.SYNC : Durability.RELAXED;
          total.accumulateAndGet(scenario.run(seed, durability, seed % 4 >= 2, cuts), Tally::plus);
        });
    Tally tally = total.get();
    System.out.println(tally);
    assertThat(tally.secondCrashes()).isGreaterThan(wanted / 50);
    assertThat(tally.faults()).isPositive();
    assertThat(tally.shortenings()).isPositive();
    assertThat(tally.overlaps()).isPositive();
  }

  private Tally alone(int seed, Durability durability, boolean faulty, int cuts)
      throws IOException {
    try (Workload workload = new Workload(folder, seed, durability, cuts)) {
      run(
          seed % 3 == 2 ? workload : workload.collectingInSteps(),
          new SplittableRandom(seed),
          faulty);
      return Tally.of(workload.cuts, workload.failures.size(), workload.collectorSteps);
    }
  }

  private Tally inRushHour(int seed, Durability durability, boolean faulty, int cuts)
      throws Exception {
    try (RushHour hour = new RushHour(folder, seed, durability, cuts)) {
      hour.run(faulty ? Fault.IO_ERROR : null);
      hour.run(faulty ? Fault.PROCESS_DEATH : null);
      hour.run(null);
      if (!faulty) {
        assertThat(hour.failures).isEmpty();
      }
      return Tally.of(hour.cuts, hour.failures.size(), hour.overlaps.get());
    }
  }

  private static void run(Workload workload, RandomGenerator random, boolean faulty) {
    for (int step = 0; step < 40; step++) {
      if (faulty && !workload.disks.isFaultPending()) {
        Fault fault = random.nextBoolean() ? Fault.PROCESS_DEATH : Fault.IO_ERROR;
        workload.disks.schedule(fault, random.nextInt(60));
      }
      if (step == 20) {
        workload.compact();
      } else if (step == 30) {
        workload.collect();
      } else if (step == 35) {
        workload.vacuum();
      }
      workload.step();
    }
    workload.closeStore();
    if (!faulty) {
      assertThat(workload.failures).isEmpty();
    }
  }

  /** A record of several sectors can be torn, and past 252 MiB the page table gains a level. */
  @ParameterizedTest
  @EnumSource
  void survivesInALargeAddressSpace(Durability durability) throws IOException {
    try (Workload workload = new Workload(folder, 1, durability, 2)) {
      for (long bytes : new long[] {100 << 20, 200 << 20}) {
        workload.commit();
        workload.skip(bytes);
        workload.commit();
        workload.commit();
        assertThat(workload.open().stats().usedBytes()).isGreaterThan(bytes);
        workload.closeStore();
      }
      assertThat(workload.failures).isEmpty();
    }
  }

  /** At its maximum size a relaxed store flushes unasked, to reuse the pages of the last flush. */
  @Test
  void survivesAtTheMaximumSize() throws IOException {
    try (Workload workload = new Workload(folder, 2, Durability.RELAXED, 0).maxSize(256 << 10)) {
      for (int step = 0; step < 40; step++) {
        workload.commit();
      }
      workload.sync();
      workload.cuts.cutsPerOperation = 1;
      int flushes = workload.disks.flushes.get();
      for (int step = 0; workload.disks.flushes.get() < flushes + 2; step++) {
        assertThat(step).isLessThan(100);
        workload.commit();
      }
    }
  }

  @Test
  void aBackupAppearsWholeOrNotAtAll() throws IOException {
    try (Workload workload = new Workload(folder, 3, Durability.RELAXED, 2)) {
      for (int step = 0; step < 6; step++) {
        workload.commit();
      }
      Storage<Shop> storage = workload.open();
      PowerCuts<Shop> cuts = workload.cuts;
      Object contents = cuts.contentsOf(storage);
      Path target = cuts.path.resolveSibling("backup.pt");
      RandomGenerator random = new SplittableRandom(3);
      Consumer<Boolean> inspect =
          mayBeAbsent -> {
            for (int i = 0; i < 20; i++) {
              byte[] image = workload.disks.afterPowerCut(target, random);
              if (image.length > 0 || !mayBeAbsent) {
                assertThat(cuts.recover(image)).isEqualTo(contents);
              }
            }
          };
      workload.disks.observer = () -> inspect.accept(true);
      storage.backup(target);
      workload.disks.observer = cuts::cut;
      inspect.accept(false);
    }
  }

  @ParameterizedTest
  @EnumSource
  void theSimulatorFailsWithoutTheFlushOfTheFile(Durability durability) {
    assertSimulatorFails(durability, disks -> disks.skipsFileFlushes = true);
  }

  @ParameterizedTest
  @EnumSource
  void theSimulatorFailsWithoutTheFlushOfTheFolder(Durability durability) {
    assertSimulatorFails(durability, disks -> disks.skipsFolderFlushes = true);
  }

  @Test
  void theSimulatorFailsWithoutTheFlushThatThreadsShare() {
    assertThatThrownBy(
            () -> {
              try (RushHour hour = new RushHour(folder, 4, Durability.SYNC, 1)) {
                hour.disks.skipsFileFlushes = true;
                hour.run(null);
              }
            })
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("A power cut left");
  }

  /** The flush is left out only after creation, so that it is a lost commit that gets noticed. */
  private void assertSimulatorFails(Durability durability, Consumer<SimulatedDisks> omission) {
    assertThatThrownBy(
            () -> {
              try (Workload workload = new Workload(folder, 4, durability, 8)) {
                workload.sync();
                omission.accept(workload.disks);
                workload.commit();
                workload.sync();
                workload.compact();
                workload.commit();
                workload.sync();
              }
            })
        .isInstanceOf(AssertionError.class)
        .hasMessageStartingWith("A power cut left Contents");
  }
}
