package ptypes.tests.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.plugins.BloomStore.call;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.DynamicStructure;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StorageException;
import ptypes.api.TypeUsage;
import ptypes.tests.support.BuiltModules;
import ptypes.tests.support.Checkout;
import ptypes.tests.support.JdkTools;

/** What a type from a plug-in folder gets from the store. */
class PluginFolderTest {
  private static final String RIVAL =
      """
      package rival;

      import java.util.List;
      import ptypes.api.spi.*;

      public class RivalTypes implements TypeProvider, ValueType<Thread.State> {
        public List<ValueType<?>> valueTypes() { return List.of(this); }
        public String name() { return "BloomFilter"; }
        public Class<Thread.State> javaType() { return Thread.State.class; }
        public byte[] encode(Thread.State state) { return new byte[] {(byte) state.ordinal()}; }
        public Thread.State decode(byte[] bytes) { return Thread.State.values()[bytes[0]]; }
      }
      """;

  @TempDir Path folder;
  private BloomStore store;

  @BeforeEach
  void createStore() throws IOException {
    store = new BloomStore(folder.resolve("store"), folder.resolve("plugins"));
    Checkout.bloomPlugin(store.plugins());
    store.create();
  }

  @AfterEach
  void nothingWasLost() {
    store.assertIntact();
  }

  @Test
  void aChangeIsSeenOnceCommittedAndOnlyByLaterReaders() {
    try (Storage<DynamicStructure> storage = store.withPlugin().open();
        var earlier = storage.beginRead()) {
      try (var rolledBack = storage.beginWrite()) {
        assertThat(call(rolledBack.root().get("seen"), "add", -1L)).isTrue();
      }
      storage.write(tx -> call(tx.root().get("seen"), "add", -2L));

      assertThat(call(earlier.root().get("seen"), "mightContain", -2L)).isFalse();
      try (var later = storage.beginRead()) {
        assertThat(call(later.root().get("seen"), "mightContain", -1L)).isFalse();
        assertThat(call(later.root().get("seen"), "mightContain", -2L)).isTrue();
      }
    }
  }

  @Test
  void collectionFreesADroppedFilterAndKeepsALiveOne() {
    try (Storage<DynamicStructure> storage = store.withPlugin().open()) {
      storage.collectGarbage();
      TypeUsage filter =
          storage.usage().stream()
              .filter(row -> row.type().equals("BloomFilter<Long>"))
              .findFirst()
              .orElseThrow();
      assertThat(filter.bytes()).isGreaterThan(7 * 4096);

      storage.write(tx -> tx.root().set("seen", BloomStore.SEEN));
      assertThat(storage.collectGarbage()).isEqualTo(filter.bytes());

      BloomStore.litter(storage);
      assertThat(storage.stats().usedBytes()).as("collected by itself").isLessThan(300_000);
    }
  }

  @Test
  void compactionCarriesItOver() throws IOException {
    try (Storage<DynamicStructure> storage = store.withPlugin().open()) {
      storage.write(tx -> tx.root().set("title", "x".repeat(1_000_000)));
      storage.write(tx -> tx.root().set("title", null));
    }

    store.withPlugin().compact();

    assertThat(Files.size(store.path())).isLessThan(300_000);
  }

  @Test
  void twoProvidersOfOneNameAreBothNamed() throws IOException {
    Map<String, String> files =
        Map.of(
            "rival/RivalTypes.java",
            RIVAL,
            "META-INF/services/ptypes.api.spi.TypeProvider",
            "rival.RivalTypes");
    Path classes =
        JdkTools.compile(folder.resolve("rival"), files, BuiltModules.paths("ptypes.api"));
    Path rivals = JdkTools.jar(folder.resolve("rivals/rival.jar"), classes).getParent();
    Path unborn = folder.resolve("new");

    for (Path path : List.of(store.path(), unborn)) {
      Storage.Builder both = Storage.builder(path).plugins(store.plugins()).plugins(rivals);
      assertThatThrownBy(() -> both.open(BloomStore.SCHEMA))
          .isInstanceOf(SchemaException.class)
          .hasMessageContainingAll("bloom.internal.BloomTypes", "rival.RivalTypes", "BloomFilter")
          .hasMessageContainingAll("bloom.jar", "rival.jar");
    }
    assertThat(unborn).doesNotExist();
  }

  @Test
  void aFolderThatIsGivenTwiceIsNoRivalOfItself() {
    Path again = store.plugins().resolve("../plugins");
    try (Storage<DynamicStructure> storage = store.withPlugin().plugins(again).open()) {
      assertThat(storage.check().uncheckedTypes()).isEmpty();
    }
  }

  @Test
  void aBrokenJarIsNamedOnceItsTypeIsMissed() throws IOException {
    Path broken = Files.createDirectory(folder.resolve("broken"));
    Files.writeString(broken.resolve("bloom.jar"), "half a download");

    try (Storage<DynamicStructure> storage = Storage.builder(store.path()).plugins(broken).open()) {
      assertThatThrownBy(() -> storage.read(tx -> tx.root().get("seen")))
          .isInstanceOf(SchemaException.class)
          .hasMessageContainingAll("BloomFilter is missing", "bloom.jar");
    }
  }

  @Test
  void aMissingFolderIsAnError() {
    Path typo = folder.resolve("plugnis");
    assertThatThrownBy(() -> Storage.builder(store.path()).plugins(typo).open())
        .isInstanceOf(StorageException.class)
        .hasMessageContaining(typo.toString());
  }
}
