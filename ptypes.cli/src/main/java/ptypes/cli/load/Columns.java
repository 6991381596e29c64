package ptypes.cli.load;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.infer.Inference;
import ptypes.cli.infer.Survey;
import ptypes.cli.table.Table;
import ptypes.cli.value.Names;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Scalars;

/** The columns of a table, with what its survey and the user say about them. */
final class Columns {
  private static final Set<String> FRACTIONAL = Set.of("Double", "BigDecimal");

  private final Survey survey;
  private final List<Column> columns = new ArrayList<>();
  private final List<String> unnamed = new ArrayList<>();

  Columns(Table table, Importer.Request request, Survey survey) {
    this.survey = survey;
    int key = request.key() == null ? -1 : find(table, request.key());
    Map<Integer, Type> chosen = new HashMap<>();
    request.types().forEach((name, type) -> chosen.put(find(table, name), type));

    List<String> names = table.columns();
    for (int i = 0; i < names.size(); i++) {
      if (survey.exists(i)) {
        String name = names.get(i);
        if (!table.isNamed(i)) {
          unnamed.add(name);
        }
        Type type = chosen.get(i);
        Notation notation = survey.notation(i);
        columns.add(
            new Column(
                i,
                name.isEmpty() ? Names.unique("column" + (i + 1), "_", names::contains) : name,
                type == null ? notation : notation.withCodesAsNumbers(),
                i == key,
                type));
      }
    }
    if (columns.isEmpty()) {
      throw new Failure(table.source().name() + " has no columns");
    }
  }

  /** Fails if the request names a column that the table lacks. */
  static void checkNames(Table table, Importer.Request request) {
    Stream.concat(Stream.ofNullable(request.key()), request.types().keySet().stream())
        .forEach(name -> find(table, name));
  }

  private static int find(Table table, String name) {
    int index = Names.find(table.columns(), name);
    if (index < 0) {
      throw new Failure(
          "%s has no column %s; it has %s"
              .formatted(table.source().name(), Escapes.quote(name), Names.list(table.columns())));
    }
    return index;
  }

  List<Column> all() {
    return columns;
  }

  /** Returns the names made up for columns that have values under an empty header. */
  List<String> unnamed() {
    return unnamed;
  }

  long rows() {
    return survey.rows();
  }

  Inference inference(Schema existing, Consumer<String> notes) {
    return survey.inference(existing, notes);
  }

  /** Returns the type for a new field that is to hold the column. */
  Type type(Column column, Inference inference) {
    if (column.chosen() != null) {
      return column.chosen();
    }
    Type type = survey.type(column.index(), inference);
    if (column.isKey() && !Scalars.isBuiltIn(type)) {
      throw new Failure("the key " + Escapes.quote(column.name()) + " holds objects or arrays");
    }
    // As keys, 1.1 and 1.10 must stay apart, and each be found as it was written.
    return column.isKey() && FRACTIONAL.contains(type.boxed().name()) ? Type.of("String") : type;
  }
}
