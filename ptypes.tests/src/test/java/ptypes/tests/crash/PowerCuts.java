package ptypes.tests.crash;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.Checksum;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.Structure;
import ptypes.mmap.lock.ReaderSlot;

/**
 * Cuts the power before every operation on a simulated disk, several times over. What is left must
 * open, pass its check, and hold contents that the test {@linkplain #allow allows} at that moment.
 * Any thread may call it, since all is done under the disks' monitor.
 */
final class PowerCuts<R extends Structure> implements AutoCloseable {
  private static final int BUFFER_PAGES = 64;
  private static final int STATES_PER_SECOND_CRASH = 40;

  final SimulatedDisks disks = new SimulatedDisks();
  final Path path;
  volatile int cutsPerOperation;

  /** Is shown each file that a power cut leaves, with its contents, and may throw. */
  BiConsumer<byte[], Object> inspector = (_, _) -> {};

  private final Function<Storage.Builder, Storage<R>> opener;
  private final Function<R, Object> reader;
  private final RandomGenerator random;

  private final List<Object> allowed = new ArrayList<>();

  /** The contents of each crash state that has been opened, by its fingerprint. */
  private final Map<Long, Object> opened;

  private final Path folder;

  /** The machine that recovers, and on which the power can go again. */
  private PowerCuts<R> next;

  /** Keeps the side file open, or mapping it for each state would take most of the time. */
  private ReaderSlot sideFile;

  /** Kept for {@link #close}: thrown from the disk, the store would take it for its own failure. */
  private Throwable firstFailure;

  private boolean isFirstCrash = true;
  private int secondCrashes;

  PowerCuts(
      Path folder,
      long seed,
      int cutsPerOperation,
      Function<Storage.Builder, Storage<R>> opener,
      Function<R, Object> reader) {
    this(folder, seed, cutsPerOperation, opener, reader, new HashMap<>());
    disks.observer = this::cut;
  }

  private PowerCuts(
      Path parent,
      long seed,
      int cutsPerOperation,
      Function<Storage.Builder, Storage<R>> opener,
      Function<R, Object> reader,
      Map<Long, Object> opened) {
    try {
      this.folder = Files.createTempDirectory(parent, "seed" + seed + "-").toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    this.path = folder.resolve("store.pt");
    this.random = new SplittableRandom(seed);
    this.cutsPerOperation = cutsPerOperation;
    this.opener = opener;
    this.reader = reader;
    this.opened = opened;
  }

  /** Says that a crash may leave these contents too, since a commit of them is about to start. */
  void allow(Object contents) {
    synchronized (disks) {
      allowed.add(contents);
    }
  }

  /** Says that a crash must leave these contents, since the store has called them durable. */
  void require(Object contents) {
    synchronized (disks) {
      allowed.clear();
      allowed.add(contents);
      cut();
    }
  }

  /** Says that a crash must leave these contents, or some that were allowed after them. */
  void requireAtLeast(Object contents) {
    synchronized (disks) {
      allowed.subList(0, Math.max(0, allowed.indexOf(contents))).clear();
      cut();
    }
  }

  /** Returns how many different files have been recovered. */
  int states() {
    return opened.size();
  }

  /** Returns how many of those a crash during a recovery left. */
  int secondCrashes() {
    return secondCrashes;
  }

  void cut() {
    synchronized (disks) {
      disks.noticeMappedWrites();
      int cuts = disks.isSettled(path) ? Math.min(1, cutsPerOperation) : cutsPerOperation;
      try {
        for (int i = 0; i < cuts && firstFailure == null; i++) {
          verify(disks.afterPowerCut(path, random));
        }
      } catch (AssertionError | RuntimeException e) {
        firstFailure = e;
      }
    }
  }

  private void verify(byte[] image) {
    long fingerprint = sum(new CRC32C(), image) << Integer.SIZE | sum(new CRC32(), image);
    Object contents = opened.get(fingerprint);
    if (contents == null) {
      contents = recover(image);
    }
    int index = allowed.indexOf(contents);
    if (index < 0) {
      throw failure(image, "left " + brief(contents) + ", not one of " + brief(allowed), null);
    }
    inspector.accept(image, contents);
    opened.put(fingerprint, allowed.get(index));
  }

  private static long sum(Checksum checksum, byte[] image) {
    checksum.update(image);
    return checksum.getValue();
  }

  private static String brief(Object contents) {
    return contents instanceof List<?> all
        ? all.stream().map(PowerCuts::brief).toList().toString()
        : "%.200s".formatted(contents);
  }

  Object recover(byte[] image) {
    try {
      if (next == null) {
        next = new PowerCuts<>(folder, random.nextInt(1000), 4, opener, reader, opened);
        next.isFirstCrash = false;
        next.inspector = inspector;
        next.disks.restore(next.path, image);
        next.sideFile = ReaderSlot.acquire(next.path);
        next.sideFile.pinOnwards(ReaderSlot.NONE);
      }
      boolean crashesAgain = isFirstCrash && random.nextInt(STATES_PER_SECOND_CRASH) == 0;
      next.disks.restore(next.path, image, crashesAgain);
      if (!crashesAgain) {
        return next.read();
      }
      int before = states();
      Object contents = next.readWhileCrashing(allowed);
      next.throwFirstFailure();
      secondCrashes += states() - before;
      return contents;
    } catch (IOException | StorageException e) {
      throw failure(image, "left a store that fails: " + e.getMessage(), e);
    }
  }

  private Object read() {
    try (Storage<R> storage = opener.apply(disks.builder(path, BUFFER_PAGES))) {
      return contentsOf(storage);
    }
  }

  /** Recovers, and then commits onto the pages that the recovery has found free. */
  private Object readWhileCrashing(List<Object> possible) {
    allowed.clear();
    allowed.addAll(possible);
    disks.observer = this::cut;
    try (Storage<R> storage = opener.apply(disks.builder(path, BUFFER_PAGES))) {
      Object contents = contentsOf(storage);
      require(contents);
      if (random.nextInt(4) == 0) {
        storage.vacuum();
      } else {
        storage.collectGarbage();
      }
      return contents;
    } finally {
      disks.observer = () -> {};
    }
  }

  Object contentsOf(Storage<R> storage) {
    storage.check().orThrow();
    return storage.read(tx -> reader.apply(tx.root()));
  }

  private AssertionError failure(byte[] image, String problem, Throwable cause) {
    Path evidence = folder.resolve("after-power-cut.pt");
    try {
      Files.write(evidence, image);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new AssertionError("A power cut " + problem + ". See " + evidence, cause);
  }

  @Override
  public void close() throws IOException {
    if (next != null) {
      next.close();
    }
    if (sideFile != null) {
      sideFile.close();
    }
    synchronized (disks) {
      throwFirstFailure();
    }
  }

  private void throwFirstFailure() {
    Throwable failure = firstFailure;
    firstFailure = null;
    if (failure != null) {
      throw new AssertionError(failure.getMessage(), failure);
    }
  }
}
