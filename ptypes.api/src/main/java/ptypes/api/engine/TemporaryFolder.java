package ptypes.api.engine;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import ptypes.api.StorageException;

/** The home of a temporary store, which goes when it is closed or when the JVM exits. */
final class TemporaryFolder implements AutoCloseable {
  private final Path folder;
  private final Thread atExit = new Thread(this::delete, "ptypes temporary store");

  private TemporaryFolder(Path folder) {
    this.folder = folder;
  }

  static TemporaryFolder create() {
    try {
      TemporaryFolder created =
          new TemporaryFolder(Files.createTempDirectory("ptypes").toRealPath());
      try {
        Runtime.getRuntime().addShutdownHook(created.atExit);
      } catch (IllegalStateException exiting) {
        // Then it is up to close().
      }
      return created;
    } catch (IOException e) {
      throw new StorageException(
          "Cannot create a temporary store in " + System.getProperty("java.io.tmpdir") + ": " + e,
          e);
    }
  }

  Path store() {
    return folder.resolve("temporary.ptypes");
  }

  @Override
  public void close() {
    delete();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException exiting) {
      // The hook finds nothing left.
    }
  }

  private synchronized void delete() {
    if (!Files.exists(folder)) {
      return;
    }
    try (Stream<Path> walk = Files.walk(folder)) {
      List<Path> foldersFirst = walk.toList();
      for (Path file : foldersFirst.reversed()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException | UncheckedIOException e) {
      throw new StorageException("Cannot delete the temporary store in " + folder + ": " + e, e);
    }
  }
}
