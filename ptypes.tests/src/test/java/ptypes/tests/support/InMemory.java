package ptypes.tests.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDirFactory;

/** Puts a temporary folder on a tmpfs where there is one, for tests that need no real flush. */
public final class InMemory implements TempDirFactory {
  private static final Path TMPFS = Path.of("/dev/shm");
  private static final long ROOM = 256 << 20;

  @Override
  public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext extension)
      throws IOException {
    return Files.isWritable(TMPFS) && Files.getFileStore(TMPFS).getUsableSpace() >= ROOM
        ? Files.createTempDirectory(TMPFS, "ptypes-test")
        : Files.createTempDirectory("ptypes-test");
  }
}
