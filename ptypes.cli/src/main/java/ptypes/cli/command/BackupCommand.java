package ptypes.cli.command;

import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.cli.console.Figures;

/** {@code ptypes backup}. */
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
@Command(
    name = "backup",
    description = {
      "Copy a store's last commit, even while it is being written.",
      "The copy appears whole or not at all, and never replaces a file."
    },
    footer = "  ptypes backup world.ptypes monday.ptypes")
final class BackupCommand extends StoreCommand {
  @Parameters(index = "1", paramLabel = "TARGET", description = "The file to create.")
  Path target;

  @Override
  public Integer call() {
    try (Storage<DynamicStructure> storage = openForReading()) {
      storage.backup(target);
    }
    terminal()
        .print("Copied %s to %s (%s)\n".formatted(store, target, Figures.bytes(sizeOf(target))));
    return Ptypes.SUCCESS;
  }
}
