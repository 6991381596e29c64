package ptypes.api;

import java.nio.file.Path;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import ptypes.api.boot.Builders;
import ptypes.api.boot.StructureTools;
import ptypes.pkgutil.Providers;
import ptypes.pkgutil.Services;

/** Finds the implementations as a service, since they depend on this package and it not on them. */
final class Engine {
  private static volatile @Nullable Builders builders;

  private Engine() {}

  static Storage.Builder storageBuilder(Path path) {
    return (Storage.Builder) builders().forStorage(path);
  }

  static Storage.Builder temporaryStorageBuilder() {
    return (Storage.Builder) builders().forTemporaryStorage();
  }

  static StructureTools structures() {
    return builders().structures();
  }

  static Schema.Builder schemaBuilder() {
    return (Schema.Builder) builders().forSchema();
  }

  private static Builders builders() {
    Builders known = builders;
    if (known == null) {
      known = load();
      builders = known;
    }
    return known;
  }

  private static Builders load() {
    Providers<Builders> providers =
        Services.load(ServiceLoader.load(Builders.class, Engine.class.getClassLoader()));
    if (providers.found().isEmpty()) {
      throw new StorageException(
          "ptypes.api is incomplete. A tool that merges jars must keep their META-INF/services",
          providers.failures().isEmpty() ? null : providers.failures().getFirst());
    }
    return providers.found().getFirst();
  }
}
