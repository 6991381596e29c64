package ptypes.api.engine;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import ptypes.api.StorageException;

/**
 * The home of a temporary store, which goes when it is closed or when the JVM exits. If the process
 * is killed, the next one to make such a folder deletes it.
 */
final class TemporaryFolder implements AutoCloseable {
  private static final String PREFIX = "ptypes-temporary-";

  /** Ours are never probed, since closing any channel to a file gives up the process's lock. */
  private static final String OWN_PREFIX = PREFIX + ProcessHandle.current().pid() + "-";

  /** Locked for as long as the folder is in use, and empty until it has been locked. */
  private static final String CLAIM = "claim";

  private static final AtomicBoolean swept = new AtomicBoolean();

  private final Path folder;
  private final FileChannel claim;
  private final Thread atExit = new Thread(this::release, "ptypes temporary store");

  private TemporaryFolder(Path folder) throws IOException {
    this.folder = folder;
    this.claim = FileChannel.open(folder.resolve(CLAIM), CREATE_NEW, WRITE);
  }

  static TemporaryFolder create() {
    try {
      TemporaryFolder created =
          new TemporaryFolder(Files.createTempDirectory(OWN_PREFIX).toRealPath());
      try {
        Runtime.getRuntime().addShutdownHook(created.atExit);
      } catch (IllegalStateException exiting) {
        // Then it is up to close().
      }
      created.take();
      return created;
    } catch (IOException e) {
      throw new StorageException(
          "Cannot create a temporary store in " + System.getProperty("java.io.tmpdir") + ": " + e,
          e);
    }
  }

  private void take() throws IOException {
    // An interrupt would close the channel.
    boolean interrupted = Thread.interrupted();
    try {
      FileLock _ = claim.lock();
      claim.write(ByteBuffer.allocate(1));
      if (!swept.getAndSet(true)) {
        sweepNeighbours();
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void sweepNeighbours() {
    try (DirectoryStream<Path> all = Files.newDirectoryStream(folder.getParent(), PREFIX + "*")) {
      for (Path other : all) {
        try {
          if (isAbandoned(other)) {
            delete(other);
          }
        } catch (IOException | UncheckedIOException _) {
          // It is not claimed yet, or another process is deleting it.
        }
      }
    } catch (IOException | DirectoryIteratorException _) {
      // A folder that cannot be listed still serves this store.
    }
  }

  private boolean isAbandoned(Path other) throws IOException {
    if (other.getFileName().toString().startsWith(OWN_PREFIX)
        || !Files.isDirectory(other, NOFOLLOW_LINKS)
        || !Files.getOwner(other, NOFOLLOW_LINKS).equals(Files.getOwner(folder))) {
      return false;
    }
    try (FileChannel theirs = FileChannel.open(other.resolve(CLAIM), WRITE)) {
      return theirs.size() > 0 && theirs.tryLock() != null;
    }
  }

  Path store() {
    return folder.resolve("temporary.ptypes");
  }

  @Override
  public void close() {
    release();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException exiting) {
      // The hook finds nothing left.
    }
  }

  private synchronized void release() {
    try (claim) {
      if (Files.exists(folder)) {
        delete(folder);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new StorageException("Cannot delete the temporary store in " + folder + ": " + e, e);
    }
  }

  private static void delete(Path folder) throws IOException {
    try (Stream<Path> walk = Files.walk(folder)) {
      List<Path> foldersFirst = walk.toList();
      for (Path file : foldersFirst.reversed()) {
        Files.deleteIfExists(file);
      }
    }
  }
}
