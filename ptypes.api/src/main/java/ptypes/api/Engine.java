package ptypes.api;

import java.lang.reflect.Constructor;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.Objects;

/** Finds the implementations by name, since they depend on this package and it not on them. */
final class Engine {
  private Engine() {}

  static Storage.Builder storageBuilder(Path path) {
    if (!Objects.requireNonNull(path, "path").getFileSystem().equals(FileSystems.getDefault())) {
      throw new StorageException(
          "Cannot open "
              + path.toUri()
              + ": only files of the default file system can be mapped. Copy it there");
    }
    return (Storage.Builder) instantiate("ptypes.api.engine.StorageBuilder", path);
  }

  static Schema.Builder schemaBuilder() {
    return (Schema.Builder) instantiate("ptypes.api.engine.SchemaBuilder");
  }

  private static Object instantiate(String className, Object... arguments) {
    try {
      Constructor<?> only = Class.forName(className).getConstructors()[0];
      return only.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("ptypes.api is incomplete: cannot create " + className, e);
    }
  }
}
