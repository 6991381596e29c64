package ptypes.mmap.lock;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.VarHandle;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.disk.Descriptor;
import ptypes.mmap.disk.DiskFullException;
import ptypes.mmap.disk.Permissions;
import ptypes.mmap.os.FileNames;
import ptypes.mmap.os.Mapper;
import ptypes.mmap.os.OperatingSystem;

/**
 * The side file, {@code STORE.lock}. It holds nothing that outlives the processes using it.
 *
 * <pre>
 * 0       8         16          64
 * | stamp | version | slotCount | a slot for each reading storage …
 * </pre>
 *
 * <p>A slot is two words, each zero or a version plus one. The first pins that version alone, and
 * the second that version and all later ones.
 *
 * <p>A JVM can lock each byte only once, so each side file is opened once, and shared.
 */
final class LockFile {
  static final long STAMP = 0;
  static final long VERSION = 8;
  static final long SLOT_COUNT = 16;
  private static final long SLOTS = 64;
  private static final int SLOT_SIZE = 2 * Long.BYTES;
  private static final int GROWTH = 4096;

  // Bytes to lock, far beyond the contents.
  static final long WRITER = 1L << 40;
  static final long WRITER_READY = WRITER + 1;
  static final long READERS = WRITER + 2;
  static final long FIRST_SLOT = WRITER + 3;

  private static final VarHandle WORDS = ValueLayout.JAVA_LONG.varHandle();
  private static final Map<Object, LockFile> OPEN = new HashMap<>();

  /** Held by each read-only storage, and exclusively by a compaction. */
  final SharedLock readers = new SharedLock(READERS);

  /** Held by each reader that can take no slot. */
  final SharedLock writerBars = new SharedLock(WRITER);

  private final Path path;
  private final Object key;
  private final Descriptor descriptor;
  private final RandomAccessFile file;
  private final boolean writable;
  private final Arena arena = Arena.ofShared();
  private volatile MemorySegment words;
  private int users = 1;

  /** What may be done to the side file. */
  enum Use {
    READ,
    WRITE,
    CREATE
  }

  private LockFile(Path path, Object key, Descriptor descriptor, boolean writable)
      throws IOException {
    this.path = path;
    this.key = key;
    this.descriptor = descriptor;
    this.file = descriptor.file();
    this.writable = writable;
    this.words = writable ? mapAtLeast(GROWTH) : MemorySegment.NULL;
  }

  /** Returns the side file of the store at a real path, read-only if it is open so already. */
  static LockFile open(Path store, Use use) throws IOException {
    Path path = pathOf(store);
    synchronized (OPEN) {
      if (use == Use.CREATE && !Files.exists(path)) {
        create(path, store);
      }
      Object key = Descriptor.identityOf(path);
      LockFile shared = OPEN.get(key);
      if (shared != null) {
        shared.users++;
        return shared;
      }
      boolean writable = use != Use.READ;
      Descriptor descriptor =
          Descriptor.open(
              path, writable ? Descriptor.Use.WRITE : Descriptor.Use.READ, OperatingSystem.CURRENT);
      try {
        shared = new LockFile(path, key, descriptor, writable);
      } catch (IOException | RuntimeException | Error e) {
        try (descriptor) {
          throw e;
        }
      }
      OPEN.put(key, shared);
      return shared;
    }
  }

  static Path pathOf(Path store) {
    return FileNames.withSuffix(store, ".lock");
  }

  private static void create(Path path, Path store) throws IOException {
    try {
      Permissions.createSideFile(store, path);
    } catch (FileAlreadyExistsException _) {
      // Another process was quicker.
    }
  }

  private MemorySegment mapAtLeast(long length) throws IOException {
    for (long end = file.length() / GROWTH * GROWTH; end < length; end += GROWTH) {
      // A write finds out now whether the disk is full. It can race with another process, but only
      // over the top byte of a pin, which is always zero.
      try {
        file.seek(end + GROWTH - 1);
        file.write(0);
      } catch (IOException e) {
        throw DiskFullException.ifSo(e, path, OperatingSystem.CURRENT);
      }
    }
    return Mapper.map(file.getChannel(), FileChannel.MapMode.READ_WRITE, 0, file.length(), arena);
  }

  boolean isWritable() {
    return writable;
  }

  static long pinOfOne(long slot) {
    return SLOTS + slot * SLOT_SIZE;
  }

  static long pinOnwards(long slot) {
    return pinOfOne(slot) + Long.BYTES;
  }

  /** Makes the file long enough for this many slots. */
  synchronized void addSlots(long slots) throws IOException {
    if (pinOfOne(slots) > words.byteSize()) {
      words = mapAtLeast(pinOfOne(slots));
    }
    for (long count = get(SLOT_COUNT); count < slots; count = get(SLOT_COUNT)) {
      WORDS.compareAndSet(words, SLOT_COUNT, count, slots);
    }
  }

  /** Returns how many slots have been used, after mapping those that other processes added. */
  long slotCount() throws IOException {
    long count = get(SLOT_COUNT);
    if (count > (words.byteSize() - SLOTS) / SLOT_SIZE) {
      count = Math.min(count, (file.length() - SLOTS) / SLOT_SIZE);
      addSlots(count);
    }
    return count;
  }

  long get(long offset) {
    return (long) WORDS.getVolatile(words, offset);
  }

  void set(long offset, long value) {
    WORDS.setVolatile(words, offset, value);
  }

  /** Locks a byte, or returns null if this process or another has. */
  @Nullable FileLock tryLock(long position, boolean shared) throws IOException {
    try {
      // Only a bar on writers keeps the file open read-only.
      return shared || writable ? file.getChannel().tryLock(position, 1, shared) : null;
    } catch (OverlappingFileLockException _) {
      return null;
    }
  }

  /** A shared lock with many holders, since a JVM can lock each byte only once. */
  final class SharedLock {
    private final long position;
    private int holders;
    private @Nullable FileLock lock;

    private SharedLock(long position) {
      this.position = position;
    }

    /** Counts a holder in, or returns false if somebody has the byte exclusively. */
    synchronized boolean add() throws IOException {
      if (holders == 0) {
        lock = tryLock(position, true);
      }
      holders += lock == null ? 0 : 1;
      return lock != null;
    }

    synchronized void remove() throws IOException {
      if (--holders == 0 && lock != null) {
        lock.release();
      }
    }
  }

  /** Counts another user in, who must call {@link #close} too. */
  LockFile share() {
    synchronized (OPEN) {
      users++;
      return this;
    }
  }

  void close() throws IOException {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(key);
        try (descriptor) {
          arena.close();
        }
      }
    }
  }
}
