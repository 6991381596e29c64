package ptypes.api.engine;

import java.nio.file.Path;
import ptypes.api.boot.Builders;

/** Where {@code Storage.builder} and {@code Schema.builder} enter the engine. */
public final class EngineBuilders implements Builders {
  @Override
  public StorageBuilder forStorage(Path path) {
    return new StorageBuilder(path);
  }

  @Override
  public SchemaBuilder forSchema() {
    return new SchemaBuilder();
  }
}
