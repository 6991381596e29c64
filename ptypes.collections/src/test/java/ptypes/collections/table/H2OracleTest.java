package ptypes.collections.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static ptypes.collections.FieldPath.field;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.DynamicStructure;
import ptypes.api.Index;
import ptypes.api.OnDelete;
import ptypes.api.WriteTransaction;
import ptypes.collections.DuplicateKeyException;
import ptypes.collections.FieldPath;
import ptypes.collections.Query;
import ptypes.collections.ReferencedRowException;

/** Random schemas, changes and queries give what they give in H2, with indexes and without. */
class H2OracleTest {
  @TempDir Path folder;

  private Twins twins;
  private long lastN;
  private final Set<String> plans = new TreeSet<>();

  @Test
  void aFewSchemas() throws Exception {
    run(0, 6, 40);
    assertThat(plans)
        .contains("index", "unique", "union", "scan", "backwards", "ties", "top", "test", "table");
  }

  @Test
  @Tag("soak")
  void manySchemas() throws Exception {
    run(1000, 150, 100);
  }

  private void run(int firstSeed, int schemas, int changesInARound) throws Exception {
    for (int seed = firstSeed; seed < firstSeed + schemas; seed++) {
      try (Twins made =
          new Twins(Files.createDirectory(folder.resolve("" + seed)), new Random(seed))) {
        twins = made;
        for (int round = 0; round < 6; round++) {
          transaction(round == 0 ? 6 * changesInARound : changesInARound);
          reshape();
          twins.indexed.check().orThrow();
          twins.indexed.read(
              indexed -> twins.plain.read(plain -> query(indexed.root(), plain.root(), 10)));
        }
      } catch (Exception | AssertionError e) {
        throw new AssertionError("With the seed " + seed, e);
      }
    }
  }

  private void transaction(int changes) throws SQLException {
    try (WriteTransaction<DynamicStructure> indexed = twins.indexed.beginWrite();
        WriteTransaction<DynamicStructure> plain = twins.plain.beginWrite()) {
      for (int i = 0; i < changes; i++) {
        change(indexed.root(), plain.root());
      }
      query(indexed.root(), plain.root(), 4);
      if (twins.random.nextInt(5) == 0) {
        twins.h2.rollback();
      } else {
        twins.h2.commit();
        indexed.commit();
        plain.commit();
      }
    }
  }

  private void reshape() {
    List<Index> droppable =
        twins.indexed.schema().indexes().stream()
            .filter(
                it -> it.kind() == Index.Kind.PLAIN && !it.fields().equals(List.of(Twins.OWNER)))
            .toList();
    String[] fields = twins.someFields();
    switch (twins.random.nextInt(4)) {
      case 0 -> twins.compact();
      case 1 -> twins.indexed.collectGarbage();
      case 2 ->
          droppable.stream()
              .limit(1)
              .forEach(
                  it ->
                      twins.indexed.migrate(
                          m -> m.dropIndex("Item", it.fields().toArray(String[]::new))));
      default -> {
        if (!List.of(fields).equals(List.of(Twins.OWNER))) {
          twins.indexed.migrate(m -> m.addIndex(Index.of("Item", fields)));
        }
      }
    }
  }

  private List<Long> all(String table) throws SQLException {
    return twins.select(Long.class, "SELECT n FROM " + table + " ORDER BY n", List.of());
  }

  private void change(DynamicStructure indexed, DynamicStructure plain) throws SQLException {
    List<Long> owners = all("owners");
    List<Long> items = all("items");
    Long owner = owners.isEmpty() || twins.random.nextInt(6) == 0 ? null : twins.pick(owners);
    int choice = twins.random.nextInt(100);
    long n = ++lastN;
    if (choice < 6) {
      Object city = twins.someValue(Kind.TEXT);
      both(
          indexed,
          plain,
          "INSERT INTO owners VALUES (?, ?)",
          Arrays.asList(n, city),
          root ->
              Twins.table(root, "owners")
                  .create(
                      row -> {
                        row.set("n", n);
                        row.set("city", city);
                      }));
    } else if (choice < 8 && owner != null) {
      deleteOwner(indexed, plain, owner);
    } else if (choice < 70 || items.isEmpty()) {
      insertItem(indexed, plain, n, owner);
    } else if (choice < 94) {
      long item = twins.pick(items);
      String name = twins.someFields()[0];
      Object value = name.equals(Twins.OWNER) ? owner : twins.someValue(twins.columns.get(name));
      both(
          indexed,
          plain,
          "UPDATE items SET " + name + " = ? WHERE n = ?",
          Arrays.asList(Kind.toSql(value), item),
          root ->
              Twins.row(root, "items", item)
                  .set(name, name.equals(Twins.OWNER) ? Twins.row(root, "owners", owner) : value));
    } else {
      deleteItems(indexed, plain, new RandomQuery(twins, owners, items));
    }
  }

  /** Makes a change in H2. If that refuses, the store with the indexes must too. */
  private void both(
      DynamicStructure indexed,
      DynamicStructure plain,
      String sql,
      List<?> values,
      Consumer<DynamicStructure> change)
      throws SQLException {
    if (twins.update(sql, values) < 0) {
      assertThatThrownBy(() -> change.accept(indexed)).isInstanceOf(DuplicateKeyException.class);
    } else {
      change.accept(indexed);
      change.accept(plain);
    }
  }

