package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.engine.StorageBuilder;
import ptypes.mmap.disk.FileDisks;
import ptypes.mmap.heap.MappedHeapProvider;
import ptypes.tests.support.ChildJvm;

/** {@code kill -9} on a real JVM loses no acknowledged commit, and leaves no lock behind. */
class KilledProcessTest {
  @TempDir Path folder;

  /** Commits the changes 1, 2, 3… for ever, and prints each number once it is acknowledged. */
  static final class Writer {
    private Writer() {}

    public static void main(String[] arguments) {
      Storage.Builder builder =
          new StorageBuilder(Path.of(arguments[0]))
              .heapProvider(new MappedHeapProvider(new FileDisks(), 8))
              .durability(Durability.valueOf(arguments[1]));
      // The stream fails once the test has gone, so that this process never outlives it.
      while (!System.out.checkError()) {
        try (Storage<Shop> storage = builder.open(Shop.class)) {
          long last = storage.read(tx -> tx.root().lastChange());
          System.out.println(last);
          for (long change = last + 1; change <= last + 40; change++) {
            long seed = change;
            storage.write(tx -> Shop.change(tx, seed));
            System.out.println(change);
          }
        }
        builder.compact();
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  @Timeout(300)
  void everyAcknowledgedCommitIsThere(Durability durability) throws Exception {
    killRepeatedly(durability, 5);
  }

  @ParameterizedTest
  @EnumSource
  @Tag("soak")
  void everyAcknowledgedCommitIsThereAfterManyKills(Durability durability) throws Exception {
    killRepeatedly(durability, 50);
  }

  private void killRepeatedly(Durability durability, int kills) throws Exception {
    Path path = folder.resolve("store.pt");
    RandomGenerator random = new SplittableRandom(durability.name().hashCode());
    for (int kill = 0; kill < kills; kill++) {
      // Every third kill comes as the writer closes, compacts or reopens.
      int lines = kill % 3 == 1 ? 41 : 1 + random.nextInt(80);
      Duration delay = Duration.ofNanos(random.nextLong(kill % 3 == 1 ? 40_000_000 : 3_000_000));
      long acknowledged = runAndKill(path, durability, lines, delay);

      // A reader leaves the recovery to the next child.
      Storage.Builder builder = Storage.builder(path);
      try (Storage<Shop> storage =
          (kill % 2 == 0 ? builder : builder.readOnly()).open(Shop.class)) {
        storage.check().orThrow();
        long last = storage.read(tx -> tx.root().lastChange());
        assertThat(last).isBetween(acknowledged, acknowledged + 1);
        Object contents = storage.read(tx -> tx.root().contents());
        assertThat(contents)
            .isEqualTo(ModelShop.after(LongStream.rangeClosed(1, last).boxed().toList()));
      }
    }
    Storage.compact(path);
    assertThat(folder.resolve("store.pt.compacting")).doesNotExist();
  }

  /** Returns the last commit that the child acknowledged. */
  private long runAndKill(Path path, Durability durability, int lines, Duration delay)
      throws IOException, InterruptedException {
    Path errors = folder.resolve("errors.txt");
    Process child =
        ChildJvm.current()
            .command(
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Writer.class.getName(),
                path.toString(),
                durability.name())
            .redirectError(errors.toFile())
            .start();
    try (BufferedReader output = child.inputReader()) {
      String last = null;
      for (int i = 0; i < lines; i++) {
        last = output.readLine();
      }
      Thread.sleep(delay);
      assertThat(child.isAlive()).as(Files.readString(errors)).isTrue();
      // Unlike the process's own method, this leaves the pipe open for what is still in it.
      child.toHandle().destroyForcibly();
      child.waitFor();
      assertThat(errors).isEmptyFile();
      return Long.parseLong(output.lines().reduce(last, (_, line) -> line));
    } finally {
      child.destroyForcibly().waitFor();
    }
  }
}
