package ptypes.tests.plugins;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.TypeUsage;
import ptypes.tests.support.Checkout;

/** Each test uses a store without its plug-in, and then finds all of the plug-in's data with it. */
class MissingProviderTest {
  /** A program that knows one of the store's fields, and adds one. */
  interface Root extends Structure {
    String title();

    long visits();

    void visits(long visits);
  }

  @TempDir Path folder;
  private BloomStore store;

  @BeforeEach
  void installPlugin() throws IOException {
    store = new BloomStore(folder.resolve("store"), folder.resolve("plugins"));
    Checkout.bloomPlugin(store.plugins());
  }

  private static void assertMisses(String type, ThrowingCallable use) {
    assertThatThrownBy(use)
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("The type " + type + " is missing", "plug-in folder");
  }

  @Test
  void onlyTheMissingTypesAreOutOfReach() {
    store.create();
    try (Storage<DynamicStructure> storage = Storage.open(store.path())) {
      storage.write(
          tx -> {
            DynamicStructure root = tx.root();
            assertMisses("BloomFilter", () -> root.get("seen"));
            assertMisses("BloomFilter", () -> root.set("seen", List.of(1L)));
            assertMisses("Duration", () -> root.get("timeout"));
            assertMisses("Duration", () -> root.set("timeout", BloomStore.TIMEOUT.negated()));
            Map<?, ?> labels = root.get("labels", Map.class);
            assertMisses("Duration", () -> labels.remove(BloomStore.TIMEOUT));
            assertThat(labels.size()).isEqualTo(500);
            root.set("title", root.get("title") + " by day");
          });
      Object title = storage.read(tx -> tx.root().get("title"));
      assertThat(title).isEqualTo("visits by day");
    }
    store.assertIntact();
  }

  @Test
  void aProgramThatDoesNotDeclareThemNeedsNoPlugin() {
    store.create();
    try (Storage<Root> storage = Storage.open(store.path(), Root.class)) {
      storage.write(tx -> tx.root().visits(3));
      String read = storage.read(tx -> tx.root().title() + tx.root().visits());
      assertThat(read).isEqualTo("visits3");
    }
    store.assertIntact();
  }

  @Test
  void noNewStoreIsMadeWithThem() {
    assertThatThrownBy(() -> Storage.builder(store.path()).open(BloomStore.SCHEMA))
        .isInstanceOf(SchemaException.class)
        .hasMessageFindingMatch("The type (BloomFilter|Duration) is missing");
    assertThat(store.path()).doesNotExist();
  }

  @Test
  void checkAndUsageSayWhatTheyCouldNotSee() {
    store.create();
    try (Storage<DynamicStructure> storage = Storage.open(store.path())) {
      assertThat(storage.check().problems()).isEmpty();
      assertThat(storage.check().uncheckedTypes()).contains("BloomFilter<Long>");
      assertThat(storage.usage()).map(TypeUsage::type).contains("BloomFilter<Long>");
    }
  }

  @Test
  void nothingIsCollectedUntilThePluginIsBack() {
    store.create();
    try (Storage<DynamicStructure> storage = Storage.open(store.path())) {
      BloomStore.litter(storage);
      assertMisses("BloomFilter", storage::collectGarbage);
      assertThat(storage.stats().usedBytes()).isGreaterThan(1_000_000);
    }
    store.assertIntact();

    try (Storage<DynamicStructure> storage = store.withPlugin().open()) {
      assertThat(storage.collectGarbage()).isGreaterThan(900_000);
    }
    store.assertIntact();
  }

  @Test
  void compactionIsRefusedAndLeavesNoTrace() throws IOException {
    store.create();
    byte[] before = Files.readAllBytes(store.path());

    assertMisses("BloomFilter", () -> Storage.compact(store.path()));

    assertThat(store.path()).hasBinaryContent(before);
    assertThat(folder.toFile().list()).containsOnly("store", "store.lock", "plugins");
  }

  @Test
  void aBackupIsWhole() {
    store.create();
    Path copy = folder.resolve("copy");
    try (Storage<DynamicStructure> storage = Storage.open(store.path())) {
      storage.backup(copy);
    }
    new BloomStore(copy, store.plugins()).assertIntact();
  }

  @Test
  void aMigrationOfOtherFieldsKeepsThem() {
    store.create();
    try (Storage<DynamicStructure> storage = Storage.open(store.path())) {
      storage.migrate(
          migration -> {
            migration.addField("Root", new Field("owner", Type.of("String")));
            migration.dropField("Root", "title");
            migration.renameField("Root", "seen", "met");
            migration.renameField("Root", "met", "seen");
            migration.renameType("Root", "Top");
            migration.root().set("owner", "Ann");
          });
      BloomStore.litter(storage);
    }
    store.assertIntact();
  }

  @Test
  void aMigrationThatMustSeeEveryObjectIsRefusedWhole() {
    store.create();
    List<Storage.Update<Migration, RuntimeException>> walks =
        List.of(
            migration -> migration.forEach("Note", note -> note.set("text", "")),
            migration -> migration.convertField("Note", "text", Type.of("int"), _ -> 0),
            migration -> {
              migration.dropField("Root", "notes");
              migration.dropType("Note");
            });
    try (Storage<DynamicStructure> storage = Storage.open(store.path())) {
      for (var walk : walks) {
        assertMisses("BloomFilter", () -> storage.migrate(walk));
        assertThat(storage.schema().definitions()).isEqualTo(BloomStore.SCHEMA.definitions());
      }
    }
    store.assertIntact();
  }

  @Test
  void droppingTheFieldIsTheWayToDoWithoutThePlugin() {
    store.create();
    try (Storage<DynamicStructure> storage = Storage.open(store.path())) {
      storage.migrate(migration -> migration.dropField("Root", "seen"));
      assertThat(storage.collectGarbage()).isGreaterThan(7 * 4096);
    }
    store.assertValuesIntact("labels", "ordered");
  }

  @Test
  void valuesAreCollectedAroundAndCompactedWithoutTheirProvider() {
    store.createWithValues();
    try (Storage<DynamicStructure> storage = Storage.open(store.path())) {
      BloomStore.litter(storage);
      assertThat(storage.stats().usedBytes()).isLessThan(300_000);
      assertThat(storage.check().problems()).isEmpty();
      storage.migrate(migration -> migration.dropField("Root", "ordered"));
    }
    Storage.compact(store.path());
    store.assertValuesIntact("labels");
  }

  @Test
  void aTreeIsRebuiltWithoutDecodingItsKeys() {
    store.createWithValues();

    Storage.compact(store.path());

    assertThat(folder.toFile().list()).containsOnly("store", "store.lock", "plugins");
    store.assertValuesIntact("labels", "ordered");
  }
}
