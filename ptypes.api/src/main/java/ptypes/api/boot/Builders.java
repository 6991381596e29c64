package ptypes.api.boot;

import java.nio.file.Path;

/**
 * The service behind {@code Storage.builder} and {@code Schema.builder}, which this module both
 * uses and provides. It cannot name their types, since their package depends on this one.
 */
public interface Builders {
  /** Returns a new {@code Storage.Builder}. */
  Object forStorage(Path path);

  /** Returns a new {@code Storage.Builder} that makes up its own paths. */
  Object forTemporaryStorage();

  /** Returns a new {@code Schema.Builder}. */
  Object forSchema();

  StructureTools structures();
}
