package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.tests.support.Ledger;
import ptypes.tests.support.WatchedDisks;

/** An error of the JVM strikes each call on the disk in turn, before it is made or after. */
class ThrownInCommitTest {
  private long callsToError = -1;
  private boolean strikesAfter;

  private Object intercept(String method, WatchedDisks.Call real) throws Throwable {
    if (callsToError-- != 0) {
      return real.make();
    } else if (strikesAfter) {
      Object _ = real.make();
    }
    throw new OutOfMemoryError("in " + method);
  }

  @ParameterizedTest
  @CsvSource({"SYNC,false", "SYNC,true", "RELAXED,false", "RELAXED,true"})
  void aWriteThatThrewHasChangedNothingAndOneThatReturnedIsStored(
      Durability durability, boolean after, @TempDir Path folder) throws Exception {
    strikesAfter = after;
    Path path = folder.resolve("store");
    long generation = 0;
    int errors = 0;
    try (Storage<Ledger> storage =
            WatchedDisks.intercepted(path, 8, this::intercept)
                .durability(durability)
                .open(Ledger.class);
        Storage<Ledger> follower = Storage.builder(path).readOnly().open(Ledger.class)) {
      for (int round = 0; round < 3; round++) {
        for (int call = 0; call == 0 || callsToError < 0; call++) {
          int ballast = call % 8 == round ? 1 : 0;
          callsToError = call;
          try {
            storage.write(
                tx -> {
                  Ledger.advance(tx);
                  tx.root().grow(ballast);
                });
            generation++;
          } catch (OutOfMemoryError | StorageException _) {
            errors++;
          }
          long left = callsToError;
          callsToError = -1;
          assertThat(Ledger.verify(storage)).isEqualTo(generation);
          assertThat(Ledger.verify(follower)).isEqualTo(generation);
          assertThat(afterAKill(path)).isEqualTo(generation);
          CompletableFuture.runAsync(() -> Ledger.advance(storage, 1)).get(1, TimeUnit.MINUTES);
          generation++;
          callsToError = left;
        }
      }
      callsToError = -1;
    }
    assertThat(errors).isGreaterThan(20);
    assertThat(afterAKill(path)).isEqualTo(generation);
  }

  private static long afterAKill(Path path) throws IOException {
    Path copy = Files.write(path.resolveSibling("copy"), Files.readAllBytes(path));
    try (Storage<Ledger> storage = Storage.builder(copy).readOnly().open(Ledger.class)) {
      storage.check().orThrow();
      return Ledger.verify(storage);
    }
  }
}