  private void insertItem(DynamicStructure indexed, DynamicStructure plain, long n, Long owner)
      throws SQLException {
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("n", n));
    twins.columns.forEach((name, kind) -> fields.put(name, twins.someValue(kind)));
    List<Object> values = new ArrayList<>(fields.values().stream().map(Kind::toSql).toList());
    values.add(owner);
    both(
        indexed,
        plain,
        "INSERT INTO items VALUES (?, ?, ?, ?, ?, ?)",
        values,
        root ->
            Twins.table(root, "items")
                .create(
                    row -> {
                      fields.forEach(row::set);
                      row.set(Twins.OWNER, Twins.row(root, "owners", owner));
                    }));
  }

  private void deleteOwner(DynamicStructure indexed, DynamicStructure plain, long n)
      throws SQLException {
    Consumer<DynamicStructure> removal =
        root -> Twins.table(root, "owners").remove(Twins.row(root, "owners", n));
    if (twins.update("DELETE FROM owners WHERE n = ?", List.of(n)) < 0) {
      assertThatThrownBy(() -> removal.accept(indexed)).isInstanceOf(ReferencedRowException.class);
      return;
    }
    removal.accept(indexed);
    // Without the index there is no rule, so the twin follows it by hand.
    Query<DynamicStructure> referrers =
        Twins.table(plain, "items").where(field(Twins.OWNER)).is(Twins.row(plain, "owners", n));
    if (twins.rule == OnDelete.CASCADE) {
      referrers.delete();
    }
    referrers.forEach(item -> item.set(Twins.OWNER, null));
    removal.accept(plain);
  }

  private void deleteItems(DynamicStructure indexed, DynamicStructure plain, RandomQuery query)
      throws SQLException {
    List<Long> doomed = twins.select(Long.class, query.select("i.n"), query.parameters);
    if (doomed.size() < 15) {
      for (long n : doomed) {
        twins.update("DELETE FROM items WHERE n = ?", List.of(n));
      }
      assertThat(query.on(indexed).delete()).isEqualTo(doomed.size());
      assertThat(query.on(plain).delete()).isEqualTo(doomed.size());
    }
  }

  private int query(DynamicStructure indexed, DynamicStructure plain, int queries)
      throws SQLException {
    List<Long> owners = all("owners");
    List<Long> items = all("items");
    assertThat(Twins.table(indexed, "items").stream().map(Kind::toSql)).isEqualTo(items);
    for (int i = 0; i < queries; i++) {
      RandomQuery query = new RandomQuery(twins, owners, items);
      List<Query<DynamicStructure>> ours = List.of(query.on(indexed), query.on(plain));
      plans.addAll(List.of(ours.getFirst().explain().split("\\W+")));
      compareRows(query, ours);
      compareAggregates(query, query.someTarget(), ours);
    }
    return queries;
  }

  private void compareRows(RandomQuery query, List<Query<DynamicStructure>> ours)
      throws SQLException {
    List<Long> expected = twins.select(Long.class, query.select("i.n"), query.parameters);
    for (Query<DynamicStructure> rows : ours) {
      String plan = rows.explain() + " for " + query.select("i.n");
      assertThat(rows.toList().stream().map(Kind::toSql)).as(plan).isEqualTo(expected);
      assertThat(rows.stream().map(Kind::toSql)).as(plan).isEqualTo(expected);
      assertThat(rows.first().map(Kind::toSql)).as(plan).isEqualTo(expected.stream().findFirst());
      assertThat(rows.count()).as(plan).isEqualTo(expected.size());
      assertThat(rows.exists()).as(plan).isEqualTo(!expected.isEmpty());
    }
  }

  private void compareAggregates(
      RandomQuery query, RandomQuery.Target target, List<Query<DynamicStructure>> ours)
      throws SQLException {
    String from = " FROM (" + query.select(target.sql()) + ")";
    Class<?> type = Kind.toSql(target.kind().value.apply(0)).getClass();
    List<?> values =
        twins.select(
            type, "SELECT DISTINCT x" + from + " ORDER BY x NULLS FIRST", query.parameters);
    List<Long> counts =
        twins.select(
            Long.class,
            "SELECT COUNT(*)" + from + " GROUP BY x ORDER BY x NULLS FIRST",
            query.parameters);
    List<?> present = values.stream().filter(Objects::nonNull).toList();
    for (Query<DynamicStructure> rows : ours) {
      Map<Object, Long> groups = rows.groupBy(target.path(), Query::count);
      assertThat(groups.keySet().stream().map(Kind::toSql).toArray()).isEqualTo(values.toArray());
      assertThat(List.copyOf(groups.values())).isEqualTo(counts);
      assertThat(Kind.toSql(rows.min(target.path()).orElse(null)))
          .isEqualTo(present.isEmpty() ? null : present.getFirst());
      assertThat(Kind.toSql(rows.max(target.path()).orElse(null)))
          .isEqualTo(present.isEmpty() ? null : present.getLast());
    }
    if (Number.class.isAssignableFrom(type)) {
      FieldPath<Number> numbers = new FieldPath<>(target.path().names());
      double sum =
          twins
              .select(Double.class, "SELECT COALESCE(SUM(x), 0)" + from, query.parameters)
              .getFirst();
      Double mean =
          twins
              .select(Double.class, "SELECT AVG(CAST(x AS DOUBLE))" + from, query.parameters)
              .getFirst();
      for (Query<DynamicStructure> rows : ours) {
        assertThat(rows.sumDouble(numbers)).isEqualTo(sum);
        assertThat(rows.average(numbers).orElse(-0.5))
            .isCloseTo(mean == null ? -0.5 : mean, within(1e-9 * (1 + Math.abs(sum))));
      }
    }
  }
}
