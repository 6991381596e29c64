package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Storage;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.Ledger;

/** Real JVMs that run out of heap or stack, or are told to exit, in the middle of a write. */
class DyingJvmTest {
  @TempDir Path folder;

  private ChildJvm.Result run(List<String> options, Class<?> main, String... arguments)
      throws Exception {
    List<String> command = new ArrayList<>(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.add(folder.resolve("store").toString());
    command.addAll(List.of(arguments));
    return ChildJvm.current().run(command.toArray(String[]::new));
  }

  @ParameterizedTest
  @CsvSource({
    "heap, SYNC, -XX:+UseSerialGC",
    "heap, RELAXED, -XX:+UseSerialGC",
    "heap, SYNC, -XX:+UseG1GC",
    "stack, SYNC, -XX:+UseSerialGC",
    "stack, RELAXED, -XX:+UseG1GC"
  })
  void exactlyTheWritesThatReturnedAreStored(String what, String durability, String collector)
      throws Exception {
    List<String> options = List.of(collector, "-Xmx16m", "-Xss300k");
    assertThat(run(options, Exhaustion.class, durability, what).successfulOutput()).isEmpty();
  }

  /** Exits inside a write, with a hook that writes once more and closes the store. */
  static final class Exiting {
    static void main(String[] args) throws InterruptedException {
      Storage<Ledger> storage = Storage.open(Path.of(args[0]), Ledger.class);
      Runtime.getRuntime()
          .addShutdownHook(
              new Thread(
                  () -> {
                    Ledger.advance(storage, 1);
                    storage.close();
                    IO.print("closed");
                  }));
      Thread.Builder threads = args[1].equals("virtual") ? Thread.ofVirtual() : Thread.ofPlatform();
      Runnable exit =
          () ->
              storage.write(
                  tx -> {
                    tx.root().generation(99);
                    System.exit(3);
                  });
      threads.start(exit).join();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"platform", "virtual"})
  void aShutdownHookDoesNotWaitForAWriteThatCalledExit(String thread) throws Exception {
    assertThat(run(List.of(), Exiting.class, thread))
        .isEqualTo(new ChildJvm.Result(3, "closed", ""));
    try (Storage<Ledger> storage = Storage.open(folder.resolve("store"), Ledger.class)) {
      assertThat(Ledger.verify(storage)).isEqualTo(1);
    }
  }
}
