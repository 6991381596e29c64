package ptypes.cli.command;

import picocli.CommandLine.Command;
import ptypes.cli.console.Figures;

/** {@code ptypes compact}. */
@Command(
    name = "compact",
    description = {
      "Rewrite a store without its free space and garbage.",
      "Nothing may have the store open, and the disk needs room for the copy."
    },
    footer = "  ptypes compact world.ptypes")
final class CompactCommand extends StoreCommand {
  @Override
  public Integer call() {
    long before = sizeOf(store);
    builder(store).compact();
    terminal()
        .print(
            "Compacted %s from %s to %s\n"
                .formatted(store, Figures.bytes(before), Figures.bytes(sizeOf(store))));
    return Ptypes.SUCCESS;
  }
}
