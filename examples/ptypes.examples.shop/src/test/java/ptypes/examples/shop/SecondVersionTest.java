package ptypes.examples.shop;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Field;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.RenamedFrom;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.Unique;
import ptypes.collections.Table;
import ptypes.examples.shop.Messages.Item;
import ptypes.examples.shop.Messages.NewCustomer;
import ptypes.examples.shop.Messages.NewOrder;
import ptypes.examples.shop.Messages.NewProduct;

/** The shop's next release opens the file of this one. */
class SecondVersionTest {
  interface Customer extends Structure {
    @Unique
    String email();

    @RenamedFrom("name")
    String fullName();

    Optional<String> phone(); // New, and empty for the customers so far.
  }

  interface Product extends Structure {
    @Unique
    String sku();

    long cents();

    long stock(); // Wider than it was.
  }

  enum Status {
    OPEN,
    SHIPPED
  }

  interface Order extends Structure {
    @Id
    long id();

    @Indexed
    Status status(); // New, and so is its index.
  }

  interface Root extends Structure {
    Table<Customer> customers();

    Table<Product> products();

    Table<Order> orders();
  }

  private static Storage<Root> open(Path file) {
    return Storage.builder(file)
        .migration(
            "ship the old orders",
            migration -> {
              migration.addType(Status.class);
              migration.addField("Order", new Field("status", Type.of("Status")));
              migration.forEach("Order", order -> order.set("status", "SHIPPED"));
            })
        .open(Root.class);
  }

  @Test
  void theDataIsKept(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("shop.ptypes");
    try (Storage<Model.Root> first = Storage.open(file, Model.Root.class)) {
      Sales sales = new Sales(first);
      sales.register(new NewCustomer("ann@example.org", "Ann"));
      sales.offer(new NewProduct("tea", 450, 5));
      sales.order(new NewOrder("ann@example.org", List.of(new Item("tea", 2))));
    }

    try (Storage<Root> second = open(file);
        var tx = second.beginRead()) {
      Customer ann = tx.root().customers().first().orElseThrow();
      assertThat(ann.fullName()).isEqualTo("Ann");
      assertThat(ann.phone()).isEmpty();
      assertThat(tx.root().products()).map(Product::stock).containsExactly(3L);
      assertThat(tx.root().orders().where(Order::status).is(Status.SHIPPED).count()).isEqualTo(1);
      assertThat(tx.schema().fields("Order")).map(Field::name).contains("lines");
    }
  }

  @Test
  void aNewShopStartsWithTheSecondVersion(@TempDir Path folder) {
    try (Storage<Root> second = open(folder.resolve("shop.ptypes"))) {
      second.write(tx -> assertThat(tx.root().orders().create(_ -> {}).status()).isNull());
    }
  }
}
