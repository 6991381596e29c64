package ptypes.tests.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.tests.support.Sandbox;

/** Random changes of schema and data, held against maps on the heap. */
class RandomEvolutionTest {
  private static final Type LIST = Type.of("PList", Type.of("String"));
  private static final List<Type> TYPES =
      Stream.concat(
              Stream.of(LIST),
              Stream.of(
                      "byte", "short", "int", "long", "float", "Short", "Integer", "String", "Base")
                  .map(Type::of))
          .toList();
  private static final Map<String, List<String>> WIDER =
      Map.of(
          "byte",
          List.of("short", "Short", "float"),
          "short",
          List.of("int", "Short", "Integer"),
          "int",
          List.of("long", "Integer", "double"),
          "long",
          List.of("Long"),
          "float",
          List.of("double", "Double"),
          "Short",
          List.of("Integer", "Long"),
          "Integer",
          List.of("Long", "Double"));

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  private final List<Column> columns = new ArrayList<>();

  /** The objects in the order of the root's list. A reference is the id of its target. */
  private final List<Row> rows = new ArrayList<>();

  /** Only a migration may use these names again. */
  private final Set<String> renamedAway = new HashSet<>();

  private Random random;
  private Storage<DynamicStructure> storage;

  private record Column(String owner, String name, Type type) {}

