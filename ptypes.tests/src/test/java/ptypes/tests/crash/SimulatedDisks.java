package ptypes.tests.crash;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;
import ptypes.api.StorageException;
import ptypes.api.engine.StorageBuilder;
import ptypes.mmap.disk.Disk;
import ptypes.mmap.disk.DiskFullException;
import ptypes.mmap.disk.Disks;
import ptypes.mmap.disk.FileDisks;
import ptypes.mmap.heap.MappedHeapProvider;

/**
 * One folder on a disk that can lose power, fill up and fail.
 *
 * <p>The store creates and deletes names without the seam, so each has a real file that stands in
 * for it. A stand-in is empty until the simulator has seen it.
 *
 * <p>Operations take turns under this object's monitor, but others may come in while a flush lasts.
 */
public final class SimulatedDisks implements Disks {
  static final String IO_ERROR = "Input/output error";
  static final String NO_SPACE = "No space left on device";

  /** What can strike an operation. */
  enum Fault {
    /** Nothing more is written until {@link #restartProcess}, but the page cache lives on. */
    PROCESS_DEATH,
    IO_ERROR
  }

  private static final int OPERATIONS_PER_SLOW_FLUSH = 12;
  private static final long IDLE_NANOS = 1_000_000;

  private final Map<Path, SimulatedFile> files = new HashMap<>();

  /** What each name has stood for since the folder's last flush. Null is for nothing. */
  private final Map<Path, List<SimulatedFile>> unflushedNames = new HashMap<>();

  private final RandomGenerator random = new SplittableRandom(0);
  private long operationsToFault = -1;
  private Fault fault;
  private final AtomicLong operations = new AtomicLong();
  private int flushesUnderWay;

  /** A lock cannot be made without a channel. */
  private FileChannel closedChannel;

  /** Is run before each write, change of length, rename and flush. */
  volatile Runnable observer = () -> {};

  volatile long freeBlocks = Long.MAX_VALUE;
  volatile boolean skipsFileFlushes;
  volatile boolean skipsFolderFlushes;
  volatile boolean hasSlowFlushes;
  volatile boolean canShorten = true;
  volatile boolean isDead;
  volatile boolean hasFailedToFlush;

  final AtomicInteger flushes = new AtomicInteger();
  final AtomicInteger shortenings = new AtomicInteger();

  /** Fails unless an exception names the store, and comes of what a simulated disk can do. */
  static void assertCaused(StorageException failure, Path store) {
    assertThat(failure).hasMessageContaining(store.toString());
    assertThat(failure + " " + failure.getCause())
        .containsPattern("is dead|" + IO_ERROR + "|" + NO_SPACE + "|its maximum size");
  }

  /** Starts to open a store on these disks, which spills after {@code bufferPages} pages. */
  public StorageBuilder builder(Path path, int bufferPages) {
    return new StorageBuilder(path).heapProvider(new MappedHeapProvider(this, bufferPages));
  }

  /** Puts a file on the disk, in place of any that has the name. It will see no power cut. */
  public void restore(Path path, byte[] image) {
    restore(path, image, false);
  }

  synchronized void restore(Path path, byte[] image, boolean canLosePower) {
    if (!files.containsKey(path)) {
      add(path);
    }
    files.get(path).restore(image, canLosePower);
    unflushedNames.clear();
  }

  /** Waits until other threads have begun this many operations, or seem to have none to begin. */
  void letOthersWork(int count) {
    long goal = operations.get() + count;
    for (long seen = -1; seen != operations.get() && operations.get() < goal; ) {
      synchronized (this) { // An operation lasts for as long as its power cuts take.
        seen = operations.get();
      }
      LockSupport.parkNanos(IDLE_NANOS);
    }
  }

  /** Returns whether a power cut could leave only one thing under a name. */
  synchronized boolean isSettled(Path path) {
    SimulatedFile file = files.get(path);
    return !unflushedNames.containsKey(path) && (file == null || file.isFlushed());
  }

  /** Returns a file as a reader sees it. */
  public synchronized byte[] bytes(Path path) {
    return files.get(path).bytes();
  }

  /** Returns one thing that a power cut could leave under a name: no bytes, if no file. */
  synchronized byte[] afterPowerCut(Path path, RandomGenerator choices) {
    List<SimulatedFile> candidates = new ArrayList<>(unflushedNames.getOrDefault(path, List.of()));
    candidates.add(files.get(path));
    SimulatedFile file = candidates.get(choices.nextInt(candidates.size()));
    return file == null ? new byte[0] : file.afterPowerCut(choices);
  }

  /** Lets this many operations pass, and has a fault strike the next. */
  synchronized void schedule(Fault kind, long count) {
    fault = kind;
    operationsToFault = count;
  }

  synchronized boolean isFlushing() {
    return flushesUnderWay > 0;
  }

  synchronized boolean isFaultPending() {
    return operationsToFault >= 0;
  }

  synchronized void restartProcess() {
    isDead = false;
    hasFailedToFlush = false;
  }

  synchronized void noticeMappedWrites() {
    files.values().forEach(SimulatedFile::noticeMappedWrites);
  }

