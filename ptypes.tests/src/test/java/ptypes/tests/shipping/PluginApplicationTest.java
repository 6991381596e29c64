package ptypes.tests.shipping;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import ptypes.tests.shipping.Application.Launch;
import ptypes.tests.support.BuiltModules;
import ptypes.tests.support.Checkout;
import ptypes.tests.support.ChildJvm;
import ptypes.tests.support.JdkTools;

/** One application with a plug-in, shipped in each way. It may print no warning in any of them. */
class PluginApplicationTest {
  private static final List<String> STRICT =
      List.of("--illegal-native-access=deny", "--sun-misc-unsafe-memory-access=deny");

  private static final String DIRECTIVES =
      """
      requires ptypes.collections;
      requires ptypes.mmap;
      requires ptypes.examples.bloom;
      opens app to ptypes.api;
      """;

  private static final String MAIN =
      """
      package app;

      import module java.base;
      import ptypes.api.*;
      import ptypes.collections.Dict;
      import ptypes.examples.bloom.BloomFilter;

      class Main {
        interface Root extends Structure {
          BloomFilter<Long> seen();
          void seen(BloomFilter<Long> seen);
          Dict<Duration, String> labels();
        }

        static String describe(ReadTransaction<Root> tx) {
          BloomFilter<Long> seen = tx.root().seen();
          return LongStream.range(0, 7000).filter(seen::mightContain).count()
              + " " + seen.mightContain(-1L) + " " + tx.root().labels().get(Duration.ofHours(24));
        }

        static void main(String[] args) throws IOException {
          Path path = Path.of(args[0]);
          Storage.Builder builder = Storage.builder(path);
          if (args.length > 1) {
            builder.plugins(Path.of(args[1]));
          }
          try (Storage<Root> storage = builder.open(Root.class)) {
            try (var earlier = storage.beginRead()) {
              storage.write(tx -> {
                LongStream.range(0, 7000).forEach(tx.root().seen()::add);
                tx.root().labels().put(Duration.ofDays(1), "day");
              });
              IO.println("snapshot: " + describe(earlier));
            }
            try (var tx = storage.beginWrite()) {
              tx.root().seen().add(-1L);
              tx.root().labels().clear();
            }
            IO.println("rolled back: " + storage.read(Main::describe));
            storage.write(tx -> {
              BloomFilter<Long> dropped = tx.create(new TypeToken<BloomFilter<Long>>() {});
              LongStream.range(0, 7000).forEach(dropped::add);
            });
            IO.println("pages collected: " + storage.collectGarbage() / 4096);
            IO.println("kept: " + storage.read(Main::describe));
          }
          long size = Files.size(path);
          builder.compact();
          IO.println("smaller: " + (Files.size(path) < size));
          try (Storage<Root> storage = builder.open(Root.class)) {
            IO.println("compacted: " + storage.read(Main::describe));
            IO.println("check: " + storage.check().problems() + storage.check().uncheckedTypes());
          }
        }
      }
      """;

  private static final String REPORT =
      """
      snapshot: 0 false null
      rolled back: 7000 false day
      pages collected: 7
      kept: 7000 false day
      smaller: true
      compacted: 7000 false day
      check: [][]
      """;

  /** A host that was compiled without the plug-in. */
  private static final String HOST =
      """
      package app;

      import java.nio.file.Path;
      import ptypes.api.Storage;

      class Main {
        static void main(String[] args) {
          Storage.Builder builder = Storage.builder(Path.of(args[0])).plugins(Path.of(args[1]));
          builder.compact();
          try (var storage = builder.open()) {
            storage.write(tx -> tx.root().set("seen", java.util.List.of(1L, 2L)));
            IO.println("pages collected: " + storage.collectGarbage() / 4096);
            IO.println(storage.read(tx -> tx.root().get("seen") + " " + tx.root().get("labels")));
            IO.println("check: " + storage.check().problems() + storage.check().uncheckedTypes());
          }
        }
      }
      """;

  private static final List<Path> PTYPES =
      BuiltModules.paths("ptypes.api", "ptypes.collections", "ptypes.mmap", "ptypes.pkgutil");

  private static Path plugins;
  private static List<Path> libraries;
  private static Application application;
  private static Application host;

  private Path store;

  @BeforeAll
  static void build(@TempDir Path work) throws IOException {
    plugins = work.resolve("plugins");
    libraries = new ArrayList<>(PTYPES);
    libraries.add(Checkout.bloomPlugin(plugins));
    application = Application.build(work.resolve("application"), DIRECTIVES, MAIN, libraries);
    host = Application.build(work.resolve("host"), "requires ptypes.api;", HOST, PTYPES);
  }

  @BeforeEach
  void chooseStore(@TempDir Path folder) {
    store = folder.resolve("store");
  }

  @ParameterizedTest
  @EnumSource
  void runsWithNoFlagAndAHostReadsItsStoreThroughAFolder(Launch launch) throws Exception {
    assertThat(application.run(launch, libraries, List.of(), store).successfulOutput())
        .isEqualTo(REPORT);
    assertThat(host.run(launch, PTYPES, STRICT, store, plugins).successfulOutput())
        .isEqualTo("pages collected: 7\nBloomFilter of 2 elements {PT24H=day}\ncheck: [][]\n");
  }

  @ParameterizedTest
  @EnumSource
  void runsWithoutNativeAccessAndWithASecondCopyOfThePluginInAFolder(Launch launch)
      throws Exception {
    assertThat(application.run(launch, libraries, STRICT, store, plugins).successfulOutput())
        .isEqualTo(REPORT);
  }

  @Test
  void runsInItsOwnImageOfNothingButJavaBase() throws Exception {
    ChildJvm image =
        new ChildJvm(
            JdkTools.jlink(store.resolveSibling("image"), application.with(libraries), "app"));

    assertThat(
            image.run(STRICT.getFirst(), "-m", "app/app.Main", store.toString()).successfulOutput())
        .isEqualTo(REPORT);
    assertThat(image.run("--list-modules").successfulOutput().lines())
        .filteredOn(module -> !module.startsWith("ptypes.") && !module.equals("app"))
        .singleElement()
        .asString()
        .startsWith("java.base");
  }
}
