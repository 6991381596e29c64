package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.SplittableRandom;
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

/** Whenever the power goes, the store is at a commit that it was allowed to be at. */
class PowerCutTest {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void survivesFiveThousandCrashStates() throws IOException {
    survive(0, 5_000, 2);
  }

  @Test
  @Tag("soak")
  void survivesTwoHundredThousandCrashStates() throws IOException {
    survive(1_000, 200_000, 6);
  }

  /** Runs workloads in rounds of four: each durability, with and without other faults. */
  private void survive(int firstSeed, int wanted, int cutsPerOperation) throws IOException {
    int states = 0;
    int secondCrashes = 0;
    int faults = 0;
    int seed = firstSeed;
    for (; states < wanted || seed % 4 != 0; seed++) {
      assertThat(seed - firstSeed).as("workloads for %d states", states).isLessThan(wanted / 100);
      Durability durability = seed % 2 == 0 ? Durability.SYNC : Durability.RELAXED;
      try (Workload workload = new Workload(folder, seed, durability, cutsPerOperation)) {
        run(workload, new SplittableRandom(seed), seed % 4 >= 2);
        states += workload.cuts.states();
        secondCrashes += workload.cuts.secondCrashes();
        faults += workload.failures.size();
      }
    }
    System.out.printf(
        "%d crash states of %d workloads, %d of them from a second crash; %d other faults%n",
        states, seed - firstSeed, secondCrashes, faults);
    assertThat(states).isGreaterThanOrEqualTo(wanted);
    assertThat(secondCrashes).isGreaterThan(wanted / 50);
    assertThat(faults).isPositive();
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
      int flushes = workload.disks.flushes;
      for (int step = 0; workload.disks.flushes < flushes + 2; step++) {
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
