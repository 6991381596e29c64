package ptypes.api.engine;

import java.nio.file.Path;
import ptypes.api.binding.StoredStructures;
import ptypes.api.boot.Builders;
import ptypes.api.boot.StructureTools;

/** Where {@code Storage.builder} and {@code Schema.builder} enter the engine. */
public final class EngineBuilders implements Builders {
  @Override
  public StorageBuilder forStorage(Path path) {
    return new StorageBuilder(path);
  }

  @Override
  public StorageBuilder forTemporaryStorage() {
    return StorageBuilder.temporary();
  }

  @Override
  public StructureTools structures() {
    return StoredStructures.TOOLS;
  }

  @Override
  public SchemaBuilder forSchema() {
    return new SchemaBuilder();
  }
}
