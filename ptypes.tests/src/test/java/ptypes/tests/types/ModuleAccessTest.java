package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.tests.support.BuiltModules.searchPath;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.tests.support.BuiltModules;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.JdkTools;

/** A program's types in a named module, in child JVMs on the module path. */
class ModuleAccessTest {
  private static final List<Path> PTYPES =
      BuiltModules.paths("ptypes.api", "ptypes.mmap", "ptypes.collections", "ptypes.pkgutil");

  @SuppressWarnings("InlineFormatString") // It reads better beside the other sources.
  private static final String MODEL =
      """
      package app.%1$s;

      import java.lang.invoke.MethodHandles;
      import java.nio.file.Path;
      import java.util.List;
      import ptypes.api.*;

      public class Model {
        %2$s enum Rank { CADET }
        %2$s record Badge(Rank rank, int number) {}
        %2$s interface Root extends Structure {
          Rank rank();   void rank(Rank rank);
          Badge badge(); void badge(Badge badge);
          List<Root> all();
        }

        public static String run(Path path, boolean lend) {
          Storage.Builder builder = Storage.builder(path).durability(Durability.RELAXED);
          try (var storage = (lend ? builder.lookup(MethodHandles.lookup()) : builder).open(Root.class)) {
            storage.write(tx -> tx.root().all().add(tx.create(Root.class, root -> {
              root.rank(Rank.CADET);
              root.badge(new Badge(root.rank(), 7));
            })));
            storage.check().orThrow();
            return storage.read(tx -> tx.root().all().getFirst().badge().toString());
          } catch (SchemaException e) {
            return e.getMessage();
          }
        }
      }
      """;

  private static final String MAIN =
      """
      package app;

      import java.nio.file.Path;

      public class Main {
        public static void main(String[] args) {
          Path folder = Path.of(args[0]);
          System.out.println(app.exported.Model.run(folder.resolve("a"), false));
          System.out.println(app.opened.Model.run(folder.resolve("b"), false));
          System.out.println(app.lent.Model.run(folder.resolve("c"), true));
          System.out.println(app.hidden.Model.run(folder.resolve("d"), false));
          System.out.println(app.shy.Model.run(folder.resolve("e"), false));
        }
      }
      """;

  /** Takes the store's folder, how to load the modules, and their path. */
  private static final String LAUNCHER =
      """
      import java.io.File;
      import java.lang.module.ModuleFinder;
      import java.nio.file.Path;
      import java.util.Set;
      import java.util.stream.Stream;

      public class Launcher {
        public static void main(String[] args) throws Exception {
          var finder = ModuleFinder.of(
              Stream.of(args[2].split(File.pathSeparator)).map(Path::of).toArray(Path[]::new));
          ModuleLayer boot = ModuleLayer.boot();
          var modules = boot.configuration().resolveAndBind(finder, ModuleFinder.of(), Set.of("app"));
          ClassLoader parent = ClassLoader.getSystemClassLoader();
          ModuleLayer layer = args[1].equals("one")
              ? boot.defineModulesWithOneLoader(modules, parent)
              : boot.defineModulesWithManyLoaders(modules, parent);
          layer.findLoader("app").loadClass("app.Main").getMethod("main", String[].class)
              .invoke(null, (Object) args);
        }
      }
      """;

  private static final String WORKS = "Badge[rank=CADET, number=7]";

  @TempDir static Path build;
  private static Path app;
  private static Path launcher;

  @TempDir Path stores;

  @BeforeAll
  static void compile() throws IOException {
    app = compileApp("app", "");
    launcher =
        JdkTools.compile(build.resolve("launcher"), Map.of("Launcher.java", LAUNCHER), List.of());
  }

  private static Path compileApp(String folder, String moreDirectives) throws IOException {
    Map<String, String> files = new HashMap<>();
    Map.of("exported", "public", "opened", "", "lent", "private", "hidden", "public", "shy", "")
        .forEach(
            (name, access) ->
                files.put("app/" + name + "/Model.java", MODEL.formatted(name, access)));
    files.put("app/Main.java", MAIN);
    files.put(
        "module-info.java",
        "module app { requires ptypes.api; exports app; exports app.exported; exports app.shy; opens app.opened to ptypes.api; %s }"
            .formatted(moreDirectives));
    return JdkTools.compile(build.resolve(folder), files, PTYPES);
  }

  private static String withPtypes(Path classes) {
    return searchPath(Stream.concat(PTYPES.stream(), Stream.of(classes)).toList());
  }

  private static List<String> run(String... arguments) throws IOException, InterruptedException {
    String[] all =
        Stream.concat(Stream.of("-XX:TieredStopAtLevel=1"), Stream.of(arguments))
            .toArray(String[]::new);
    return ChildJvm.current().run(all).successfulOutput().lines().toList();
  }

  private static void assertOnlyTheClosedPackagesFail(List<String> lines) {
    assertThat(lines).hasSize(5).startsWith(WORKS, WORKS, WORKS);
    assertThat(lines.get(3))
        .contains("`opens app.hidden to ptypes.api;` to the module-info.java of app");
    assertThat(lines.get(4)).contains("`opens app.shy to ptypes.api;`");
  }

  @Test
  void aClosedPackageGetsTheLineToAddAndThatLineWorks() throws Exception {
    List<String> lines = run("-p", withPtypes(app), "-m", "app/app.Main", stores.toString());
    assertOnlyTheClosedPackagesFail(lines);
    assertThat(stores.resolve("d")).doesNotExist();

    Matcher advice = Pattern.compile("Add the line `(.*?)`").matcher(String.join("\n", lines));
    Path mended =
        compileApp(
            "mended", advice.results().map(found -> found.group(1)).collect(Collectors.joining()));
    assertThat(run("-p", withPtypes(mended), "-m", "app/app.Main", stores.toString()))
        .hasSize(5)
        .containsOnly(WORKS);
  }

  @Test
  void aProgramInAChildLayerOfPtypes() throws Exception {
    assertOnlyTheClosedPackagesFail(
        run(
            "-p",
            searchPath(PTYPES),
            "--add-modules",
            "ptypes.api",
            "-cp",
            launcher.toString(),
            "Launcher",
            stores.toString(),
            "one",
            app.toString()));
  }

  @Test
  void aProgramAndPtypesTogetherInAChildLayer() throws Exception {
    assertOnlyTheClosedPackagesFail(
        run("-cp", launcher.toString(), "Launcher", stores.toString(), "one", withPtypes(app)));
  }

  @Test
  void aLayerWithALoaderForEachModuleNeedsExportsAndSaysSo() throws Exception {
    List<String> lines =
        run("-cp", launcher.toString(), "Launcher", stores.toString(), "many", withPtypes(app));
    assertThat(lines).startsWith(WORKS);
    assertThat(lines.get(1)).contains("public and add `exports app.opened;`");
    assertThat(stores.resolve("b")).doesNotExist();
  }
}
