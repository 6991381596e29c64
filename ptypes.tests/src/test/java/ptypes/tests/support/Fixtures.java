package ptypes.tests.support;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.zip.GZIPInputStream;

/** Files that a release wrote, kept packed in the resources. None is ever written again. */
public final class Fixtures {
  private Fixtures() {}

  /** Returns the contents of a fixture such as {@code format/format-1.ptypes}. */
  public static byte[] read(String name) throws IOException {
    try (InputStream packed = Fixtures.class.getResourceAsStream("/ptypes/tests/" + name + ".gz");
        InputStream file = new GZIPInputStream(Objects.requireNonNull(packed, name))) {
      return file.readAllBytes();
    }
  }

  /** Writes a fixture to a path, and returns that. */
  public static Path unpack(String name, Path target) throws IOException {
    return Files.write(target, read(name));
  }
}
