package ptypes.tests.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Id;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.Dict;
import ptypes.collections.SortedDict;
import ptypes.collections.Table;
import ptypes.tests.support.ChildJvm;

/** A new JVM's time to its first get goes into loading classes, so the engine loads few. */
class OpeningTest {
  public record Place(int floor, String room) {}

  public interface Agent extends Structure {
    @Id
    long id();

    @Unique
    String getName();

    void setName(String name);

    Place place();

    Instant seen();
  }

  public interface Root extends Structure {
    Dict<String, Agent> byCode();

    Table<Agent> agents();

    SortedDict<String, Long> scores();
  }

  static final class FirstGet {
    private FirstGet() {}

    public static void main(String[] args) {
      try (Storage<Root> storage = Storage.open(Path.of(args[0]), Root.class);
          ReadTransaction<Root> tx = storage.beginRead()) {
        System.out.println(tx.root().byCode().get("007").getName());
      }
    }
  }

  @Test
  void theFirstGetLoadsNothingThatItDoesNotUse(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("store");
    try (Storage<Root> storage = Storage.open(file, Root.class)) {
      storage.write(
          tx -> tx.root().byCode().put("007", tx.root().agents().create(a -> a.setName("Bond"))));
    }

    List<String> lines =
        ChildJvm.current()
            .run(
                "-Xlog:class+load:stdout:none",
                "-cp",
                System.getProperty("java.class.path"),
                FirstGet.class.getName(),
                file.toString())
            .successfulOutput()
            .lines()
            .map(line -> line.replaceFirst(" source: .*", ""))
            .toList();

    assertThat(lines).contains("Bond", "ptypes.api.catalog.Catalog");
    assertThat(lines.subList(0, lines.indexOf("Bond")))
        .noneMatch(
            name ->
                name.matches("ptypes\\.api\\.(scan|catalog|codec|provider|binding)\\..*Lambda.*"))
        .noneMatch(name -> name.matches("ptypes\\.collections\\.(tree|index|planner|query)\\..*"))
        .doesNotContain(
            "java.lang.invoke.StringConcatFactory",
            "java.lang.runtime.ObjectMethods",
            "java.lang.runtime.SwitchBootstraps",
            "java.util.Formatter",
            "java.util.regex.Pattern",
            "java.util.stream.IntPipeline",
            "ptypes.api.codec.UuidCodec",
            "ptypes.collections.sorted.SortedSetFormat");
  }
}
