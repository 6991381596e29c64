package ptypes.cli.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.cli.console.Progress;
import ptypes.cli.console.Terminal;
import ptypes.cli.infer.Inference;
import ptypes.cli.infer.Survey;
import ptypes.cli.table.CsvTable;
import ptypes.cli.table.Table;
import ptypes.cli.value.DateOrder;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Names;

/** One import of a table into a collection in a field of the root. */
public final class Importer {
  /**
   * What the user asked for.
   *
   * @param into the root's field
   * @param key the column that keys a dict, or null for a list
   * @param types the types that were chosen, by column
   */
  public record Request(
      String into,
      @Nullable String key,
      Map<String, Type> types,
      @Nullable DecimalMark decimalMark,
      @Nullable DateOrder dateOrder) {}

  /** How many rows went into which field of the root. */
  public record Result(long rows, Field field) {}

  private final Table table;
  private final Request request;
  private final Terminal terminal;

  public Importer(Table table, Request request, Terminal terminal) {
    this.table = table;
    this.request = request;
    this.terminal = terminal;
  }

  /** Reads the table once for its types and once more for its values, which it commits. */
  public Result into(Storage<DynamicStructure> storage) {
    Schema schema = storage.schema();
    Field existing = existingField(schema);
    Columns columns = survey();
    if (existing != null) {
      storage.migrate(migration -> load(migration, existing, columns));
      return new Result(columns.rows(), existing);
    }
    if (!columns.unnamed().isEmpty()) {
      terminal.tell(
          "the header has no name for "
              + Names.list(columns.unnamed())
              + "; if it is on another line, see --header");
    }
    Inference inference = columns.inference(schema, terminal::tell);
    Field field = new Field(request.into(), collectionType(columns, inference));
    storage.migrate(
        migration -> {
          migration.extend(extended(schema, inference.definitions(), field));
          load(migration, field, columns);
        });
    return new Result(columns.rows(), field);
  }

  private @Nullable Field existingField(Schema schema) {
    return schema.fields(schema.rootType()).stream()
        .filter(field -> field.name().equals(request.into()))
        .findFirst()
        .orElse(null);
  }

  private Columns survey() {
    if (table instanceof CsvTable) {
      // A misspelt column should not cost a reading of the whole file.
      Columns.checkNames(table, request);
    }
    try (Progress progress = terminal.progress("Reading", table.source().size())) {
      return new Columns(
          table, request, new Survey(table, request.decimalMark(), request.dateOrder(), progress));
    }
  }

  private Type collectionType(Columns columns, Inference inference) {
    List<Field> fields = new ArrayList<>();
    Type key = null;
    for (Column column : columns.all()) {
      Type type = columns.type(column, inference);
      fields.add(new Field(column.name(), type));
      key = column.isKey() ? type : key;
    }
    Type row = inference.structure(request.into(), "Row", fields);
    return key == null ? Type.of("PList", row) : Type.of("Dict", key, row);
  }

  private static Schema extended(Schema schema, List<Definition> added, Field field) {
    Schema.Builder builder = Schema.builder();
    for (Definition definition : schema.definitions()) {
      if (definition instanceof Definition.OfStructure root
          && root.name().equals(schema.rootType())) {
        List<Field> fields = new ArrayList<>(root.fields());
        fields.add(field);
        builder.define(new Definition.OfStructure(root.name(), root.supertypes(), fields));
      } else {
        builder.define(definition);
      }
    }
    added.forEach(builder::define);
    return builder.build(schema.rootType());
  }

  private void load(Migration migration, Field field, Columns columns) {
    Target target = new Target(migration, field, columns, table.source(), terminal::tell);
    try (Progress progress = terminal.progress("Storing", table.source().size())) {
      table.scan(progress, target::add);
    }
  }
}
