package ptypes.mmap.os;

import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Handles paths that no string can spell. A {@link Path} holds the system's own bytes, but its text
 * goes through the locale's charset, which is ASCII in a container without {@code LANG}.
 */
public final class FileNames {
  private FileNames() {}

  /** Returns the path of a file with an ASCII suffix added to its name. */
  public static Path withSuffix(Path file, String suffix) {
    return canSpell(file)
        ? file.resolveSibling(String.valueOf(file.getFileName()).concat(suffix))
        : Path.of(URI.create(file.toUri() + suffix)); // A URI escapes each byte.
  }

  /** Opens a file that exists as the one kind of handle that an interrupt does not close. */
  public static RandomAccessFile open(Path file, boolean writable) throws IOException {
    try (Spelling name = spell(file)) {
      return new RandomAccessFile(name.text(), writable ? "rw" : "r");
    } catch (FileNotFoundException anyCause) {
      AccessMode mode = writable ? AccessMode.WRITE : AccessMode.READ;
      file.getFileSystem().provider().checkAccess(file, mode); // Its exceptions name the cause.
      throw anyCause;
    }
  }

  /** Returns a text that leads to a file: its own, or else that of a temporary link to it. */
  public static Spelling spell(Path file) throws IOException {
    Path absolute = file.toAbsolutePath();
    if (canSpell(absolute)) {
      return new Spelling(absolute.toString(), null);
    }
    Path folder = Files.createTempDirectory("ptypes");
    Spelling link = new Spelling(folder.resolve("link").toAbsolutePath().toString(), folder);
    try {
      Files.createSymbolicLink(Path.of(link.text()), absolute);
      return link;
    } catch (IOException e) {
      link.close();
      throw e;
    }
  }

  private static boolean canSpell(Path file) {
    try {
      return Path.of(file.toString()).equals(file);
    } catch (InvalidPathException _) {
      return false;
    }
  }

  /** A name for a file, good until it is closed. */
  public record Spelling(String text, @Nullable Path linkFolder) implements Closeable {
    @Override
    public void close() {
      try {
        if (linkFolder != null) {
          Files.deleteIfExists(Path.of(text));
          Files.delete(linkFolder);
        }
      } catch (IOException _) {
        // A link left among the temporary files harms nobody.
      }
    }
  }
}
