package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.tests.crash.DoomedWriter.Phase;
import ptypes.tests.support.Cores;
import ptypes.tests.support.InMemory;

/**
 * {@code kill -9} on a real JVM loses no acknowledged commit, leaves no lock behind, and disturbs
 * no reader. This JVM is the process that reads.
 */
class KilledProcessTest {
  private static final List<Phase> PHASES = List.of(Phase.values());

  @TempDir(factory = InMemory.class)
  Path folder;

  private Launcher launcher = Launcher.plain();

  @Test
  @Timeout(300)
  void everyAcknowledgedCommitIsThere() throws Exception {
    killWriters(2, PHASES.size());
  }

  @Test
  @Tag("soak")
  void everyAcknowledgedCommitIsThereAfterAThousandKills() throws Exception {
    launcher = Launcher.trained(folder);
    killWriters(Integer.getInteger("crash.kills", 1000) / 20, 20);
  }

  private void killWriters(int stores, int killsEach) throws Exception {
    AtomicInteger begun = new AtomicInteger();
    AtomicInteger seeds = new AtomicInteger();
    AtomicInteger kills = new AtomicInteger();
    Cores.repeatWhile(
        () -> begun.getAndIncrement() < stores,
        () -> {
          Victims victims = new Victims(seeds.getAndIncrement());
          for (int kill = 0; kill < killsEach; kill++) {
            victims.killOneIn(PHASES.get((victims.seed + kill) % PHASES.size()));
            kills.incrementAndGet();
          }
          victims.clearUp();
        });
    System.out.println(kills + " kills");
    assertThat(kills).hasValue(stores * killsEach);
  }

  /** The writers of one store, one after another. */
  private final class Victims {
    final int seed;

    private final Path path;
    private final Path errors;
    private final Durability durability;
    private final History history;
    private final RandomGenerator random;

    /** The last change that a writer has acknowledged, or that any reader has seen. */
    private final AtomicInteger promised = new AtomicInteger();

    Victims(int seed) {
      this.seed = seed;
      path = folder.resolve(seed + ".pt");
      errors = folder.resolve(seed + ".errors");
      durability = seed % 2 == 0 ? Durability.SYNC : Durability.RELAXED;
      history = new History(seed);
      random = new SplittableRandom(seed);
      Storage.open(path, Shop.class).close();
    }

    void killOneIn(Phase phase) throws Exception {
      if (phase == Phase.COMPACTING) {
        runAndKill(phase); // A reader would keep it from compacting.
      } else {
        killBesideAReader(phase);
      }
      // A reader leaves the recovery to the next victim.
      Storage.Builder builder = Storage.builder(path);
      boolean recovers = random.nextInt(3) == 0;
      try (Storage<Shop> storage = (recovers ? builder : builder.readOnly()).open(Shop.class)) {
        storage.check().orThrow();
        int found = storage.read(tx -> history.verify(tx.root()));
        assertThat(found)
            .as("seed %d, %s", seed, phase)
            .isBetween(promised.get(), promised.get() + DoomedWriter.THREADS);
        promised.set(found);
      }
    }

    private void killBesideAReader(Phase phase) throws Exception {
      AtomicBoolean isDead = new AtomicBoolean();
      try (Storage<Shop> reader = Storage.builder(path).readOnly().open(Shop.class);
          ExecutorService thread = Executors.newSingleThreadExecutor()) {
        Future<Void> following =
            thread.submit(
                () -> {
                  do {
                    follow(reader);
                  } while (!isDead.get());
                  return null;
                });
        try {
          runAndKill(phase);
        } finally {
          isDead.set(true);
        }
        following.get();
        follow(reader);
        reader.check().orThrow();
      }
    }

    /** Takes the last commit, and reads it only once the writer has had time to move on. */
    private void follow(Storage<Shop> reader) throws InterruptedException {
      int atLeast = promised.get();
      try (ReadTransaction<Shop> tx = reader.beginRead()) {
        Thread.sleep(5);
        int seen = history.verify(tx.root());
        assertThat(seen).as("what a reader of seed %d sees", seed).isGreaterThanOrEqualTo(atLeast);
        promised.accumulateAndGet(seen, Math::max);
      }
    }

    private void runAndKill(Phase phase) throws IOException, InterruptedException {
      Process child = start(phase);
      try (BufferedReader output = child.inputReader()) {
        boolean killed = false;
        for (String line = output.readLine(); line != null; line = output.readLine()) {
          if (line.equals(DoomedWriter.NOW)) {
            // Unlike the process's own method, this leaves the pipe open for what is still in it.
            killed = child.toHandle().destroyForcibly();
          } else {
            promised.accumulateAndGet(Integer.parseInt(line), Math::max);
          }
        }
        assertThat(errors).isEmptyFile();
        assertThat(killed).isTrue();
      } finally {
        child.destroyForcibly().waitFor();
      }
    }

    private Process start(Phase phase) throws IOException {
      return launcher
          .command(path, durability, seed, phase, random.nextInt(phase.changes))
          .redirectError(errors.toFile())
          .start();
    }

    void clearUp() throws IOException {
      Storage.compact(path);
      assertThat(folder.resolve(seed + ".pt.compacting")).doesNotExist();
      Files.delete(path);
    }
  }
}
