package ptypes.cli.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;

/**
 * A name beside a file's own. What has it is deleted at the end, or when the process is stopped.
 */
final class DraftFile implements AutoCloseable {
  private final Path path;
  private final Thread onExit = new Thread(this::discard);

  DraftFile(Path file) {
    String unique = HexFormat.of().toHexDigits(new Random().nextInt());
    this.path = file.resolveSibling(file.getFileName() + ".import-" + unique);
    Runtime.getRuntime().addShutdownHook(onExit);
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    discard();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException _) {
      // The process is ending already.
    }
  }

  private void discard() {
    for (Path file : List.of(path, Path.of(path + ".lock"))) {
      try {
        Files.deleteIfExists(file);
      } catch (IOException _) {
        // A file that is left over is no reason to hide how the import went.
      }
    }
  }
}
