package ptypes.mmap.disk;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An open data file. On POSIX, closing any descriptor of a file drops the process's lock on it. So
 * one that is no longer needed waits, to be used again, until all of that file's are idle.
 */
final class Descriptor implements Closeable {
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;
  private static final Map<Object, Siblings> OPEN = new HashMap<>();

  final RandomAccessFile file;

  /** The only uninterruptible way to fdatasync. It flushes on the calling thread. */
  final @Nullable AsynchronousFileChannel flusher;

  private final Object identity;
  private final Siblings siblings;

  /** What the descriptors of one file share. */
  private static final class Siblings {
    final List<Descriptor> idle = new ArrayList<>();
    int inUse;
    @Nullable FileLock lock;
  }

  private Descriptor(Path path, boolean writable, Object identity, Siblings siblings)
      throws IOException {
    this.identity = identity;
    this.siblings = siblings;
    this.file = new RandomAccessFile(path.toFile(), writable ? "rw" : "r");
    try {
      this.flusher = writable ? AsynchronousFileChannel.open(path, StandardOpenOption.WRITE) : null;
    } catch (IOException e) {
      file.close();
      throw e;
    }
  }

  /** Returns a descriptor that nobody else uses until it is closed, which must happen once. */
  static Descriptor open(Path path, boolean writable) throws IOException {
    synchronized (OPEN) {
      Object identity = identityOf(path);
      Siblings siblings = OPEN.getOrDefault(identity, new Siblings());
      Descriptor descriptor = takeIdle(siblings, writable);
      if (descriptor == null) {
        descriptor = new Descriptor(path, writable, identity, siblings);
        if (!identity.equals(identityOf(path))) {
          descriptor.release(); // Another file was renamed into its place meanwhile.
          return open(path, writable);
        }
      }
      siblings.inUse++;
      OPEN.put(identity, siblings);
      return descriptor;
    }
  }

  private static Object identityOf(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return key == null ? path : key;
  }

  private static @Nullable Descriptor takeIdle(Siblings siblings, boolean writable) {
    for (int i = 0; i < siblings.idle.size(); i++) {
      if ((siblings.idle.get(i).flusher != null) == writable) {
        return siblings.idle.remove(i);
      }
    }
    return null;
  }

  /** Does what {@link Disk#tryLock} says. */
  @Nullable FileLock tryLock(boolean shared) throws IOException {
    synchronized (OPEN) {
      FileLock held = siblings.lock;
      if (held != null && held.isValid()) {
        return shared && held.isShared() ? held : null;
      }
      siblings.lock = file.getChannel().tryLock(LOCKED_BYTE, 1, shared);
      return siblings.lock;
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (OPEN) {
      siblings.idle.add(this);
      if (--siblings.inUse == 0) {
        OPEN.remove(identity);
        for (Descriptor descriptor : siblings.idle) {
          descriptor.release();
        }
      }
    }
  }

  private void release() throws IOException {
    try (file) {
      if (flusher != null) {
        flusher.close();
      }
    }
  }
}
