package ptypes.sql;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLNonTransientConnectionException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.sql.jdbc.StoreConnection;
import ptypes.sql.jdbc.Version;

/**
 * The driver for {@code jdbc:ptypes:PATH}, which {@link DriverManager} finds by itself.
 *
 * {@snippet :
 * try (Connection shop = DriverManager.getConnection("jdbc:ptypes:shop.ptypes");
 *     ResultSet rows = shop.createStatement().executeQuery("SELECT count(*) FROM orders")) {
 *   rows.next();
 * }
 * }
 *
 * <p>A connection only reads, also beside a writer, and may be shared between threads. Each
 * statement sees one commit: the last when it was executed. The one property, {@code plugins},
 * names a folder of jars that provide stored types.
 */
public final class PtypesDriver implements Driver {
  private static final String PLUGINS = "plugins";

  static {
    Logging.startQuietly();
    try {
      DriverManager.registerDriver(new PtypesDriver());
    } catch (SQLException e) {
      throw new ExceptionInInitializerError(e);
    }
  }

  /** Makes a driver, which has no state. */
  public PtypesDriver() {}

  /** Returns a connection to a store that is open already. Closing it leaves the store open. */
  public static Connection connectTo(Storage<DynamicStructure> storage) {
    return new StoreConnection(storage, false);
  }

  @Override
  public @Nullable Connection connect(String url, @Nullable Properties properties)
      throws SQLException {
    if (!acceptsURL(url)) {
      return null;
    }
    String path = url.substring(StoreConnection.URL_PREFIX.length());
    if (path.isEmpty()) {
      throw new SQLNonTransientConnectionException(url + " needs a store's path after it", "08001");
    }
    String plugins = properties == null ? "" : properties.getProperty(PLUGINS, "");
    try {
      Storage.Builder builder = Storage.builder(Path.of(path)).readOnly();
      return new StoreConnection(
          (plugins.isEmpty() ? builder : builder.plugins(Path.of(plugins))).open(), true);
    } catch (StorageException | IllegalArgumentException | UncheckedIOException e) {
      throw new SQLNonTransientConnectionException(e.getMessage(), "08001", e);
    }
  }

  @Override
  public boolean acceptsURL(@Nullable String url) throws SQLException {
    if (url == null) {
      throw new SQLException("The URL is null");
    }
    return url.startsWith(StoreConnection.URL_PREFIX);
  }

  @Override
  public DriverPropertyInfo[] getPropertyInfo(String url, @Nullable Properties properties) {
    DriverPropertyInfo plugins =
        new DriverPropertyInfo(
            PLUGINS, properties == null ? null : properties.getProperty(PLUGINS));
    plugins.description = "A folder of jars that provide stored types";
    return new DriverPropertyInfo[] {plugins};
  }

  @Override
  public int getMajorVersion() {
    return Version.part(0);
  }

  @Override
  public int getMinorVersion() {
    return Version.part(1);
  }

  /** Returns false, since a compliant driver must also write. */
  @Override
  public boolean jdbcCompliant() {
    return false;
  }

  @Override
  public Logger getParentLogger() throws SQLFeatureNotSupportedException {
    throw new SQLFeatureNotSupportedException("The driver does not log");
  }
}
