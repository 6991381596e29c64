package ptypes.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.edit.Editor;
import ptypes.cli.export.Pointer;

/** {@code ptypes delete}. */
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
@Command(
    name = "delete",
    description = {
      "Remove a row, an element or an imported collection.",
      "Any other field becomes null, or an empty collection."
    },
    footer = {
      "  ptypes delete world.ptypes /cities/Atlantis",
      "  ptypes delete shop.ptypes /orders/0",
      "  ptypes delete shop.ptypes /orders"
    })
final class DeleteCommand extends StoreCommand {
  @Parameters(index = "1", paramLabel = "PATH", description = "A JSON Pointer, as for get.")
  Pointer path;

  @Override
  public Integer call() {
    try (Storage<DynamicStructure> storage = builder(store).open()) {
      storage.migrate(migration -> new Editor(migration, path).delete());
    }
    return Ptypes.SUCCESS;
  }
}
