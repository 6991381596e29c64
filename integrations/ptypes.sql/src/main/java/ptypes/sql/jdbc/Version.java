package ptypes.sql.jdbc;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Properties;

/** The release that this driver belongs to. */
public final class Version {
  private Version() {}

  static String text() {
    Properties build = new Properties();
    try (InputStream in = Version.class.getResourceAsStream("version.properties")) {
      build.load(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return build.getProperty("version", "");
  }

  /** Returns the major number for 0, and the minor for 1. */
  public static int part(int index) {
    return Integer.parseInt(text().split("\\D", -1)[index]);
  }
}
