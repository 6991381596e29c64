package ptypes.cli.command;

import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;
import ptypes.api.DynamicStructure;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.cli.export.Exporter;
import ptypes.cli.export.Nodes;
import ptypes.cli.export.Pointer;

/** {@code ptypes get}. */
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
@Command(
    name = "get",
    description = "Print one value as JSON.",
    footer = {
      "  ptypes get world.ptypes /cities/Paris/population",
      "  ptypes get shop.ptypes /orders/0"
    })
final class GetCommand extends StoreCommand {
  @Parameters(
      index = "1",
      paramLabel = "PATH",
      description =
          "A JSON Pointer: fields, keys and indexes, each after a slash. Within one, write ~1 for a"
              + " slash and ~0 for a tilde.")
  Pointer path;

  @Override
  public Integer call() {
    try (Storage<DynamicStructure> storage = openForReading();
        ReadTransaction<DynamicStructure> transaction = storage.beginRead()) {
      Nodes nodes = new Nodes(transaction.schema());
      new Exporter(path.find(nodes.root(transaction.root()), nodes), nodes).json(terminal().out());
    }
    return Ptypes.SUCCESS;
  }
}