  private record Row(long id, String type, Map<String, Object> values) {
    boolean has(Column column) {
      return column.owner.equals("Base") || type.equals("Sub");
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4})
  void theStoreAgreesWithTheModelAfterEveryStep(long seed) {
    random = new Random(seed);
    reopen();
    for (int step = 0; step < 200; step++) {
      int choice = random.nextInt(20);
      if (columns.isEmpty() || choice < 3) {
        addField();
      } else {
        Column column = pick(columns);
        switch (choice) {
          case 3, 4, 5 -> widen(column);
          case 6 -> rename(column);
          case 7, 8 -> drop(column);
          case 9 -> convertToText(column);
          case 10 -> storage.collectGarbage();
          case 11 -> compactOrRollBack();
          default -> changeData();
        }
      }
      assertAgrees("step " + step);
    }
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  /** Opens with the model's fields in any order. */
  private void reopen() {
    List<Column> shuffled = new ArrayList<>(columns);
    Collections.shuffle(shuffled, random);
    Function<String, List<Field>> fieldsOf =
        owner ->
            shuffled.stream()
                .filter(column -> column.owner.equals(owner))
                .map(column -> new Field(column.name, column.type))
                .toList();
    sandbox.open(
        Schema.builder()
            .define(new Definition.OfStructure("Base", List.of(), fieldsOf.apply("Base")))
            .define(new Definition.OfStructure("Sub", List.of("Base"), fieldsOf.apply("Sub")))
            .structure("Root", new Field("all", Type.of("PList", Type.of("Base"))))
            .build("Root"));
    storage = sandbox.open();
  }

  /** There are few names, so that those of dropped fields come back. */
  private Optional<String> freeName() {
    return Optional.of("f" + random.nextInt(12))
        .filter(name -> columns.stream().noneMatch(column -> column.name.equals(name)));
  }

  private void addField() {
    freeName()
        .ifPresent(
            name -> {
              Column column = new Column(random.nextBoolean() ? "Base" : "Sub", name, pick(TYPES));
              columns.add(column);
              update(column, _ -> defaultOf(column.type));
              if (random.nextBoolean() || renamedAway.contains(name)) {
                storage.migrate(
                    migration -> migration.addField(column.owner, new Field(name, column.type)));
              } else {
                reopen();
              }
            });
  }

  private void widen(Column column) {
    if (WIDER.containsKey(column.type.name())) {
      Type wide = Type.of(pick(WIDER.get(column.type.name())));
      columns.set(columns.indexOf(column), new Column(column.owner, column.name, wide));
      update(column, old -> old == null ? null : as(wide, (Number) old));
      reopen();
    }
  }

  private void rename(Column column) {
    freeName()
        .ifPresent(
            name -> {
              columns.set(columns.indexOf(column), new Column(column.owner, name, column.type));
              rows.stream()
                  .filter(row -> row.has(column))
                  .forEach(row -> row.values.put(name, row.values.remove(column.name)));
              renamedAway.add(column.name);
              storage.migrate(migration -> migration.renameField(column.owner, column.name, name));
            });
  }

  private void drop(Column column) {
    columns.remove(column);
    rows.forEach(row -> row.values.remove(column.name));
    storage.migrate(migration -> migration.dropField(column.owner, column.name));
  }

  private void convertToText(Column column) {
    columns.set(columns.indexOf(column), new Column(column.owner, column.name, Type.of("String")));
    update(column, String::valueOf);
    storage.migrate(
        migration ->
            migration.convertField(
                column.owner, column.name, Type.of("String"), old -> String.valueOf(plain(old))));
  }

  private void compactOrRollBack() {
    if (random.nextBoolean()) {
      sandbox.compact();
      reopen();
    } else {
      assertThatThrownBy(
              () ->
                  storage.migrate(
                      migration -> {
                        migration.addField("Base", new Field("never", Type.of("int")));
                        migration.forEach("Base", object -> object.set("never", 1));
                        throw new IOException("undo");
                      }))
          .hasMessage("undo");
    }
  }

  private void update(Column column, UnaryOperator<Object> change) {
    rows.stream()
        .filter(row -> row.has(column))
        .forEach(row -> row.values.put(column.name, change.apply(row.values.get(column.name))));
  }

  private void changeData() {
    storage.write(
        tx -> {
          List<DynamicStructure> all = objects(tx.root());
          DynamicStructure created = tx.create(random.nextBoolean() ? "Base" : "Sub");
          Row fresh = new Row(created.id(), created.typeName(), new HashMap<>());
          columns.stream()
              .filter(fresh::has)
              .forEach(column -> fresh.values.put(column.name, defaultOf(column.type)));
          all.add(created);
          rows.add(fresh);
          for (int left = random.nextInt(8); left > 0; left--) {
            int index = random.nextInt(rows.size());
            Column column = pick(columns);
            if (rows.get(index).has(column)) {
              Object value = randomValue(column.type, all);
              all.get(index).set(column.name, value);
              rows.get(index).values.put(column.name, plain(value));
            }
          }
          // The first object is the only one referred to, so what leaves the list is garbage.
          if (rows.size() > 1 && random.nextInt(3) == 0) {
            int index = random.nextInt(1, rows.size());
            all.remove(index);
            rows.remove(index);
          }
        });
  }

  private Object randomValue(Type type, List<DynamicStructure> all) {
    if (!type.isPrimitive() && random.nextInt(5) == 0) {
      return defaultOf(type);
    }
    return switch (type.name()) {
      case "PList" -> List.of("element " + random.nextInt());
      case "String" -> "s".repeat(random.nextInt(40));
      case "Base" -> all.getFirst();
      default -> as(type, random.nextLong());
    };
  }

  private static Object defaultOf(Type type) {
    return type.isPrimitive() ? as(type, 0) : type.equals(LIST) ? List.of() : null;
  }

  private static Object as(Type type, Number number) {
    return switch (type.boxed().name()) {
      case "Byte" -> (Object) number.byteValue();
      case "Short" -> (Object) number.shortValue();
      case "Integer" -> (Object) number.intValue();
      case "Long" -> (Object) number.longValue();
      case "Float" -> (Object) number.floatValue();
      default -> (Object) number.doubleValue();
    };
  }

  private static Object plain(Object value) {
    return value instanceof DynamicStructure object
        ? (Object) object.id()
        : value instanceof List<?> list ? List.copyOf(list) : value;
  }

  @SuppressWarnings("unchecked") // The schema declares it so.
  private static List<DynamicStructure> objects(DynamicStructure root) {
    return (List<DynamicStructure>) root.get("all");
  }

  private void assertAgrees(String when) {
    Sandbox.inspect(
        storage,
        root -> {
          List<Row> found = new ArrayList<>();
          for (DynamicStructure object : objects(root)) {
            Map<String, Object> values = new HashMap<>();
            object
                .fields()
                .forEach(field -> values.put(field.name(), plain(object.get(field.name()))));
            found.add(new Row(object.id(), object.typeName(), values));
          }
          assertThat(found).as(when).isEqualTo(rows);
        });
    storage.check().orThrow();
  }
}
