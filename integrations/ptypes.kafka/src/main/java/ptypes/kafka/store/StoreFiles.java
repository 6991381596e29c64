package ptypes.kafka.store;

import java.io.IOException;
import java.nio.file.Files;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import ptypes.api.CorruptStorageException;
import ptypes.api.StorageException;
import ptypes.kafka.file.StateFile;

/** Opens and deletes a store's file. Only one that a changelog can rebuild is ever deleted. */
final class StoreFiles {
  private static final Logger LOG = LoggerFactory.getLogger(StoreFiles.class);

  private StoreFiles() {}

  /** Opens the file, or a new one in place of one that is of no use. */
  static StateFile open(String name, String layout, Settings settings) {
    try {
      Files.createDirectories(settings.path().getParent());
      StateFile file = openIfUsable(name, layout, settings);
      return file != null ? file : StateFile.open(settings.path(), settings.options(layout));
    } catch (IOException | StorageException e) {
      throw new ProcessorStateException("Cannot open the store " + name + ": " + e, e);
    }
  }

  private static @Nullable StateFile openIfUsable(String name, String layout, Settings settings) {
    String fault;
    try {
      StateFile file = StateFile.open(settings.path(), settings.options(layout));
      boolean fits = file.layout().equals(layout);
      if (fits && !(settings.isLogged() && file.checkpoint().tainted())) {
        return file;
      }
      file.close();
      fault =
          fits
              ? "it has had writes that were never committed"
              : "it was written as '" + file.layout() + "', not as '" + layout + "'";
    } catch (CorruptStorageException e) {
      fault = e.getMessage();
    }
    if (!settings.isLogged()) {
      throw new ProcessorStateException(
          "Cannot open the store %s: %s. It has no changelog. To start empty, delete %s"
              .formatted(name, fault, settings.path()));
    }
    delete(settings, String.valueOf(fault));
    return null;
  }

  /** Deletes a file that is closed. */
  static void delete(Settings settings, String reason) {
    LOG.warn("Deleting {}, to rebuild it from its changelog: {}", settings.path(), reason);
    try {
      Files.deleteIfExists(settings.path());
    } catch (IOException e) {
      throw new ProcessorStateException("Cannot delete " + settings.path(), e);
    }
  }
}