  /** Begins an operation, and returns whether an I/O error strikes it. */
  private boolean begin() throws IOException {
    operations.incrementAndGet();
    if (!isDead) {
      noticeMappedWrites();
      observer.run();
      if (operationsToFault-- != 0) {
        return false;
      }
      isDead = fault == Fault.PROCESS_DEATH;
    }
    if (isDead) {
      throw new IOException("the process is dead");
    }
    return true;
  }

  private void beginOrFail() throws IOException {
    if (begin()) {
      throw new IOException(IO_ERROR);
    }
  }

  private void add(Path path) {
    try (FileChannel channel = FileChannel.open(Files.write(path, new byte[1]))) {
      closedChannel = channel;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    name(path, new SimulatedFile());
  }

  private void name(Path path, SimulatedFile file) {
    unflushedNames.computeIfAbsent(path, _ -> new ArrayList<>()).add(files.put(path, file));
  }

  @Override
  public synchronized Disk open(Path path, boolean writable) throws IOException {
    if (Files.size(path) == 0) {
      add(path);
    }
    return new OpenFile(files.get(path), writable);
  }

  @Override
  public void createLike(Path original, Path file) throws IOException {
    Files.createFile(file);
  }

  @Override
  public synchronized void replace(Path source, Path target) throws IOException {
    beginOrFail();
    new FileDisks().replace(source, target);
    name(target, files.remove(source));
  }

  @Override
  public synchronized void rename(Path source, Path target) throws IOException {
    beginOrFail();
    new FileDisks().rename(source, target);
    name(target, files.remove(source));
  }

  @Override
  public synchronized void flushFolder(Path folder) throws IOException {
    beginOrFail();
    if (!skipsFolderFlushes) {
      unflushedNames.clear();
    }
  }

  private final class OpenFile implements Disk {
    private final SimulatedFile file;
    private final boolean writable;

    OpenFile(SimulatedFile file, boolean writable) {
      this.file = file;
      this.writable = writable;
    }

    @Override
    public long length() {
      synchronized (SimulatedDisks.this) {
        return file.length();
      }
    }

    @Override
    public void read(long position, byte[] target) throws IOException {
      synchronized (SimulatedDisks.this) {
        if (position + target.length > length()) {
          throw new EOFException();
        }
        MemorySegment.copy(file.cache, ValueLayout.JAVA_BYTE, position, target, 0, target.length);
      }
    }

    @Override
    public void write(long position, byte[] source, int length) throws IOException {
      synchronized (SimulatedDisks.this) {
        if (begin()) {
          int sectors = random.nextInt(length / SimulatedFile.SECTOR + 1);
          file.write((int) position, source, sectors * SimulatedFile.SECTOR);
          throw new IOException(IO_ERROR);
        }
        for (int done = 0; done < length; done += SimulatedFile.BLOCK) {
          if (!file.isAllocated(position + done)) {
            if (freeBlocks == 0) {
              file.write((int) position, source, done);
              throw new DiskFullException(NO_SPACE, null);
            }
            freeBlocks--;
          }
        }
        file.write((int) position, source, length);
      }
    }

    /** A write to memory reports no error. */
    @Override
    public void writeMapped(MemorySegment mapping, long position, byte[] source, int length)
        throws IOException {
      synchronized (SimulatedDisks.this) {
        boolean _ = begin();
        file.requireAllocated(position);
        MemorySegment.copy(source, 0, mapping, ValueLayout.JAVA_BYTE, position, length);
        file.write((int) position, source, length);
      }
    }

    @Override
    public void grow(long length) throws IOException {
      synchronized (SimulatedDisks.this) {
        beginOrFail();
        file.grow(length);
      }
    }

    @Override
    public boolean shrink(long length) throws IOException {
      synchronized (SimulatedDisks.this) {
        beginOrFail();
        if (canShorten && length < length()) {
          file.shrink(length);
          shortenings.incrementAndGet();
        }
        return canShorten;
      }
    }

    @Override
    public void flush(MemorySegment mapping) throws IOException {
      long mark;
      synchronized (SimulatedDisks.this) {
        if (begin()) {
          hasFailedToFlush = true;
          file.failToFlush(random);
          throw new IOException(IO_ERROR);
        }
        mark = file.mark();
        flushesUnderWay++;
      }
      if (hasSlowFlushes) {
        letOthersWork(OPERATIONS_PER_SLOW_FLUSH);
      }
      synchronized (SimulatedDisks.this) {
        flushesUnderWay--;
        if (!skipsFileFlushes) {
          file.flush(mark);
          flushes.incrementAndGet();
        }
      }
    }

    @Override
    public MemorySegment map(long length, Arena arena) {
      return writable ? slice(0, length) : view(0, length, arena);
    }

    @Override
    public MemorySegment view(long position, long length, Arena arena) {
      return slice(position, length).asReadOnly();
    }

    private MemorySegment slice(long position, long length) {
      synchronized (SimulatedDisks.this) {
        return file.cache.asSlice(0, length()).asSlice(position, length);
      }
    }

    @Override
    public FileLock tryLock(boolean shared) {
      return new FileLock(closedChannel, 0, 1, shared) {
        @Override
        public boolean isValid() {
          return true;
        }

        @Override
        public void release() {}
      };
    }

    @Override
    public void close() {}
  }
}
