package ptypes.cli.command;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import ptypes.api.DynamicStructure;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.cli.console.Failure;
import ptypes.cli.export.Pointer;
import ptypes.cli.load.Importer;
import ptypes.cli.load.NewStore;
import ptypes.cli.table.Source;
import ptypes.cli.table.Table;
import ptypes.cli.value.DateOrder;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Scalars;

/** {@code ptypes import}. */
@SuppressWarnings("NullAway.Init") // picocli fills in the fields.
@Command(
    name = "import",
    description = {
      "Load CSV, TSV or JSON Lines as a typed list or dict.",
      "Creates the store or adds to it, all or nothing. A column's type is inferred from all of its"
          + " rows, and a column that would lose anything stays text."
    },
    footer = {
      "  ptypes import world.ptypes cities.csv --key name",
      "  ptypes import shop.ptypes may.csv --into orders --dates dmy",
      "  gunzip -c log.jsonl.gz | ptypes import log.ptypes - --into events"
    })
final class ImportCommand extends StoreCommand {
  @Parameters(index = "1", paramLabel = "FILE", description = "The file, or - for standard input.")
  Path file;

  @Option(
      names = "--into",
      paramLabel = "NAME",
      description = "The root's field to create or add to. By default the file's name.")
  @Nullable String into;

  @Option(names = "--key", paramLabel = "COLUMN", description = "Make a dict by this column.")
  @Nullable String key;

  @Option(
      names = "--type",
      paramLabel = "COLUMN=TYPE",
      description =
          "Store a column as String, long, Long (which may be null), double, BigDecimal, LocalDate"
              + " or another built-in type. May be repeated.")
  List<String> types = new ArrayList<>();

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "What stands before a fraction: decides what 1,234 is.")
  @Nullable DecimalMark decimalMark;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy",
      description = "The order of day and month: decides what 03/04/2025 is.")
  @Nullable DateOrder dateOrder;

  @Mixin FileOptions fileOptions;

  @Override
  public Integer call() {
    Importer.Request request = new Importer.Request(field(), key, types(), decimalMark, dateOrder);
    Table.Options options = fileOptions.toOptions(this::wrongUsage);
    Path folder = requireNonNullElse(store.toAbsolutePath().getParent(), store);
    if (!Files.isDirectory(folder)) {
      throw new Failure("there is no folder " + folder + " to put the store in");
    }
    try (Source source =
        isStandardInput()
            ? Source.of("standard input", terminal().in(), folder)
            : Source.of(file, folder)) {
      Importer importer =
          new Importer(Table.open(source, options, terminal()::tell), request, terminal());
      Importer.Result result = NewStore.isVacant(store) ? create(importer) : add(importer);
      terminal()
          .print(
              "Imported %s into %s (%s)\n"
                  .formatted(
                      Figures.count(result.rows(), "row"),
                      Pointer.to(result.field().name()),
                      result.field().type()));
    }
    return Ptypes.SUCCESS;
  }

  private Importer.Result add(Importer importer) {
    try (Storage<DynamicStructure> storage = builder(store).open()) {
      return importer.into(storage);
    }
  }

  private Importer.Result create(Importer importer) {
    Schema empty = Schema.builder().structure("Root").build("Root");
    try (NewStore created = new NewStore(store)) {
      Importer.Result result;
      try (Storage<DynamicStructure> storage = builder(created.draft()).open(empty)) {
        result = importer.into(storage);
      }
      created.publish();
      return result;
    }
  }

  private boolean isStandardInput() {
    return file.toString().equals("-");
  }

  private String field() {
    if (into == null && isStandardInput()) {
      throw wrongUsage("Standard input has no name; give one with --into");
    }
    String name =
        into != null
            ? into
            : String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    if (name.isEmpty()) {
      throw wrongUsage("The name for --into cannot be empty");
    }
    return name;
  }

  private Map<String, Type> types() {
    Map<String, Type> byColumn = new LinkedHashMap<>();
    for (String choice : types) {
      int sign = choice.lastIndexOf('=');
      String name = choice.substring(sign + 1);
      if (sign < 0 || name.isEmpty() || !Scalars.isBuiltIn(Type.of(name))) {
        throw wrongUsage(
            "--type takes COLUMN=TYPE, where TYPE is a primitive or one of "
                + String.join(", ", Scalars.NAMES));
      }
      byColumn.put(choice.substring(0, sign), Type.of(name));
    }
    return byColumn;
  }
}
