package ptypes.tests.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import ptypes.mmap.format.Header;
import ptypes.mmap.format.Page;

/** Reads and forges the format in a store's header. */
public final class Formats {
  private Formats() {}

  public static int of(Path store) throws IOException {
    return of(Files.readAllBytes(store));
  }

  public static int of(byte[] store) {
    return Page.getInt(store, 8);
  }

  /** Relabels a closed store, which must hold nothing that the format lacks. */
  public static void set(Path store, int format) throws IOException {
    Files.write(store, Header.encode(format, true), StandardOpenOption.WRITE);
  }
}
