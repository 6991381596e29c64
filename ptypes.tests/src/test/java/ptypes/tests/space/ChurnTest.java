package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.tests.space.Workload.Habit;
import ptypes.tests.support.WatchedDisks;

/** Under endless churn at a steady live size the file levels off, within three fresh loads. */
class ChurnTest {
  @TempDir Path folder;

  static Stream<Arguments> everyKindAndHabit() {
    return Stream.of(Kind.values())
        .flatMap(kind -> Stream.of(Habit.values()).map(habit -> Arguments.of(kind, habit)));
  }

  static Stream<Arguments> everyKindInBothModes() {
    return Stream.of(Kind.values())
        .flatMap(
            kind -> Stream.of(Habit.SYNC, Habit.RELAXED).map(mode -> Arguments.of(kind, mode)));
  }

  @ParameterizedTest
  @MethodSource("everyKindInBothModes")
  void theFileStaysWithinThreeFreshLoads(Kind kind, Habit habit) throws IOException {
    assertThat(ratio(kind, kind.entries / 2, habit, 3, 10)).isLessThanOrEqualTo(3);
  }

  @ParameterizedTest
  @EnumSource(names = {"RELAXED_WITH_SYNC", "RELAXED_WITH_REOPENING"})
  void neitherFlushingNorReopeningLosesTrackOfSpace(Habit habit) throws IOException {
    assertThat(ratio(Kind.CYCLES, Kind.CYCLES.entries / 2, habit, 3, 30)).isLessThanOrEqualTo(3);
  }

  /** Nothing tells the first write after an opening how large it will be. */
  @Test
  void soItDoesWhenLargeTransactionsFollowAnOpening() throws IOException {
    assertThat(ratio(Kind.INTERNED, Kind.INTERNED.entries, Habit.RELAXED_WITH_REOPENING, 6, 4))
        .isLessThanOrEqualTo(3);
  }

  @Test
  void oneWriterThatSharesFlushesWithTheCollectorGetsNoRoomForThat() throws IOException {
    assertThat(ratio(Kind.LISTS, Kind.LISTS.entries, Habit.SYNC, 3, 100)).isLessThan(2.6);
  }

  /** These are large enough for the collector's thread, and each transaction copies most pages. */
  @ParameterizedTest
  @EnumSource(names = {"UNLINKED", "INTERNED", "STRUCTURES", "CYCLES"})
  void soItDoesWhileTheCollectorHoldsASnapshot(Kind kind) throws IOException {
    assertThat(ratio(kind, kind.entries, Habit.SYNC, 2, kind == Kind.CYCLES ? 10 : 100))
        .isLessThanOrEqualTo(3);
  }

  @Tag("soak")
  @ParameterizedTest
  @MethodSource("everyKindAndHabit")
  void soItDoesForLongWithTransactionsOfEverySize(Kind kind, Habit habit) throws IOException {
    for (int parts : new int[] {100, 10, 4}) {
      double ratio = ratio(kind, kind.entries, habit, 6, parts);
      IO.println("%s, %s, 1/%d in each transaction: %.2f".formatted(kind, habit, parts, ratio));
      assertThat(ratio).isLessThanOrEqualTo(3);
    }
  }

  private double ratio(Kind kind, int entries, Habit habit, int turnovers, int parts)
      throws IOException {
    Workload workload = new Workload(kind, entries);
    Path path = folder.resolve("churned" + parts);
    workload.load(path);
    long churned = workload.churn(path, habit, turnovers, Math.max(1, entries / parts));
    workload.verify(path);
    return (double) churned / workload.load(folder.resolve("fresh" + parts));
  }

  @Test
  void theFileLevelsOff() throws IOException {
    Workload workload = new Workload(Kind.CYCLES, 1000);
    Path path = folder.resolve("store");
    workload.load(path);
    // From the second opening on, the flushed copy that the file keeps is of churned data too.
    workload.churn(path, Habit.RELAXED, 5, 10);
    long early = workload.churn(path, Habit.RELAXED, 10, 10);
    assertThat(workload.churn(path, Habit.RELAXED, 80, 10)).isLessThanOrEqualTo(early * 11 / 10);
    workload.verify(path);
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 100_000})
  void smallRelaxedCommitsAreNeverFlushedForTheSakeOfSpace(int entries) {
    List<String> calls = new ArrayList<>();
    try (Storage<Shelves> storage =
        WatchedDisks.builder(folder.resolve("store"), call -> count(call, calls))
            .durability(Durability.RELAXED)
            .open(Shelves.class)) {
      storage.write(tx -> LongStream.range(0, entries).forEach(key -> Kind.SCALARS.put(tx, key)));
      storage.sync();
      assertThat(calls).isNotEmpty();
      calls.clear();
      new Random(1)
          .longs(5000, 0, entries)
          .forEach(key -> storage.write(tx -> tx.root().numbers().add(key, 1)));
      assertThat(calls).isEmpty();
      storage.check().orThrow();
    }
  }

  private static void count(String call, List<String> flushes) {
    if (call.equals("flush")) {
      flushes.add(call);
    }
  }
}
