package ptypes.collections.table;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.collections.FieldPath.field;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import ptypes.api.Durability;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.OnDelete;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.collections.Table;

/**
 * One random schema, three times: in H2, in a store with random indexes, and in a store with none.
 * Each has a table of items, which refer to a table of owners. A row is known by its field "n".
 */
final class Twins implements AutoCloseable {
  static final String OWNER = "owner";

  final Map<String, Kind> columns = new LinkedHashMap<>();
  final Connection h2 = DriverManager.getConnection("jdbc:h2:mem:");
  final OnDelete rule;
  final Random random;

  /** How many values a column has. */
  final int variety;

  Storage<DynamicStructure> indexed;
  final Storage<DynamicStructure> plain;

  private final Path folder;

  Twins(Path folder, Random random) throws SQLException {
    this.folder = folder;
    this.random = random;
    this.rule = pick(List.of(OnDelete.values()));
    this.variety = pick(List.of(6, 30, 500));
    for (int i = 0; i < 4; i++) {
      columns.put("c" + i, pick(List.of(Kind.values())));
    }
    List<Index> indexes = new ArrayList<>(List.of(Index.of("Item", OWNER).withOnDelete(rule)));
    for (int i = random.nextInt(5); i > 0; i--) {
      indexes.add(Index.of("Item", someFields()));
    }
    createInH2();
    if (random.nextBoolean()) {
      String[] fields = variety > 100 ? someFields() : new String[] {"c0", "c1", OWNER};
      indexes.add(Index.unique("Item", fields));
      execute("CREATE UNIQUE INDEX ON items(" + String.join(", ", fields) + ")");
    }
    indexed = builder("indexed").open(schema(indexes));
    plain = builder("plain").open(schema(List.of()));
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  String[] someFields() {
    List<String> fields = new ArrayList<>(columns.keySet());
    fields.add(OWNER);
    Collections.shuffle(fields, random);
    return fields.subList(0, 1 + random.nextInt(3)).toArray(String[]::new);
  }

  Object someValue(Kind kind) {
    boolean absent = !kind.type.isPrimitive() && random.nextInt(6) == 0;
    return absent ? null : kind.value.apply(random.nextInt(variety));
  }

  private Storage.Builder builder(String name) {
    return Storage.builder(folder.resolve(name)).durability(Durability.RELAXED);
  }

  private Schema schema(List<Index> indexes) {
    Field n = new Field("n", Type.of("long"));
    List<Field> fields = new ArrayList<>(List.of(n, new Field(OWNER, Type.of("Owner"))));
    columns.forEach((name, kind) -> fields.add(new Field(name, kind.type)));
    Schema.Builder schema =
        Schema.builder()
            .enumeration("Color", "blue", "green", "red")
            .record(
                "Pair", new Field("first", Type.of("int")), new Field("second", Type.of("String")))
            .structure("Owner", n, new Field("city", Type.of("String")))
            .structure("Item", fields.toArray(Field[]::new))
            .structure(
                "Root",
                new Field("owners", Type.of("Table", Type.of("Owner"))),
                new Field("items", Type.of("Table", Type.of("Item"))));
    indexes.forEach(schema::index);
    return schema.build("Root");
  }

  private void createInH2() throws SQLException {
    StringJoiner items = new StringJoiner(", ", "CREATE TABLE items(n BIGINT PRIMARY KEY, ", ")");
    columns.forEach((name, kind) -> items.add(name + " " + kind.sql));
    String action = rule == OnDelete.REFUSE ? "RESTRICT" : rule.name().replace('_', ' ');
    items.add("owner BIGINT REFERENCES owners(n) ON DELETE " + action);
    execute("CREATE TABLE owners(n BIGINT PRIMARY KEY, city VARCHAR)");
    execute(items.toString());
    h2.setAutoCommit(false);
  }

  private PreparedStatement prepare(String sql, List<?> values) throws SQLException {
    PreparedStatement statement = h2.prepareStatement(sql);
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
    return statement;
  }

  private void execute(String sql) throws SQLException {
    assertThat(update(sql, List.of())).isZero();
  }

  /** Returns the number of rows that a statement changed, or -1 if a constraint refused it. */
  long update(String sql, List<?> values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values)) {
      return statement.executeUpdate();
    } catch (SQLIntegrityConstraintViolationException _) {
      return -1;
    }
  }

  /** Returns the first column of a query. */
  <T> List<T> select(Class<T> type, String sql, List<?> values) throws SQLException {
    try (PreparedStatement statement = prepare(sql, values);
        ResultSet rows = statement.executeQuery()) {
      List<T> column = new ArrayList<>();
      while (rows.next()) {
        column.add(rows.getObject(1, type));
      }
      return column;
    }
  }

  @SuppressWarnings("unchecked") // As the schema says.
  static Table<DynamicStructure> table(DynamicStructure root, String name) {
    return (Table<DynamicStructure>) root.get(name);
  }

  static DynamicStructure row(DynamicStructure root, String table, Long n) {
    return n == null ? null : table(root, table).where(field("n")).is(n).first().orElseThrow();
  }

  void compact() {
    indexed.close();
    builder("indexed").compact();
    indexed = builder("indexed").open();
  }

  @Override
  public void close() throws SQLException {
    indexed.close();
    plain.close();
    h2.close();
  }
}
