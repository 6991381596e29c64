package ptypes.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ptypes.api.Durability;
import ptypes.api.DynamicStructure;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Figures;
import ptypes.cli.load.Destination;
import ptypes.cli.load.Importer;
import ptypes.cli.load.Kind;
import ptypes.cli.load.NewStore;
import ptypes.cli.load.Preview;
import ptypes.cli.load.Rejects;
import ptypes.cli.load.Request;
import ptypes.cli.load.Result;
import ptypes.cli.table.Input;
import ptypes.cli.table.Source;
import ptypes.cli.table.Table;
import ptypes.cli.value.Types;

/** {@code ptypes import}. */
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
@Command(
    name = "import",
    description = {
      "Load CSV, TSV or JSON as a typed list, dict or table.",
      "Creates the store or adds to it, all or nothing. A column's type is inferred from all of its"
          + " rows, and a column that would lose anything stays text."
    },
    footer = {
      "  ptypes import world.ptypes cities.csv --key name",
      "  ptypes import world.ptypes new.csv --into cities --key name --upsert",
      "  ptypes import shop.ptypes 2025-*.csv.gz --into orders --index customer",
      "  ptypes import api.ptypes page.json --at /results --dry-run"
    })
final class ImportCommand extends StoreCommand {
  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "FILE",
      description = "The files, plain or gzip, or - for standard input.")
  List<Path> files;

  @Option(
      names = "--into",
      paramLabel = "NAME",
      description = "The root's field to create or add to. By default each file's name.")
  @Nullable String into;

  @Option(
      names = "--dry-run",
      description = "Show the types and the first rows, and change nothing.")
  boolean dryRun;

  @Option(
      names = "--rejects",
      paramLabel = "FILE",
      description = "Write bad rows to this file, and import the others.")
  @Nullable Path rejectsFile;

  @Mixin RowOptions rowOptions;
  @Mixin FileOptions fileOptions;

  private final List<Source> sources = new ArrayList<>();
  private Request request;
  private Table.Options options;

  @Override
  public Integer call() {
    request = rowOptions.toRequest(this::wrongUsage);
    options = fileOptions.toOptions(rejectsFile != null, this::wrongUsage);
    files.forEach(this::field);
    if (Collections.frequency(files, Path.of("-")) > 1) {
      throw wrongUsage("Standard input can be read only once");
    }
    Path folder = requireNonNullElse(store.toAbsolutePath().getParent(), store);
    if (!Files.isDirectory(folder)) {
      throw new Failure("there is no folder " + folder + " to put the store in");
    }
    try (Rejects rejects = rejectsFile == null ? null : rejects(rejectsFile)) {
      // Before the store is opened, so that a slow pipe does not keep other writers waiting.
      for (Path file : files) {
        sources.add(
            isStandardInput(file)
                ? Source.of("standard input", terminal().in(), folder)
                : Source.of(file, folder));
      }
      List<Result> results =
          dryRun ? rehearse(rejects) : NewStore.isVacant(store) ? create(rejects) : add(rejects);
      report(results, rejects);
    } finally {
      sources.forEach(Source::close);
    }
    return Ptypes.SUCCESS;
  }

  private List<Result> add(@Nullable Rejects rejects) {
    try (Storage<DynamicStructure> storage = builder(store).open()) {
      return importer(storage.schema(), rejects).into(storage);
    }
  }

  private List<Result> create(@Nullable Rejects rejects) {
    Schema schema = emptySchema();
    Importer importer = importer(schema, rejects);
    try (NewStore created = new NewStore(store)) {
      List<Result> results;
      try (Storage<DynamicStructure> storage = builder(created.draft()).open(schema)) {
        results = importer.into(storage);
      }
      created.publish();
      return results;
    }
  }

  /** Imports into a store that has the types of the real one and no rows, and discards that. */
  private List<Result> rehearse(@Nullable Rejects rejects) {
    Schema schema = emptySchema();
    if (!NewStore.isVacant(store)) {
      try (Storage<DynamicStructure> storage = openForReading()) {
        schema = storage.schema();
      }
    }
    Importer importer = importer(schema, rejects);
    try (NewStore scratch = new NewStore(store)) {
      Path file = scratch.draft();
      builder(file).open(schema).close(); // Opened with these types, it would hold to them.
      try (Storage<DynamicStructure> storage =
          builder(file).durability(Durability.RELAXED).open()) {
        importer.into(storage, (result, types) -> Preview.print(result, types, terminal()));
      }
      return List.of();
    }
  }

  private static Schema emptySchema() {
    return Schema.builder().structure("Root").build("Root");
  }

  private Importer importer(Schema schema, @Nullable Rejects rejects) {
    Types types = new Types(schema);
    Map<String, List<Table>> byField = new LinkedHashMap<>();
    for (int i = 0; i < files.size(); i++) {
      String field = field(files.get(i));
      // A list that holds such objects as its rows goes on taking them so.
      boolean mayBeDict =
          types.fields(schema.rootType()).stream()
              .noneMatch(f -> f.name().equals(field) && Kind.of(f.type(), types) == Kind.LIST);
      byField
          .computeIfAbsent(field, _ -> new ArrayList<>())
          .add(Table.open(sources.get(i), options, mayBeDict, terminal()::tell));
    }
    List<Destination> destinations = new ArrayList<>();
    byField.forEach((field, tables) -> destinations.add(new Destination(new Input(tables), field)));
    return new Importer(destinations, request, rejects, terminal());
  }

  private void report(List<Result> results, @Nullable Rejects rejects) {
    for (Result result : results) {
      String counts =
          request.mode() == Request.Mode.UPSERT
              ? ": %s added, %s updated"
                  .formatted(Figures.count(result.added()), Figures.count(result.updated()))
              : "";
      terminal()
          .print(
              "Imported %s into %s (%s)%s\n"
                  .formatted(
                      Figures.count(result.rows(), "row"), result.path(), result.type(), counts));
    }
    if (rejects != null) {
      rejects.notes().forEach(terminal()::tell);
      if (!dryRun) {
        rejects.publish();
      }
      terminal()
          .print(
              "%s %s aside in %s\n"
                  .formatted(
                      dryRun ? "Would set" : "Set",
                      Figures.count(rejects.count(), "bad row"),
                      rejectsFile));
    }
  }

  private Rejects rejects(Path file) {
    if (Stream.concat(Stream.of(store, Path.of(store + ".lock")), files.stream())
        .anyMatch(other -> isSameFile(file, other))) {
      throw wrongUsage("--rejects would write over " + file + ", which the import needs");
    }
    return new Rejects(file);
  }

  /** Compares files that need not exist yet. */
  private static boolean isSameFile(Path one, Path other) {
    try {
      return (Files.exists(one) && Files.exists(other))
          ? Files.isSameFile(one, other)
          : Objects.equals(one.getFileName(), other.getFileName())
              && Files.isSameFile(
                  one.toAbsolutePath().getParent(), other.toAbsolutePath().getParent());
    } catch (IOException _) {
      return false;
    }
  }

  private static boolean isStandardInput(Path file) {
    return file.toString().equals("-");
  }

  private String field(Path file) {
    if (into == null && isStandardInput(file)) {
      throw wrongUsage("Standard input has no name; give one with --into");
    }
    String name =
        into != null
            ? into
            : Source.unpacked(String.valueOf(file.getFileName()))
                .replaceFirst("(?<=.)\\.[^.]*$", "");
    if (name.isEmpty()) {
      throw wrongUsage("The name for --into cannot be empty");
    }
    return name;
  }
}
