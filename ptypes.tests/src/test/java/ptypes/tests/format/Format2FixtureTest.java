package ptypes.tests.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.format.Format2Contents.CUSTOMERS;
import static ptypes.tests.format.Format2Contents.ORDERS;
import static ptypes.tests.format.Format2Contents.email;
import static ptypes.tests.support.Sandbox.inspect;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Index;
import ptypes.api.OnDelete;
import ptypes.api.ReadTransaction;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.TypeProvider;
import ptypes.collections.DuplicateKeyException;
import ptypes.collections.ReferencedRowException;
import ptypes.collections.Table;
import ptypes.collections.provider.CollectionTypes;
import ptypes.mmap.format.Header;
import ptypes.tests.format.Format2.Customer;
import ptypes.tests.format.Format2.Order;
import ptypes.tests.format.Format2.Shop;
import ptypes.tests.support.Fixtures;
import ptypes.tests.support.Formats;

/**
 * A store that release 0.2.0 wrote with {@link Format2Contents#write} opens in every later release.
 * If this fails, the code is wrong: the fixture is never written again.
 */
class Format2FixtureTest {
  private final ClassLoader usualLoader = Thread.currentThread().getContextClassLoader();

  @TempDir Path folder;
  private Path store;
  private URLClassLoader plugin;

  @BeforeEach
  void unpackAndInstallPlugin() throws IOException {
    store = Fixtures.unpack("format/format-2.ptypes", folder.resolve("format-2.ptypes"));
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(
        services.resolve(TypeProvider.class.getName()), Format2.Plugin.class.getName());
    plugin = new URLClassLoader(new URL[] {folder.toUri().toURL()}, usualLoader);
    Thread.currentThread().setContextClassLoader(plugin);
  }

  @AfterEach
  void removePlugin() throws IOException {
    Thread.currentThread().setContextClassLoader(usualLoader);
    plugin.close();
  }

  private static void verify(Path path) {
    try (Storage<Shop> storage = Format2Contents.open(Storage.builder(path).readOnly())) {
      inspect(storage, Format2Contents::verify);
    }
    verifyValues(path);
  }

  private static void verifyValues(Path path) {
    try (Storage<DynamicStructure> storage = Storage.builder(path).readOnly().open()) {
      inspect(storage, root -> Format2Values.ALL.forEach(values -> values.verify(root)));
      storage.check().orThrow();
    }
  }

  @Test
  void readsWholeAndStaysUnchanged() throws IOException {
    byte[] before = Files.readAllBytes(store);
    verify(store);
    assertThat(Files.readAllBytes(store)).isEqualTo(before);
  }

  @Test
  void readsWholeAfterCompaction() {
    Storage.compact(store);
    verify(store);
  }

  @Test
  void readsWholeAfterItsCollectionHasEnded() {
    try (Storage<Shop> storage = Format2Contents.open(Storage.builder(store))) {
      assertThat(Format2Contents.isFreeingObjects(storage)).isTrue();
      try (ReadTransaction<Shop> tx = storage.beginRead()) {
        for (Order order : tx.root().orders()) {
          assertThat(tx.ref(order).resolve(tx)).as("a row, which is not condemned").contains(order);
        }
      }
      assertThat(storage.collectGarbage()).isPositive();
      assertThat(Format2Contents.isFreeingObjects(storage)).isFalse();
      assertThat(storage.collectGarbage()).isZero();
    }
    verify(store);
  }

  @Test
  void takesWritesByTheRulesInTheFile() {
    // Without the interfaces, only the file can know of the indexes and their rules.
    try (Storage<DynamicStructure> storage = Storage.open(store)) {
      storage.write(
          tx -> {
            Table<?> customers = tx.root().get("customers", Table.class);
            Table<?> orders = tx.root().get("orders", Table.class);
            DynamicStructure first = (DynamicStructure) customers.find(1).orElseThrow();
            assertThatThrownBy(() -> first.set("email", email(1)))
                .isInstanceOf(DuplicateKeyException.class);
            assertThatThrownBy(() -> orders.remove(orders.find(1).orElseThrow()))
                .isInstanceOf(ReferencedRowException.class);
            first.set("email", "first@example.org");
            first.get("remarks", Table.class).clear();
            customers.remove(customers.find(CUSTOMERS).orElseThrow());
            orders.create(_ -> {});
          });
    }
    try (Storage<Shop> storage = Format2Contents.open(Storage.builder(store))) {
      inspect(
          storage,
          shop -> {
            Table<Order> orders = shop.orders();
            assertThat(shop.customers().where(Customer::getEmail).is("first@example.org").first())
                .isEqualTo(shop.customers().find(1));
            assertThat(orders.size()).isEqualTo(ORDERS - ORDERS / CUSTOMERS + 1);
            assertThat(orders.where(Order::referrer).isNotNull().count()).isZero();
            assertThat(orders.toList().getLast().id()).isEqualTo(ORDERS + 2);
          });
    }
    verifyValues(store);
  }

  @Test
  void thisReleaseWritesTheSameContents() throws IOException {
    Path fresh = folder.resolve("fresh");
    Format2Contents.write(fresh);
    verify(fresh);
  }

  /** What is added to any of these needs a new fixture, and this test must then read that too. */
  @Test
  void theFixturesHaveAllThatCanBeStored() throws IOException {
    assertThat(Formats.of(store)).isEqualTo(Header.FORMAT_VERSION);
    Schema schema = schemaOf(store);
    Schema older = schemaOf(Fixtures.unpack("format/format-1.ptypes", folder.resolve("older")));
    assertThat(schema.indexes()).extracting(Index::kind).contains(Index.Kind.values());
    assertThat(schema.indexes()).extracting(Index::onDelete).contains(OnDelete.values());

    List<String> indexed = new ArrayList<>();
    for (Format2Values values : Format2Values.ALL) {
      indexed.addAll(namesIn(schema, schema.fields(values.name("Row")).getFirst().type()));
    }
    assertThat(indexed).containsAll(Builtins.names());

    List<String> held = new ArrayList<>();
    List<Class<?>> kinds = new ArrayList<>();
    for (Schema each : List.of(schema, older)) {
      each.fields(each.rootType()).forEach(field -> held.add(field.type().name()));
      each.definitions().forEach(definition -> kinds.add(definition.getClass()));
    }
    assertThat(new CollectionTypes().containerTypes()).map(ContainerType::name).isSubsetOf(held);
    assertThat(kinds).contains(Definition.class.getPermittedSubclasses());
  }

  /** Returns the name of a type, or for a record those of its components' types. */
  private static List<String> namesIn(Schema schema, Type type) {
    return schema.definition(type.name()).orElse(null) instanceof Definition.OfRecord record
        ? record.components().stream().map(component -> component.type().name()).toList()
        : List.of(type.name());
  }

  private static Schema schemaOf(Path path) {
    try (Storage<?> storage = Storage.builder(path).readOnly().open()) {
      return storage.schema();
    }
  }
}
