package ptypes.cli.command;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ptypes.api.DynamicStructure;
import ptypes.api.Migration;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.cli.console.Escapes;
import ptypes.cli.edit.Indexes;
import ptypes.cli.export.Pointer;
import ptypes.cli.load.IndexRequest;

/** {@code ptypes index}. */
@Command(
    name = "index",
    description = {
      "List, add and drop the indexes of a table.",
      "An imported list or dict becomes a table with its first index."
    },
    footer = {
      "  ptypes index shop.ptypes",
      "  ptypes index shop.ptypes /orders --add customer,placed --unique number",
      "  ptypes index shop.ptypes /orders --drop number"
    })
final class IndexCommand extends StoreCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATH",
      description = "A collection in the root. By default the only one, or for a list all.")
  @Nullable Pointer path;

  @Option(
      names = "--add",
      paramLabel = "COLUMNS",
      description = "Index a column, or several with commas between them. May be repeated.")
  List<String> plain = new ArrayList<>();

  @Option(
      names = "--unique",
      paramLabel = "COLUMNS",
      description = "The same, and let no two rows be equal there.")
  List<String> unique = new ArrayList<>();

  @Option(
      names = "--drop",
      paramLabel = "COLUMNS",
      description = "Remove the index of these columns.")
  List<String> dropped = new ArrayList<>();

  @Override
  public Integer call() {
    boolean changes = !(plain.isEmpty() && unique.isEmpty() && dropped.isEmpty());
    try (Storage<DynamicStructure> storage = changes ? builder(store).open() : openForReading()) {
      if (changes) {
        List<String> notes = new ArrayList<>();
        storage.migrate(migration -> change(migration, notes));
        notes.forEach(terminal()::tell);
      }
      String listing =
          chosen(storage.schema()).stream()
              .flatMap(
                  table ->
                      table.list().stream()
                          .map(
                              index -> table.path() + ": " + Escapes.line(index.toString()) + "\n"))
              .collect(joining());
      terminal().print(listing);
      if (listing.isEmpty() && !changes) {
        terminal().tell("there is no index; --add COLUMN makes one");
      }
    }
    return Ptypes.SUCCESS;
  }

  private List<Indexes> chosen(Schema schema) {
    return path == null ? Indexes.all(schema) : List.of(Indexes.at(schema, path));
  }

  private void change(Migration migration, List<String> notes) {
    List<Indexes> chosen = chosen(migration.schema());
    if (chosen.size() != 1) {
      throw wrongUsage(
          chosen.isEmpty()
              ? "The root has no collection of structures to index"
              : "Give one of these as PATH: "
                  + chosen.stream().map(Indexes::path).collect(joining(", ")));
    }
    dropped.forEach(columns -> chosen.getFirst().drop(migration, columns));
    List<IndexRequest> added = IndexRequest.of(plain, unique);
    if (!added.isEmpty()) {
      chosen.getFirst().add(migration, added, notes::add);
    }
  }
}
