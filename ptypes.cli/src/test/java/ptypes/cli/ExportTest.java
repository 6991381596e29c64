package ptypes.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ExportTest extends CommandTest {
  private String export(String path, String format) {
    return onStore("export", path, "--format", format).ok();
  }

  /** Numbers the ids, which are arbitrary, in the order of their first mention. */
  private static String renumbered(String text) {
    Map<String, String> ids = new HashMap<>();
    return Pattern.compile("(?<!\\[)\\b\\d+")
        .matcher(text)
        .replaceAll(id -> ids.computeIfAbsent(id.group(), _ -> "#" + (ids.size() + 1)));
  }

  private void writeOneOfEach() {
    Zoo.write(
        store,
        tx -> {
          Zoo zoo = tx.root();
          zoo.tickets().putAll(Map.of(10L, "b", 9L, "a"));
          zoo.menus().put(new Zoo.Place(1, "east"), Zoo.Diet.MEAT);
          zoo.rounds().getOrCreate("a/b~c").addAll(List.of(5, 6));
          zoo.tags().add(new UUID(1, 2));
          zoo.holidays().addAll(List.of(LocalDate.of(2025, 12, 25), LocalDate.of(2025, 1, 1)));
          zoo.alphabetical().add(Zoo.animal(tx, "Yak"));
          zoo.alphabetical().add(Zoo.animal(tx, "Ape"));
          zoo.grid().reshape(2, 3);
          zoo.grid().setInt(5, 7);
          zoo.chain().connect("fox", Zoo.Diet.MEAT, "hen", Double.NaN);
          zoo.logo(new byte[] {1, 2, 3});
          zoo.gate(new Zoo.Place(4, null));
        });
  }

  @Test
  void showsEveryKindOfValue() {
    writeOneOfEach();

    assertThat(get("/tickets")).isEqualTo("{\"9\":\"a\",\"10\":\"b\"}");
    assertThat(get("/menus"))
        .isEqualTo("[{\"key\":{\"row\":1,\"wing\":\"east\"},\"value\":\"MEAT\"}]");
    assertThat(get("/tags")).isEqualTo("[\"00000000-0000-0001-0000-000000000002\"]");
    assertThat(get("/holidays")).isEqualTo("[\"2025-01-01\",\"2025-12-25\"]");
    assertThat(get("/grid")).isEqualTo("[[0,0,0],[0,0,7]]");
    assertThat(get("/chain"))
        .isEqualTo(
            "{\"nodes\":[\"fox\",\"hen\"],\"edges\":"
                + "[{\"from\":\"fox\",\"type\":\"MEAT\",\"to\":\"hen\",\"value\":\"NaN\"}]}");
    assertThat(get("/logo")).isEqualTo("\"AQID\"");
    assertThat(get("/gate")).isEqualTo("{\"row\":4,\"wing\":null}");
    assertThat(get("/byName")).isEqualTo("{}");
    assertThat(onStore("export").ok()).isEqualTo(onStore("get", "/").ok()).contains("AQID");
  }

  @Test
  void followsAPointerIntoEveryKindOfValue() {
    writeOneOfEach();

    assertThat(get("/tickets/10")).isEqualTo("\"b\"");
    assertThat(get("/menus/0/key/wing")).isEqualTo("\"east\"");
    assertThat(get("/rounds/a~1b~0c/1")).isEqualTo("6");
    assertThat(get("/holidays/1")).isEqualTo("\"2025-12-25\"");
    assertThat(get("/alphabetical/0/name")).isEqualTo("\"Ape\"");
    assertThat(get("/grid/1/2")).isEqualTo("7");
    assertThat(get("/chain/edges/0/to")).isEqualTo("\"hen\"");
  }

  @Test
  void saysWhereAPointerLeadsNowhere() {
    writeOneOfEach();

    assertThat(onStore("get", "/nope").failed(1)).contains("the root has no field", "\"animals\"");
    assertThat(onStore("get", "/tickets/x").failed(1)).contains("/tickets has no key \"x\"");
    assertThat(onStore("get", "/animals/2").failed(1)).contains("it has 2, numbered from 0");
    assertThat(onStore("get", "/animals/01").failed(1)).contains("no element");
    assertThat(onStore("get", "/grid/2").failed(1)).contains("no element");
    assertThat(onStore("get", "/animals/0/friend/name").failed(1)).contains("friend is null");
    assertThat(onStore("get", "animals").failed(2)).contains("/animals");
    assertThat(onStore("get", "/a~2").failed(2)).contains("~0");
  }

  @Test
  void writesRowsOfEveryKindOfCollection() {
    writeOneOfEach();

    assertThat(export("/tickets", "csv")).isEqualTo("key,value\n9,a\n10,b\n");
    assertThat(export("/rounds", "jsonl")).isEqualTo("{\"key\":\"a/b~c\",\"value\":[5,6]}\n");
    assertThat(export("/rounds", "csv")).isEqualTo("key,value\na/b~c,\"[5,6]\"\n");
    assertThat(export("/holidays", "csv")).isEqualTo("value\n2025-01-01\n2025-12-25\n");
    assertThat(export("/grid", "jsonl")).isEqualTo("[0,0,0]\n[0,0,7]\n");
    assertThat(export("/chain/edges", "csv")).isEqualTo("from,type,to,value\nfox,MEAT,hen,NaN\n");
    assertThat(export("/gate", "csv")).isEqualTo("row,wing\n4,\n");
    assertThat(onStore("export", "--format=csv").failed(2)).contains("/animals", "/tickets");
  }

  @Test
  void addsAKeyColumnOnlyWhereNoFieldHoldsTheKey() {
    Zoo.write(store, tx -> tx.root().byName().put("Ape", Zoo.animal(tx, "Ape")));
    assertThat(export("/byName", "csv")).doesNotContain("key");

    Zoo.write(store, tx -> tx.root().byName().put("Moo", Zoo.animal(tx, "Yak")));
    assertThat(export("/byName", "csv")).startsWith("key,").contains("\nMoo,");
  }

  @Test
  void namesASubtype() {
    Zoo.write(store, tx -> tx.root().animals().add(tx.create(Zoo.Bird.class, b -> b.span(2.5))));

    assertThat(get("/animals/0")).startsWith("{\"$type\":\"Bird\",").endsWith("\"span\":2.5}");
    assertThat(export("/animals", "csv")).startsWith("$type,").endsWith(",span\nBird,,,2.5\n");
  }

  @Test
  void writesEachObjectOfACycleOnceAndInItsList() {
    Zoo.write(
        store,
        tx -> {
          Zoo.Animal ape = Zoo.animal(tx, "Ape");
          ape.friend(Zoo.animal(tx, "Yak"));
          ape.friend().friend(ape);
        });
    String ape = "{\"$id\":#1,\"name\":\"Ape\",\"friend\":{\"$ref\":#2}}";
    String yak = "{\"$id\":#2,\"name\":\"Yak\",\"friend\":{\"$ref\":#1}}";

    assertThat(renumbered(get("/animals"))).isEqualTo("[" + ape + "," + yak + "]");
    assertThat(renumbered(export("/animals", "jsonl"))).isEqualTo(ape + "\n" + yak + "\n");
    assertThat(renumbered(export("/animals", "csv")))
        .isEqualTo(
            "$id,name,friend,span\n#1,Ape,\"{\"\"$ref\"\":#2}\",\n#2,Yak,\"{\"\"$ref\"\":#1}\",\n");
    assertThat(renumbered(get("/animals/0")))
        .isEqualTo(
            "{\"$id\":#1,\"name\":\"Ape\",\"friend\":{\"name\":\"Yak\",\"friend\":{\"$ref\":#1}}}");
  }

  @Test
  void marksASharedListAndKeepsStoredNamesApartFromTheMarks() {
    Zoo.write(
        store,
        tx -> {
          tx.root().rounds().getOrCreate("$ref").add(1);
          tx.root().rounds().put("b", tx.root().rounds().get("$ref"));
        });

    assertThat(renumbered(get("/rounds")))
        .contains("\"$$ref\":{", "{\"$id\":#1,\"$values\":[1]}", "{\"$ref\":#1}");
  }

  @Test
  void writesALongChainInLinearSpace() {
    int length = 50_000;
    Zoo.write(
        store,
        tx -> {
          Zoo.Animal last = Zoo.animal(tx, "link");
          for (int i = 1; i < length; i++) {
            last.friend(tx.create(Zoo.Animal.class, next -> next.name("link")));
            last = last.friend();
          }
        });

    String json = export("/animals", "json");
    assertThat(json.lines().filter(line -> line.contains("link")).count()).isEqualTo(length);
    assertThat(json.length()).isLessThan(300 * length);
  }

  @Test
  void keepsControlCharactersFromTheTerminal() {
    String hostile = "\u001b[2J\u009b\u007f\r\u202e\ud800" + "😀".repeat(9_000);
    Zoo.write(store, tx -> tx.root().tickets().put(1L, hostile));
    csv("\u001b]0;x\u0007\n1\n", "--into=\u001bt").ok();

    assertThat(get("/tickets/1")).startsWith("\"\\u001B[2J\\u009b\\u007f\\r\\u202e\\ud800😀");
    assertThat(get("/tickets/1")).contains("😀".repeat(9_000));
    assertThat(
            List.of(
                onStore("export").ok(),
                export("/tickets", "csv"),
                export("/\u001bt", "csv"),
                onStore("schema").ok(),
                onStore("schema", "--java").ok(),
                onStore("info").ok(),
                onStore("get", "/absent").failed(1)))
        .noneMatch(Pattern.compile("[\\p{Cc}\\p{Cf}&&[^\n]]").asPredicate());
  }

  @Test
  void exportsFormulasAsTextUnlessAskedForTheExactBytes() {
    String content = "=h,n\n=1+1,-5\n+1,-6\n-A1,7\n@SUM(A1),8\n =2,9\n-5,1\n\"a;=3\",2\n";
    csv(content).ok();

    Outcome safe = onStore("export", "--format=csv");
    assertThat(safe.ok())
        .isEqualTo("'=h,n\n'=1+1,-5\n'+1,-6\n'-A1,7\n'@SUM(A1),8\n' =2,9\n-5,1\n\"a;=3\",2\n");
    assertThat(safe.err()).contains("6 cells", "--exact");
    assertThat(onStore("export", "--format=csv", "--exact").ok()).isEqualTo(content);
  }
}
