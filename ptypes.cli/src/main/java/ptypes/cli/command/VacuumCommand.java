package ptypes.cli.command;

import picocli.CommandLine.Command;
import ptypes.api.DynamicStructure;
import ptypes.api.Storage;
import ptypes.api.VacuumReport;
import ptypes.cli.console.Figures;

/** {@code ptypes vacuum}. */
@Command(
    name = "vacuum",
    description = {
      "Erase deleted values and give free space back, in place.",
      "Readers may have the store open, but no writer."
    },
    footer = "  ptypes vacuum world.ptypes")
final class VacuumCommand extends StoreCommand {
  @Override
  public Integer call() {
    VacuumReport report;
    try (Storage<DynamicStructure> storage = builder(store).open()) {
      report = storage.vacuum();
    }
    terminal()
        .print(
            "Vacuumed %s from %s to %s\n"
                .formatted(
                    store,
                    Figures.bytes(report.bytesBefore()),
                    Figures.bytes(report.bytesAfter())));
    if (!report.canShorten()) {
      terminal().tell("this system cannot shorten an open store; 'ptypes compact' makes it short");
    }
    for (String type : report.unerasedTypes()) {
      terminal()
          .tell("the plug-in of " + type + " cannot erase; 'ptypes compact' drops what it left");
    }
    if (report.bytesKeptForReaders() > 0) {
      terminal()
          .tell(
              "a reader still sees %s, which may hold deleted values; vacuum again when it has ended"
                  .formatted(Figures.bytes(report.bytesKeptForReaders())));
      return Ptypes.FAILURE;
    }
    return report.unerasedTypes().isEmpty() ? Ptypes.SUCCESS : Ptypes.FAILURE;
  }
}
