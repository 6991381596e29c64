package ptypes.tests.crash;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.SortedDict;

/** A program that runs out of heap or stack as it writes, and exits with 0 if nothing is amiss. */
final class Exhaustion {
  private static final int CELLS = 20_000;

  public interface Books extends Structure {
    PList<Long> cells();

    Dict<String, String> notes();

    SortedDict<Long, String> log();

    long count();

    void count(long count);
  }

  private final Storage<Books> storage;
  private final Storage<Books> follower;

  // Each is changed without a call or an allocation, right after the write.
  private long returned;
  private long thrown;
  private volatile boolean hogIsDone;
  private Object[] hoard;

  private Exhaustion(Storage<Books> storage, Storage<Books> follower) {
    this.storage = storage;
    this.follower = follower;
  }

  /** Takes the path, the durability, and "heap" or "stack". */
  static void main(String[] args) throws Exception {
    Storage.Builder builder =
        Storage.builder(Path.of(args[0])).durability(Durability.valueOf(args[1]));
    long returned;
    try (Storage<Books> storage = builder.open(Books.class);
        Storage<Books> follower = Storage.builder(Path.of(args[0])).readOnly().open(Books.class)) {
      storage.write(tx -> tx.root().cells().addAll(Collections.nCopies(CELLS, 0L)));
      Exhaustion run = new Exhaustion(storage, follower);
      for (int round = 0; round < 4 || run.thrown < 20; round++) {
        if (args[2].equals("heap")) {
          run.exhaustHeap();
        } else {
          run.exhaustStack(round);
        }
        run.verify();
      }
      returned = run.returned;
    }
    try (Storage<Books> storage = builder.open(Books.class)) {
      storage.check().orThrow();
      expect(storage, returned);
    }
  }

  private static void step(WriteTransaction<Books> tx) {
    Books books = tx.root();
    long count = books.count();
    int cell = (int) (count * 7919 % CELLS);
    books.cells().set(cell, books.cells().get(cell) + 1);
    books.notes().put("note number " + count % 500, "written at " + count);
    books.log().put(count, "an entry of the log");
    books.count(count + 1);
  }

  private void write(boolean byHand) {
    try {
      if (byHand) {
        // Not try-with-resources: a close that overflows after the commit would hide that it
        // returned.
        WriteTransaction<Books> tx = storage.beginWrite();
        try {
          step(tx);
          tx.commit();
        } catch (Throwable e) {
          tx.close();
          throw e;
        }
      } else {
        storage.write(Exhaustion::step);
      }
      returned++;
    } catch (VirtualMachineError | StorageException _) {
      thrown++;
    }
  }

  private void read() {
    try {
      long _ = storage.read(Exhaustion::count) + follower.read(Exhaustion::count);
    } catch (StackOverflowError _) {
      // Later reads must still be right.
    }
  }

  private static Long count(ReadTransaction<Books> tx) {
    return tx.root().count();
  }

  private void exhaustHeap() throws InterruptedException {
    write(false);
    hogIsDone = false;
    Thread hog = new Thread(this::hog);
    hog.start();
    while (!hogIsDone) {
      write(false);
    }
    hog.join();
  }

  private void hog() {
    for (int size = 1 << 16, refusals = 0; refusals < 6; ) {
      try {
        Object[] more = new Object[size];
        more[0] = hoard;
        hoard = more;
      } catch (OutOfMemoryError _) {
        refusals += size == 1 ? 1 : 0;
        size = size < 32 ? 1 : size / 32;
      }
    }
    hoard = null;
    hogIsDone = true;
  }

  /** The thread lives on, since the turn of one that has died is taken from it anyway. */
  private void exhaustStack(int round) {
    for (int i = 0; i < 1 + 300 * round; i++) {
      read();
      write(i % 2 == 0);
    }
    for (int i = 0; i < 4; i++) {
      long _ = writeOnTheWayBack(i % 2 == 0, returned + 10);
    }
  }

  /** Recurses until the stack overflows, and then writes at each depth until that works. */
  @SuppressWarnings("InfiniteRecursion")
  private long writeOnTheWayBack(boolean byHand, long enough) {
    try {
      long _ = writeOnTheWayBack(byHand, enough);
    } catch (StackOverflowError _) {
      // The bottom.
    }
    if (returned < enough) {
      read();
      write(byHand);
    }
    return returned;
  }

  private void verify() throws Exception {
    CompletableFuture.runAsync(() -> storage.write(Exhaustion::step)).get(30, TimeUnit.SECONDS);
    returned++;
    storage.check().orThrow();
    expect(storage, returned);
    expect(follower, returned);
  }

  private static void expect(Storage<Books> storage, long count) {
    List<Long> found =
        storage.read(
            tx ->
                List.of(
                    tx.root().count(),
                    (long) tx.root().log().size(),
                    tx.root().cells().stream().mapToLong(cell -> cell).sum()));
    if (!found.equals(List.of(count, count, count))) {
      throw new AssertionError(count + " writes returned, and the store has " + found);
    }
  }
}
