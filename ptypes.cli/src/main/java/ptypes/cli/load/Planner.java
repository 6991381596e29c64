package ptypes.cli.load;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.infer.Inference;
import ptypes.cli.infer.MadeUp;
import ptypes.cli.infer.Survey;
import ptypes.cli.table.Input;
import ptypes.cli.value.Names;
import ptypes.cli.value.Types;

/** Makes the plan for one import from the store's types, the rows so far and the user's wishes. */
final class Planner {
  private final Schema schema;
  private final Types types;
  private final Destination destination;
  private final Input input;
  private final Request request;
  private final Inference inference;
  private final List<String> notes = new ArrayList<>();

  /** The type that the root's field has, and that of its rows, unless it is new. */
  private final @Nullable Type stored;

  private final @Nullable Type storedRow;
  private final Kind kind;

  /** The place of each column in a row, by the name for its field. */
  private final Map<String, Integer> columns = new LinkedHashMap<>();

  private final @Nullable String key;

  Planner(Schema schema, Destination destination, Survey survey, Request request) {
    this.schema = schema;
    this.types = new Types(schema);
    this.destination = destination;
    this.input = destination.input();
    this.request = request;
    this.inference =
        new Inference(survey, request.types(), schema, request.mode() == Request.Mode.REPLACE);
    Field field = destination.in(schema);
    this.stored = field == null ? null : field.type();
    this.kind = kind();
    this.storedRow = stored == null ? null : types.resolve(stored).parameters().getLast();
    nameColumns(survey);
    this.key = key();
  }

  List<String> notes() {
    return Stream.concat(notes.stream(), inference.notes().stream()).toList();
  }

  Plan plan() {
    Type row = rowType();
    List<Field> fields =
        inference.structures().stream()
            .filter(structure -> structure.name().equals(row.name()))
            .findFirst()
            .map(structure -> structure.fields())
            .orElseGet(() -> types.hasFields(row) ? types.fields(row.name()) : List.of());
    List<String> names = fields.stream().map(Field::name).toList();
    List<Index> indexes = new ArrayList<>();
    request.indexes().forEach(index -> indexes.add(index.on(row.name(), names)));
    if (kind == Kind.TABLE && key != null && !wasTable()) {
      indexes.addFirst(new IndexRequest(key, true).on(row.name(), names));
    }
    List<String> keys =
        kind == Kind.TABLE
            ? tableKeys(row, names, indexes)
            : key == null ? List.of() : List.of(key);

    List<Column> planned = new ArrayList<>();
    columns.forEach(
        (name, index) ->
            planned.add(
                new Column(
                    index,
                    name,
                    inference.spelling(index),
                    keys.contains(name),
                    inference.chosen(index))));
    Field field = new Field(destination.field(), collectionType(row, fields));
    return new Plan(field, inference.structures(), indexes, planned);
  }

  private Kind kind() {
    Kind found = stored == null ? null : Kind.of(stored, types);
    if (found == Kind.OTHER) {
      throw destination.unfit("it is a " + stored + ", which holds no rows");
    }
    if (request.indexes().isEmpty() || found == Kind.TABLE) {
      boolean keyed = request.key() != null || input.dictNames() >= 0;
      return found != null ? found : keyed ? Kind.DICT : Kind.LIST;
    }
    if (found != null && !isMadeUp()) {
      throw destination.unfit("only a table has indexes, and a program made it a " + stored);
    }
    if (found != null) {
      notes.add(Reshaping.becomesTable(destination.path(), found));
    }
    return Kind.TABLE;
  }

  private boolean isMadeUp() {
    return stored == null || MadeUp.holdsRows(schema, destination.field(), stored);
  }

  private boolean wasTable() {
    return stored != null && Kind.of(stored, types) == Kind.TABLE;
  }

  private void nameColumns(Survey survey) {
    List<String> given = input.columns();
    List<String> unnamed = new ArrayList<>();
    boolean needsNames = !input.rowsHoldNames() || (kind == Kind.DICT && request.key() == null);
    for (int i = 0; i < given.size(); i++) {
      if (survey.exists(i) && (i != input.dictNames() || needsNames)) {
        String madeUp =
            i == input.dictNames()
                ? "key"
                : i == input.dictValues()
                    ? "value"
                    : given.get(i).isEmpty() ? "column" + (i + 1) : null;
        String name =
            madeUp == null
                ? given.get(i)
                : Names.unique(madeUp, "_", other -> Names.find(given, other) >= 0);
        columns.put(name, i);
        if (!input.isNamed(i)) {
          unnamed.add(name);
        }
      }
    }
    if (columns.isEmpty()) {
      throw new Failure(input.name() + " has no columns");
    }
    if (!unnamed.isEmpty() && stored == null) {
      notes.add(
          "the header has no name for "
              + Names.list(unnamed)
              + "; if it is on another line, see --header");
    }
  }

