package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import ptypes.api.Durability;
import ptypes.api.Storage;

/** A seeded set of entries of one kind, and the changes that keep a store equal to it. */
final class Workload {
  /** What happens between transactions, ten times in each turnover of the data. */
  enum Habit {
    SYNC,
    RELAXED,
    RELAXED_WITH_SYNC,
    RELAXED_WITH_REOPENING
  }

  private final Kind kind;
  private final Random random = new Random(3);
  private long[] keys;

  Workload(Kind kind, int entries) {
    this.kind = kind;
    this.keys = random.longs(entries, 0, Long.MAX_VALUE).toArray();
  }

  /** Loads a new store in one transaction, which makes the smallest file, and returns its size. */
  long load(Path path) throws IOException {
    try (Storage<Shelves> storage = open(path, Habit.RELAXED)) {
      storage.write(tx -> Arrays.stream(keys).forEach(key -> kind.put(tx, key)));
    }
    return Files.size(path);
  }

  /** Replaces random entries with new ones, as many as there are times {@code turnovers}. */
  long churn(Path path, Habit habit, int turnovers, int perTransaction) throws IOException {
    int transactions = Math.ceilDiv(keys.length, perTransaction);
    Storage<Shelves> storage = open(path, habit);
    try {
      for (int done = 1; done <= turnovers * transactions; done++) {
        replace(storage, perTransaction);
        boolean due = done % Math.ceilDiv(transactions, 10) == 0;
        if (due && habit == Habit.RELAXED_WITH_SYNC) {
          storage.sync();
        } else if (due && habit == Habit.RELAXED_WITH_REOPENING) {
          storage.close();
          storage = open(path, habit);
        }
      }
    } finally {
      storage.close();
    }
    return Files.size(path);
  }

  private void replace(Storage<Shelves> storage, int count) {
    storage.write(
        tx -> {
          for (int i = 0; i < count; i++) {
            int index = random.nextInt(keys.length);
            kind.remove(tx, keys[index]);
            keys[index] = random.nextLong(Long.MAX_VALUE);
            kind.put(tx, keys[index]);
          }
        });
  }

  /** Deletes nine entries in ten, each chosen at random. */
  void decimate(Path path) {
    long[] kept = new long[keys.length];
    int count = 0;
    try (Storage<Shelves> storage = open(path, Habit.RELAXED);
        var tx = storage.beginWrite()) {
      for (long key : keys) {
        if (random.nextInt(10) == 0) {
          kept[count++] = key;
        } else {
          kind.remove(tx, key);
        }
      }
      tx.commit();
    }
    keys = Arrays.copyOf(kept, count);
  }

  void verify(Path path) {
    try (Storage<Shelves> storage = Storage.builder(path).readOnly().open(Shelves.class)) {
      assertThat(storage.<Boolean, RuntimeException>read(tx -> kind.holdsExactly(tx.root(), keys)))
          .as("the store holds the entries")
          .isTrue();
      storage.check().orThrow();
    }
  }

  private static Storage<Shelves> open(Path path, Habit habit) {
    Durability durability = habit == Habit.SYNC ? Durability.SYNC : Durability.RELAXED;
    return Storage.builder(path).durability(durability).open(Shelves.class);
  }
}
