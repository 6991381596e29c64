package ptypes.cli.command;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ptypes.api.DynamicStructure;
import ptypes.api.ReadTransaction;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.cli.export.Exporter;
import ptypes.cli.export.Nodes;
import ptypes.cli.export.Pointer;
import ptypes.cli.export.SafeCsv;
import ptypes.cli.value.Types;

/** {@code ptypes export}. */
@Command(
    name = "export",
    description = {
      "Stream a store, or a part of it, as JSON, JSON Lines or CSV.",
      "An object that is reached more than once is written once, with \"$$id\", and elsewhere as"
          + " {\"$$ref\": id}."
    },
    footer = {
      "  ptypes export world.ptypes > world.json",
      "  ptypes export world.ptypes /cities --format csv > cities.csv",
      "  ptypes export log.ptypes /events --format jsonl | head"
    })
final class ExportCommand extends StoreCommand {
  enum Format {
    JSON,
    JSONL,
    CSV;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATH",
      description =
          "A JSON Pointer, as for get. By default the root, or for rows its only collection.")
  @Nullable Pointer path;

  @Option(names = "--format", paramLabel = "json|jsonl|csv", description = "By default json.")
  Format format = Format.JSON;

  @Option(
      names = "--exact",
      description =
          "In CSV, write formulas and control characters as they are stored. Such a file is not"
              + " safe to open in a spreadsheet or to show on a terminal.")
  boolean exact;

  @Override
  public Integer call() {
    try (Storage<DynamicStructure> storage = openForReading();
        ReadTransaction<DynamicStructure> transaction = storage.beginRead()) {
      Nodes nodes = new Nodes(transaction.schema());
      Pointer start = path != null ? path : defaultPath(transaction.schema());
      Exporter exporter = new Exporter(start.find(nodes.root(transaction.root()), nodes), nodes);
      switch (format) {
        case JSON -> exporter.json(terminal().out());
        case JSONL -> exporter.jsonLines(terminal().out());
        case CSV -> SafeCsv.note(exporter.csv(terminal().out(), exact), exact, terminal());
      }
    }
    return Ptypes.SUCCESS;
  }

  private Pointer defaultPath(Schema schema) {
    Types types = new Types(schema);
    List<Pointer> collections =
        types.fields(schema.rootType()).stream()
            .filter(field -> !types.resolve(field.type()).parameters().isEmpty())
            .map(field -> Pointer.to(field.name()))
            .toList();
    if (format == Format.JSON || collections.isEmpty()) {
      return Pointer.ROOT;
    }
    if (collections.size() > 1) {
      throw wrongUsage(
          "Rows come from one collection; give one of these as PATH: "
              + collections.stream().map(Pointer::toString).collect(joining(", ")));
    }
    return collections.getFirst();
  }
}
