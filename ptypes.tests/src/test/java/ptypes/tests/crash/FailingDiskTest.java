package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.api.Durability;
import ptypes.api.StorageFullException;
import ptypes.mmap.disk.Disk;
import ptypes.tests.crash.SimulatedDisks.Fault;
import ptypes.tests.support.InMemory;

/**
 * A fault strikes each operation in turn. {@link Workload} verifies the exception and that the last
 * commit is readable; then the program carries on, and the power goes as well.
 */
class FailingDiskTest {
  @TempDir(factory = InMemory.class, cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest
  @EnumSource
  void duringCreation(Fault fault) throws IOException {
    strikeEachOperation(fault, Durability.SYNC, _ -> {}, Workload::open);
  }

  @ParameterizedTest
  @CsvSource({"IO_ERROR,SYNC", "IO_ERROR,RELAXED", "PROCESS_DEATH,SYNC", "PROCESS_DEATH,RELAXED"})
  void duringACommitAndClosing(Fault fault, Durability durability) throws IOException {
    strikeEachOperation(
        fault,
        durability,
        Workload::commit,
        workload -> {
          workload.commit();
          workload.sync();
          workload.closeStore();
        });
  }

  @ParameterizedTest
  @EnumSource
  void duringRecovery(Fault fault) throws IOException {
    strikeEachOperation(
        fault,
        Durability.RELAXED,
        workload -> {
          workload.commit();
          workload.disks.schedule(Fault.PROCESS_DEATH, 0);
          workload.closeStore();
        },
        Workload::open);
  }

  @ParameterizedTest
  @EnumSource
  void duringCompaction(Fault fault) throws IOException {
    strikeEachOperation(fault, Durability.SYNC, Workload::commit, Workload::compact);
  }

  @ParameterizedTest
  @CsvSource({"IO_ERROR,SYNC", "PROCESS_DEATH,RELAXED"})
  void duringAVacuum(Fault fault, Durability durability) throws IOException {
    strikeEachOperation(
        fault,
        durability,
        workload -> {
          workload.commit();
          workload.commit();
        },
        Workload::vacuum);
  }

  /** The file's end keeps its holes, which a write through the mapping may have to fill. */
  @Test
  void aFileThatCouldNotBeShortenedIsStillSafeToMap() throws IOException {
    for (int seed = 0; seed < 8; seed++) {
      try (Workload workload = new Workload(folder, seed, Durability.SYNC, 0)) {
        workload.disks.canShorten = false;
        workload.commit();
        workload.closeStore();
        try (Disk disk = workload.disks.open(workload.cuts.path, true)) {
          disk.grow(2 * disk.length());
        }
        workload.vacuum();
        for (int commit = 0; commit < 4; commit++) {
          assertThat(workload.commit()).isTrue();
        }
      }
    }
  }

  private void strikeEachOperation(
      Fault fault, Durability durability, Consumer<Workload> before, Consumer<Workload> action)
      throws IOException {
    for (int operation = 0; ; operation++) {
      try (Workload workload = new Workload(folder, 5, durability, 0)) {
        before.accept(workload);
        workload.disks.schedule(fault, operation);
        action.accept(workload);
        if (workload.disks.isFaultPending()) {
          assertThat(operation).as("operations that were struck").isGreaterThan(5);
          workload.disks.schedule(fault, -1);
          return;
        }
        workload.cuts.cutsPerOperation = 1;
        assertThat(workload.commit()).as("the commit after the fault").isTrue();
        workload.cuts.cutsPerOperation = 8;
        workload.sync();
        workload.cuts.cutsPerOperation = 0;
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFullDiskRefusesCommitsUntilThereIsRoom(Durability durability) throws IOException {
    for (int room = 0; room < 40; room += 3) {
      try (Workload workload = new Workload(folder, room, durability, 0)) {
        workload.commit();
        workload.disks.freeBlocks = room;
        for (int step = 0; workload.commit(); step++) {
          assertThat(step).isLessThan(200);
        }
        workload.closeStore();
        workload.compact();
        workload.open();
        assertThat(workload.failures)
            .hasSizeGreaterThan(1)
            .allSatisfy(
                failure ->
                    assertThat(failure)
                        .isInstanceOf(StorageFullException.class)
                        .hasMessageContaining("free some disk space"));

        workload.disks.freeBlocks = Long.MAX_VALUE;
        assertThat(workload.commit()).isTrue();
        workload.cuts.cutsPerOperation = 1;
      }
    }
  }
}