  private @Nullable String key() {
    List<String> names = List.copyOf(columns.keySet());
    String wanted = request.key();
    if (wanted == null) {
      if (kind == Kind.DICT && input.dictNames() >= 0) {
        return names.get(List.copyOf(columns.values()).indexOf(input.dictNames()));
      }
      if (stored != null && Kind.of(stored, types) == Kind.DICT) {
        throw destination.unfit(
            "it is a dict, so add --key"
                + (input.isDelimited() || input.dictNames() >= 0
                    ? ""
                    : ", or --at / for one object of entries"));
      }
      if (kind == Kind.LIST && request.mode() == Request.Mode.UPSERT) {
        throw new Failure("--upsert needs a way to find a row: add --key, or --unique COLUMN");
      }
      return null;
    }
    int index = Names.find(names, wanted);
    if (index < 0) {
      throw new Failure(
          "%s has no column %s; it has %s"
              .formatted(input.name(), Escapes.quote(wanted), Names.list(names)));
    }
    if (kind == Kind.LIST) {
      throw destination.unfit(
          "it has no keys, so leave out --key, or make a table of it with --unique");
    }
    return names.get(index);
  }

  private int keyColumn() {
    return columns.getOrDefault(key, -1);
  }

  private Type rowType() {
    if (storedRow != null && !isMadeUp()) {
      return storedRow;
    }
    List<String> known =
        storedRow == null
            ? List.of()
            : types.fields(storedRow.name()).stream().map(Field::name).toList();
    boolean adds = storedRow != null && request.mode() != Request.Mode.REPLACE;
    Map<String, Integer> members = new LinkedHashMap<>(columns);
    if (kind == Kind.DICT
        && key != null
        && (keyColumn() == input.dictNames() || (adds && Names.find(known, key) < 0))) {
      members.remove(key);
    }
    if (storedRow == null
        && kind == Kind.DICT
        && List.copyOf(members.values()).equals(List.of(input.dictValues()))) {
      return inference.column(input.dictValues(), false);
    }
    if (adds && members.keySet().stream().allMatch(name -> Names.find(known, name) < 0)) {
      throw destination.unfit("it has none of the file's columns, but " + Names.list(known));
    }
    return inference.row(destination.field(), members, keyColumn(), storedRow);
  }

  private Type collectionType(Type row, List<Field> fields) {
    if (kind == Kind.TABLE && !wasTable()) {
      return Type.of("Table", row);
    }
    boolean rekeys =
        kind == Kind.DICT
            && isMadeUp()
            && (request.mode() == Request.Mode.REPLACE || inference.chosen(keyColumn()) != null);
    if (stored != null && !rekeys) {
      return stored;
    }
    if (key == null) {
      return Type.of("PList", row);
    }
    int field = Names.find(fields.stream().map(Field::name).toList(), key);
    Type keyType = field >= 0 ? fields.get(field).type() : inference.column(keyColumn(), true);
    return Type.of(stored == null ? "Dict" : stored.name(), keyType, row);
  }

  /** Returns the columns that find a table's row: those of a unique index. */
  private List<String> tableKeys(Type row, List<String> fields, List<Index> added) {
    if (key == null && request.mode() != Request.Mode.UPSERT) {
      return List.of();
    }
    List<String> names = List.copyOf(columns.keySet());
    List<List<String>> candidates =
        Stream.concat(added.stream(), schema.indexes().stream())
            .filter(index -> index.kind() != Index.Kind.PLAIN && isKeptFor(index, row))
            .filter(index -> fields.containsAll(index.fields()))
            .filter(
                index -> index.fields().stream().allMatch(field -> Names.find(names, field) >= 0))
            .map(
                index -> index.fields().stream().map(f -> names.get(Names.find(names, f))).toList())
            .filter(found -> key == null || found.equals(List.of(key)))
            .distinct()
            .toList();
    if (candidates.size() == 1) {
      return candidates.getFirst();
    }
    throw new Failure(
        candidates.isEmpty()
            ? "%s has no unique index to find a row by%s; add one with --unique COLUMN"
                .formatted(
                    destination.path(),
                    key == null ? " the file's columns" : " " + Escapes.quote(key))
            : "%s has the unique indexes %s; say with --key which finds a row"
                .formatted(destination.path(), candidates));
  }

  private boolean isKeptFor(Index index, Type row) {
    return index.structure().equals(row.name())
        || types.subtypes(index.structure()).contains(row.name());
  }
}
