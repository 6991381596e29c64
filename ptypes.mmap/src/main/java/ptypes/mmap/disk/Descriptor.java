package ptypes.mmap.disk;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.os.FileNames;
import ptypes.mmap.os.OperatingSystem;

/**
 * An open data file or side file. On POSIX, closing any descriptor of a file drops the process's
 * locks on it. So one that is no longer needed waits, to be used again, until all of that file's
 * are idle; and a {@link Claim} keeps other class loaders from opening the file at all.
 */
public final class Descriptor implements Closeable {
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;
  private static final Map<Object, Siblings> OPEN = new HashMap<>();

  /** Opened during a rename, so that it is not known whose locks closing them would drop. */
  private static final List<Descriptor> STRAYS = new ArrayList<>();

  private final RandomAccessFile file;
  private final Use use;
  private final Siblings siblings;

  /** The only uninterruptible way to fdatasync. It flushes on the calling thread. */
  private @Nullable AsynchronousFileChannel flusher;

  /** What a descriptor is for. */
  public enum Use {
    READ,
    WRITE,
    WRITE_AND_FLUSH
  }

  /** What the descriptors of one file share. */
  private static final class Siblings {
    final Object identity;
    final Claim claim;
    final List<Descriptor> all = new ArrayList<>();
    final List<Descriptor> idle = new ArrayList<>();
    @Nullable FileLock lock;

    Siblings(Object identity, Claim claim) {
      this.identity = identity;
      this.claim = claim;
    }
  }

  private Descriptor(RandomAccessFile file, Use use, Siblings siblings) {
    this.file = file;
    this.use = use;
    this.siblings = siblings;
  }

  /** Creates an empty file if there is none, at the end of a symbolic link too. */
  public static boolean createIfAbsent(Path path) throws IOException {
    // Creating opens the file for a moment, in which nobody must lock it.
    synchronized (Claim.JVM_WIDE_MONITOR) {
      if (Files.exists(path)) {
        return false;
      }
      try {
        Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND).close();
        return true;
      } catch (IOException e) {
        throw DiskFullException.ifSo(e, path, OperatingSystem.CURRENT);
      }
    }
  }

  /** Returns a descriptor that nobody else uses until it is closed, which must happen once. */
  public static Descriptor open(Path path, Use use, OperatingSystem system) throws IOException {
    synchronized (Claim.JVM_WIDE_MONITOR) {
      while (true) {
        Object identity = identityOf(path);
        Siblings siblings = OPEN.get(identity);
        if (siblings == null) {
          siblings = new Siblings(identity, Claim.take(identity, system));
          OPEN.put(identity, siblings);
        }
        try {
          Descriptor descriptor = reuseOrOpen(path, use, siblings);
          if (descriptor != null) {
            return descriptor;
          }
        } finally {
          closeIfIdle(siblings);
        }
      }
    }
  }

  /** Returns what tells a file from others, whatever its name. */
  public static Object identityOf(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return key == null ? path : key;
  }

  /** Returns null if another file was renamed into the place meanwhile. */
  private static @Nullable Descriptor reuseOrOpen(Path path, Use use, Siblings siblings)
      throws IOException {
    for (int i = 0; i < siblings.idle.size(); i++) {
      if (siblings.idle.get(i).use == use) {
        return siblings.idle.remove(i);
      }
    }
    Descriptor opened = new Descriptor(FileNames.open(path, use != Use.READ), use, siblings);
    STRAYS.add(opened);
    if (use == Use.WRITE_AND_FLUSH) {
      opened.flusher = AsynchronousFileChannel.open(path, StandardOpenOption.WRITE);
    }
    if (!siblings.identity.equals(identityOf(path))) {
      return null;
    }
    siblings.all.add(STRAYS.removeLast());
    return opened;
  }

  public RandomAccessFile file() {
    return file;
  }

  boolean isWritable() {
    return use != Use.READ;
  }

  /** Does {@code fdatasync}, and holds no lock that a write needs. */
  void flush() throws IOException {
    if (flusher == null) {
      throw new IOException("the file is open read-only");
    }
    flusher.force(false);
  }

  /** Does what {@link Disk#tryLock} says. */
  @Nullable FileLock tryLock(boolean shared) throws IOException {
    synchronized (Claim.JVM_WIDE_MONITOR) {
      FileLock held = siblings.lock;
      if (held != null && held.isValid()) {
        return shared && held.isShared() ? held : null;
      }
      try {
        siblings.lock = file.getChannel().tryLock(LOCKED_BYTE, 1, shared);
        return siblings.lock;
      } catch (OverlappingFileLockException _) {
        return null; // The program has locked the file itself.
      }
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (Claim.JVM_WIDE_MONITOR) {
      siblings.idle.add(this);
      closeIfIdle(siblings);
    }
  }

  private static void closeIfIdle(Siblings siblings) throws IOException {
    if (siblings.idle.size() == siblings.all.size()) {
      OPEN.remove(siblings.identity);
      try {
        release(siblings.all);
        if (OPEN.isEmpty()) {
          release(STRAYS);
        }
      } finally {
        siblings.claim.release();
      }
    }
  }

  /** Closes them all, whichever of them fail. */
  private static void release(List<Descriptor> descriptors) throws IOException {
    if (!descriptors.isEmpty()) {
      Descriptor last = descriptors.removeLast();
      try (var _ = last.file;
          var _ = last.flusher) {
        release(descriptors);
      }
    }
  }
}
