package ptypes.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code set} and {@code delete}. */
class EditTest extends CommandTest {
  @BeforeEach
  void fill() {
    Zoo.write(
        store,
        tx -> {
          Zoo zoo = tx.root();
          zoo.tickets().putAll(Map.of(1L, "a", 2L, "b"));
          zoo.rounds().getOrCreate("a/b").addAll(List.of(5, 6));
          zoo.alphabetical().add(Zoo.animal(tx, "Ape"));
          zoo.alphabetical().add(Zoo.animal(tx, "Yak"));
          zoo.grid().reshape(1, 1);
          zoo.gate(new Zoo.Place(4, "east"));
        });
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          set /tickets/1 "z" => /tickets => {"1":"z","2":"b"}
          set /tickets/3 "c" => /tickets => {"1":"a","2":"b","3":"c"}
          set /tickets {"9":"n"} => /tickets => {"9":"n"}
          set /rounds/a~1b/0 -7 => /rounds => {"a/b":[-7,6]}
          set /rounds/a~1b/- 8 => /rounds => {"a/b":[5,6,8]}
          set /gate/ROW 5 => /gate => {"row":5,"wing":"east"}
          set /gate null => /gate => null
          set /holidays/- "2025-01-01" => /holidays => ["2025-01-01"]
          set /animals/0 {"$type":"Bird","span":2.5} => /animals/0/span => 2.5
          set /alphabetical/0/name "Zebu" => /alphabetical/0/name => "Yak"
          delete /tickets/1 => /tickets => {"2":"b"}
          delete /tickets => /tickets => {}
          delete /rounds/a~1b/0 => /rounds => {"a/b":[6]}
          delete /gate/wing => /gate => {"row":4,"wing":null}
          delete /alphabetical/0 => /alphabetical/0/name => "Yak"
          delete /alphabetical => /alphabetical => []
          """)
  void changesEveryKindOfPlace(String line, String path, String expected) {
    assertThat(command(line).ok()).isEmpty();

    assertThat(get(path)).isEqualTo(expected);
    onStore("check").ok();
    Zoo.write(store, _ -> {});
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
          set /gate/row 1.5 => 1 => is not a whole number
          set /gate/row null => 1 => cannot be empty
          set /gate {"floor":1} => 1 => "floor", with no field
          set /tickets/x "a" => 1 => the key "x" is not a number
          set /tickets/1 null => 1 => holds no null
          set /rounds/a~1b/2 1 => 1 => it has 2, numbered from 0
          set /rounds/new/0 1 => 1 => has no key "new"
          set /rounds {"a":[1],"b":["x"]} => 1 => is not a number
          set /animals/0 {"$type":"Zoo"} => 1 => which is no Animal
          set /grid/0/0 1 => 1 => only a program
          set /nope 1 => 1 => has no field "nope"
          set / {} => 1 => one of the root
          set /tickets/1 Paris => 2 => needs its double quotes
          set /tickets/1 {"a": => 2 => is not JSON
          delete /tickets/7 => 1 => has no key "7"
          delete /animals/- => 1 => has no element
          delete /gate/row => 1 => cannot be empty
          delete /grid => 1 => cannot delete /grid
          delete / => 1 => one of the root
          """)
  void refusesAndChangesNothing(String line, int status, String message) {
    String before = get("");

    assertThat(command(line).failed(status)).contains(message);
    assertThat(get("")).isEqualTo(before);
  }

  private Outcome command(String line) {
    List<String> words = List.of(line.split(" "));
    return onStore(words.getFirst(), words.subList(1, words.size()).toArray(String[]::new));
  }

  @Test
  void readsTheValueFromStandardInput() {
    run(new ByteArrayInputStream("\"é\"\n".getBytes(UTF_8)), "set", store, "/tickets/1", "-").ok();

    assertThat(get("/tickets/1")).isEqualTo("\"é\"");
  }

  @Test
  void dropsAnImportedCollectionWithItsTypes() {
    String before = onStore("schema").ok();
    jsonl("{\"o\":{\"ps\":[{\"n\":1}]},\"k\":1}", "--index=k").ok();
    onStore("delete", "/t").ok();

    assertThat(onStore("schema").ok()).isEqualTo(before);
    assertThat(csv("a\n1\n").ok()).contains("PList<TRow>");
  }

  @Test
  void createsNoStore() {
    assertThat(ptypes("set", folder.resolve("absent"), "/a", "1").failed(1)).contains("absent");
    assertThat(folder.resolve("absent")).doesNotExist();
  }
}
