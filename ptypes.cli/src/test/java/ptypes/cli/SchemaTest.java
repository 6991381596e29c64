package ptypes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.OnDelete;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.collections.Table;

class SchemaTest extends CommandTest {
  /** Compiles the store's Java source, opens the store with it, and returns the root as text. */
  private String openWithGeneratedSource(String expression) throws Exception {
    String source = onStore("schema", "--java", "--package=example").ok();
    String opening = source.lines().filter(l -> l.startsWith("// ")).findFirst().orElseThrow();
    Files.writeString(folder.resolve("Types.java"), source);
    Files.writeString(
        folder.resolve("Probe.java"),
        """
        package example;
        import ptypes.api.Storage;
        public class Probe {
          public static String read(java.nio.file.Path path) {
            try (var storage = %s) {
              return storage.read(tx -> { var root = tx.root(); return "" + %s; });
            }
          }
        }
        """
            .formatted(opening.substring(3), expression));
    Path classes = Javac.compile(folder, "Types.java", "Probe.java");

    String before = onStore("schema").ok();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
      Object result =
          loader.loadClass("example.Probe").getMethod("read", Path.class).invoke(null, store);
      // A wrong name would not fail: it would add a field or a type.
      assertThat(onStore("schema").ok()).isEqualTo(before);
      return (String) result;
    }
  }

  @Test
  void listsTheTypes() {
    csv("name,size\nParis,\nRome,3\n", "--into=cities", "--key=name").ok();

    assertThat(onStore("schema").ok())
        .isEqualTo(
            """
            root structure Root
              cities: Dict<String, CitiesRow>

            structure CitiesRow
              name: String
              size: Long
            """);
  }

  @Test
  void opensAStoreWhateverItsColumnsAreCalled() throws Exception {
    String header =
        "First Name,firstName,class,hashCode,2nd,Größe (m²),東京,%,_,a\\u000ab,\"say \"\"*/\"\"\",A,a,"
            + "toString,getClass,\u001b,yield,😀,"
            + "x".repeat(500);
    csv(header + "\nAda,B,C,D,E,F\n", "--into=2025 list").ok();
    csv("a\n1\n", "--into=wait").ok();

    assertThat(openWithGeneratedSource("root.field2025List().get(0).firstName2()"))
        .isEqualTo("Ada");
  }

  @Test
  void opensAStoreWithEveryKindOfType() throws Exception {
    Zoo.write(store, tx -> tx.root().animals().add(tx.create(Zoo.Bird.class, b -> b.span(2.5))));

    assertThat(openWithGeneratedSource("((Bird) root.animals().get(0)).span()")).isEqualTo("2.5");
  }

  @Test
  void opensAStoreWithSealedTypesArraysAndTimes() throws Exception {
    ValueTypesTest.write(store);

    assertThat(openWithGeneratedSource("root.shapes().getFirst() + root.hits().toString()"))
        .isEqualTo("Circle[radius=1.0]{urn:a=100000000000000000000}");
  }

  @Test
  void takesAStoresOwnTypeForItsOwnWhateverItIsCalled() throws Exception {
    Schema schema =
        Schema.builder()
            .enumeration("Year", "LEAP")
            .record("Period", new Field("year", Type.of("Year")))
            .structure(
                "Root", new Field("p", Type.of("Period")), new Field("d", Type.of("Duration")))
            .build("Root");
    try (Storage<DynamicStructure> storage = Storage.builder(store).open(schema)) {
      storage.write(tx -> tx.root().set("p", Map.of("year", "LEAP")));
    }

    assertThat(openWithGeneratedSource("root.p()")).isEqualTo("Period[year=LEAP]");
    assertThat(get("/p")).isEqualTo("{\"year\":\"LEAP\"}");
  }

  @Test
  void opensAStoreWhoseSchemaWasBuiltInCode() throws Exception {
    Type animal = Type.of("an animal");
    Schema schema =
        Schema.builder()
            .enumeration("enum", "a b", "a-b", "1", "null")
            .record(
                "Record", new Field("hashCode", Type.of("int")), new Field("é é", Type.of("enum")))
            .structure("an animal", new Field("best friend", animal))
            .define(
                new Definition.OfStructure(
                    "Storage",
                    List.of("an animal"),
                    List.of(new Field("best friend", Type.of("Storage")))))
            .container("Herd", Type.of("PList", animal))
            .container("by name", Type.of("SortedList", Type.of("Record")).orderedBy("hashCode"))
            .structure(
                "Structure", new Field("herd", Type.of("Herd")), new Field("b", Type.of("by name")))
            .build("Structure");
    Storage.builder(store).open(schema).close();

    assertThat(openWithGeneratedSource("root.herd().size()")).isEqualTo("0");
  }

  private void createTables() {
    Field name = new Field("name", Type.of("String"));
    Schema schema =
        Schema.builder()
            .structure(
                "Unique",
                new Field("n", Type.of("long")),
                name,
                new Field("boss", Type.of("Unique")))
            .define(new Definition.OfStructure("Chief", List.of("Unique"), List.of()))
            .structure("Root", new Field("t", Type.of("Table", Type.of("Unique"))))
            .index(Index.unique("Unique", "name"))
            .index(Index.of("Unique", "boss", "name").withOnDelete(OnDelete.CASCADE))
            .index(Index.id("Chief", "n"))
            .build("Root");
    try (Storage<DynamicStructure> storage = Storage.builder(store).open(schema)) {
      storage.write(
          tx -> {
            @SuppressWarnings("unchecked") // As the schema says.
            Table<DynamicStructure> table = (Table<DynamicStructure>) tx.root().get("t");
            Stream.of("Bo", "Al").forEach(text -> table.create(row -> row.set("name", text)));
          });
    }
  }

  @Test
  void showsIndexesAndDeclaresThem() throws Exception {
    createTables();
    assertThat(onStore("schema").ok())
        .contains(
            "t: Table<Unique>",
            "  unique index (name)\n  index (boss, name) on delete cascade\n",
            "  id index (n)");
    assertThat(onStore("schema", "--java").ok())
        .contains(
            "  @Unique\n  String name();",
            "@Indexed(value = {\"boss\", \"name\"}, onDelete = OnDelete.CASCADE)\n",
            "  @Id\n  long n();");
    assertThat(openWithGeneratedSource("root.t().where(it -> it.name()).is(\"Al\").count()"))
        .isEqualTo("1");
  }

  @Test
  void theOtherCommandsTakeATableForItsRows() {
    createTables();
    assertThat(onStore("info").ok()).containsPattern(" 1 .* Table<Unique>\n");
    assertThat(get("/t/1/name")).isEqualTo("\"Al\"");
    assertThat(onStore("get", "/t/2").failed(1)).contains("it has 2");
    onStore("compact").ok();
    onStore("check").ok();
    assertThat(onStore("export", "/t", "--format", "csv").ok().lines())
        .containsExactly("n,name,boss", "0,Bo,", "0,Al,");
  }
}
