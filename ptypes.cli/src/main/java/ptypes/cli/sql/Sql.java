package ptypes.cli.sql;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.console.Failure;

/**
 * Loads the JDBC driver. Calcite's jars are no modules, so they cannot be linked into the image,
 * and on the module path they would slow the start of every command. They get a loader of their
 * own, from {@code ptypes.sql.path} or else from the runtime's {@code lib/sql}.
 */
public final class Sql {
  private static final String DRIVER = "ptypes.sql.PtypesDriver";

  private static @Nullable ClassLoader loader;

  private Sql() {}

  /** Returns a connection that borrows an open store, and holds no commit between statements. */
  public static Connection connect(Storage<DynamicStructure> storage) throws SQLException {
    try {
      return (Connection)
          loader().loadClass(DRIVER).getMethod("connectTo", Storage.class).invoke(null, storage);
    } catch (InvocationTargetException e) {
      throw new SQLException("The SQL driver did not start: " + e.getCause(), e.getCause());
    } catch (ReflectiveOperationException | NoClassDefFoundError e) {
      throw new Failure("the SQL driver or one of its libraries is missing from " + path(), e);
    }
  }

  private static String path() {
    Path inImage = Path.of(System.getProperty("java.home"), "lib", "sql");
    return System.getProperty("ptypes.sql.path", inImage.toString());
  }

  private static synchronized ClassLoader loader() {
    if (loader == null) {
      List<URL> jars = new ArrayList<>();
      for (String entry : path().split(File.pathSeparator, -1)) {
        try {
          addJars(Path.of(entry), jars);
        } catch (IOException e) {
          throw Failure.of("cannot read " + entry, e);
        }
      }
      loader = new URLClassLoader("sql", jars.toArray(URL[]::new), Sql.class.getClassLoader());
    }
    return loader;
  }

  private static void addJars(Path jarOrFolder, List<URL> jars) throws IOException {
    if (!Files.isDirectory(jarOrFolder)) {
      jars.add(jarOrFolder.toUri().toURL());
      return;
    }
    try (DirectoryStream<Path> folder = Files.newDirectoryStream(jarOrFolder, "*.jar")) {
      for (Path jar : folder) {
        jars.add(jar.toUri().toURL());
      }
    }
  }
}
