package ptypes.tests.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.tests.shipping.Application.Launch;
import ptypes.tests.support.BuiltModules;

/** The compiler cannot notice these gaps, so the message at run time has to name the module. */
class MissingModuleTest {
  /** Prints, for each way to need a module, the failure or else "opened". */
  private static final String MAIN =
      """
      package app;

      import java.nio.file.Path;
      import ptypes.api.*;

      public class Main {
        public interface Counter extends Structure { long count(); }
        public interface Plain extends Structure { java.util.List<String> names(); }
        public interface Named extends Structure { ptypes.collections.PList<String> names(); }

        static void main(String[] args) {
          Path path = Path.of(args[0]);
          Field names = new Field("names", Type.of("PList", Type.of("String")));
          attempt(() -> Storage.open(path.resolve("counter"), Counter.class).close());
          attempt(() -> Storage.open(path.resolve("plain"), Plain.class).close());
          attempt(() -> Storage.open(path.resolve("named"), Named.class).close());
          attempt(() -> Storage.builder(path.resolve("built"))
              .open(Schema.builder().structure("Root", names).build("Root")).close());
          attempt(() -> {
            try (var storage = Storage.open(path.resolve("plain"))) {
              storage.read(tx -> tx.root().get("names"));
            }
          });
        }

        static void attempt(Runnable use) {
          try {
            use.run();
            IO.println("opened");
          } catch (StorageException e) {
            IO.println(e.getMessage());
          }
        }
      }
      """;

  private static final List<Path> ALL =
      BuiltModules.paths("ptypes.api", "ptypes.collections", "ptypes.mmap", "ptypes.pkgutil");

  private static Application application;

  @TempDir Path folder;

  @BeforeAll
  static void build(@TempDir Path work) throws IOException {
    String directives = "requires ptypes.api; requires static ptypes.collections; exports app;";
    application = Application.build(work, directives, MAIN, ALL);
  }

  private List<String> runWithout(String module, Launch launch) throws Exception {
    List<Path> rest = ALL.stream().filter(path -> !path.equals(BuiltModules.path(module))).toList();
    return application.run(launch, rest, List.of(), folder).successfulOutput().lines().toList();
  }

  @ParameterizedTest
  @EnumSource
  void withoutMmapNoStoreOpens(Launch launch) throws Exception {
    assertThat(runWithout("ptypes.mmap", launch))
        .hasSize(5)
        .allSatisfy(line -> assertThat(line).contains("Add the module ptypes.mmap"));
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @EnumSource
  void withoutCollectionsOnlyAStoreThatHasNoneOpens(Launch launch) throws Exception {
    assertThat(application.run(launch, ALL, List.of(), folder).successfulOutput())
        .isEqualTo("opened\n".repeat(5));
    Files.delete(folder.resolve("built")); // Once it exists, it opens without its lists.

    List<String> lines = runWithout("ptypes.collections", launch);

    assertThat(lines).hasSize(5).startsWith("opened");
    assertThat(lines.subList(1, 5))
        .allSatisfy(line -> assertThat(line).contains("Add the module ptypes.collections"));
  }

  /** A build tool puts it there when the program's module does not require it. */
  @ParameterizedTest
  @ValueSource(strings = {"ptypes.collections", "ptypes.mmap"})
  void aLibraryOnTheClassPathServesModules(String module) throws Exception {
    Path library = BuiltModules.path(module);
    List<Path> modules = ALL.stream().filter(path -> !path.equals(library)).toList();
    List<String> flags = List.of("--class-path", library.toString());

    assertThat(application.run(Launch.MODULE_PATH, modules, flags, folder).successfulOutput())
        .isEqualTo("opened\n".repeat(5));
  }
}
