package ptypes.tests.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.Snapshot;
import ptypes.api.Storage;
import ptypes.api.WriteTransaction;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.WatchedDisks;
import ptypes.tests.threads.Bank.Account;

/**
 * Writers, readers, snapshots, a second process, the collector and vacuums all work on one {@link
 * Bank}. The seed fixes what each thread does, and the scheduler how they interleave.
 */
@Timeout(value = 300, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StressTest {
  private static final int WRITERS = 8;

  @TempDir Path folder;

  private final AtomicLong acknowledged = new AtomicLong();
  private final AtomicLong revived = new AtomicLong();
  private final AtomicLong vacuums = new AtomicLong();
  private final AtomicLong shortenings = new AtomicLong();
  private final AtomicLong auditedElsewhere = new AtomicLong();
  private volatile boolean isOver;
  private Storage<Bank> storage;

  @ParameterizedTest
  @EnumSource
  void theSumOfBalancesNeverChanges(Durability durability) throws Exception {
    stress(1, durability, 1500);
  }

  @RepeatedTest(8)
  @Tag("soak")
  void norDoesItInLongRuns(RepetitionInfo run) throws Exception {
    int seed = run.getCurrentRepetition();
    stress(100 + seed, seed % 2 == 0 ? Durability.SYNC : Durability.RELAXED, 20_000);
  }

  private void stress(long seed, Durability durability, int commits) throws Exception {
    Path path = folder.resolve("bank");
    Storage.Builder builder =
        WatchedDisks.builder(path, call -> shortenings.addAndGet(call.equals("shrink") ? 1 : 0));
    try (Storage<Bank> opened = builder.durability(durability).open(Bank.class)) {
      storage = opened;
      storage.write(Bank::found);
      Process auditor = startAuditor(path, seed);
      try {
        runAll(new SplittableRandom(seed), auditor, commits);
        assertThat(auditor.waitFor()).as(Files.readString(folder.resolve("errors"))).isZero();
      } finally {
        auditor.destroyForcibly().waitFor();
      }
      assertThat(storage.stats().readers()).isZero();
      assertThat(storage.vacuum().bytesKeptForReaders()).isZero();
    }
    try (Storage<Bank> reopened = Storage.open(path, Bank.class)) {
      reopened.check().orThrow();
      assertThat(verify(reopened)).isEqualTo(acknowledged.get());
    }
    System.out.printf(
        "Seed %d: %s commits, %s accounts revived, %s vacuums, %s shortenings, %s audits%n",
        seed, acknowledged, revived, vacuums, shortenings, auditedElsewhere);
  }

  /** Goes on until every kind of work has been done often enough, or one has failed. */
  private void runAll(SplittableRandom seeds, Process auditor, int commits) throws Exception {
    Tasks platform = Tasks.platform();
    Tasks virtual = Tasks.virtual();
    for (int i = 0; i < WRITERS; i++) {
      Deque<Ref<Account>> closed = new ArrayDeque<>();
      keepDoing(i % 2 == 0 ? platform : virtual, seeds.split(), random -> write(random, closed));
    }
    keepDoing(platform, seeds.split(), this::read);
    keepDoing(platform, seeds.split(), this::lookAfter);
    keepDoing(platform, seeds.split(), this::vacuum);
    keepDoing(platform, seeds.split(), _ -> audit(auditor));
    while (!isOver
        && (acknowledged.get() < commits
            || revived.get() == 0
            || vacuums.get() < 3
            || shortenings.get() == 0
            || auditedElsewhere.get() < 5)) {
      Thread.sleep(10);
    }
    isOver = true;
    virtual.finish();
    platform.finish();
    auditor.getOutputStream().close();
  }

  private void keepDoing(Tasks tasks, RandomGenerator random, Consumer<RandomGenerator> work) {
    tasks.start(
        () -> {
          try {
            while (!isOver) {
              work.accept(random);
              Thread.sleep(random.nextInt(3));
            }
          } finally {
            isOver = true;
          }
        });
  }

  private void write(RandomGenerator random, Deque<Ref<Account>> closed) {
    if (random.nextInt(20) == 0) {
      assertThatThrownBy(() -> storage.write(StressTest::embezzle))
          .isInstanceOf(CancellationException.class);
      return;
    }
    storage.write(
        tx -> {
          Bank bank = tx.root();
          bank.commits(bank.commits() + 1);
          switch (random.nextInt(8)) {
            case 0, 1 -> closed.add(tx.ref(Bank.reopen(tx, random)));
            case 2, 3 -> revive(tx, closed.size() > 8 ? closed.pollFirst() : closed.pollLast());
            case 4 -> bank.fileStatement(random);
            default -> Bank.transfer(tx, random);
          }
        });
    acknowledged.incrementAndGet();
  }

  private static void embezzle(WriteTransaction<Bank> tx) {
    tx.root().accounts().remove(0);
    tx.root().statements().add(new byte[10_001]);
    throw new CancellationException();
  }

  /** Makes garbage reachable again, which a collection that is under way has to notice. */
  private void revive(WriteTransaction<Bank> tx, Ref<Account> closed) {
    Account account = closed == null ? null : closed.resolve(tx).orElse(null);
    if (account != null) {
      account.verify();
      tx.root().archive().put(account.number(), account);
      revived.incrementAndGet();
    }
  }

  private void read(RandomGenerator random) {
    long atLeast = acknowledged.get();
    if (random.nextInt(4) > 0) {
      assertThat(verify(storage)).isGreaterThanOrEqualTo(atLeast);
      return;
    }
    try (Snapshot<Bank> snapshot = storage.snapshot()) {
      long[] seen =
          IntStream.range(0, 4)
              .parallel()
              .mapToLong(_ -> snapshot.read(tx -> tx.root().verify()))
              .toArray();
      assertThat(seen).containsOnly(seen[0]);
      assertThat(seen[0]).isGreaterThanOrEqualTo(atLeast);
    }
  }

  private void lookAfter(RandomGenerator random) {
    switch (random.nextInt(40)) {
      case 0, 1 -> storage.collectGarbage();
      case 2 -> storage.check().orThrow();
      case 3 -> storage.sync();
      default -> {}
    }
  }

  private void vacuum(RandomGenerator random) {
    if (random.nextInt(50) == 0) {
      storage.vacuum();
      vacuums.incrementAndGet();
    }
  }

  private static long verify(Storage<Bank> storage) {
    return storage.read(tx -> tx.root().verify());
  }

  private Process startAuditor(Path path, long seed) throws IOException {
    return ChildJvm.current()
        .command(
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"),
            Auditor.class.getName(),
            path.toString(),
            Long.toString(seed))
        .redirectError(folder.resolve("errors").toFile())
        .start();
  }

  /** The other process must see every commit that was acknowledged before it was asked. */
  private void audit(Process auditor) {
    long atLeast = acknowledged.get();
    try {
      auditor.outputWriter().append('\n').flush();
      String answer = auditor.inputReader().readLine();
      assertThat(answer).as(Files.readString(folder.resolve("errors"))).isNotNull();
      assertThat(Long.parseLong(answer)).isGreaterThanOrEqualTo(atLeast);
      auditedElsewhere.incrementAndGet();
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** For each line of input, verifies the last commit and an older one. It reopens at times. */
  static final class Auditor {
    private Auditor() {}

    static void main(String[] arguments) {
      RandomGenerator random = new SplittableRandom(Long.parseLong(arguments[1]));
      while (true) {
        try (Storage<Bank> bank =
                Storage.builder(Path.of(arguments[0])).readOnly().open(Bank.class);
            ReadTransaction<Bank> old = bank.beginRead()) {
          long commits = old.root().commits();
          for (int left = random.nextInt(1, 12); left > 0; left--) {
            if (IO.readln() == null) {
              return;
            } else if (old.root().verify() != commits) {
              throw new AssertionError("An open transaction has moved on");
            }
            IO.println(verify(bank));
          }
        }
      }
    }
  }
}
