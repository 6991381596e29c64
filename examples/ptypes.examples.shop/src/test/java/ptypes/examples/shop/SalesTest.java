package ptypes.examples.shop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import ptypes.api.Storage;
import ptypes.api.WriteTransaction;
import ptypes.examples.shop.Messages.Item;
import ptypes.examples.shop.Messages.NewCustomer;
import ptypes.examples.shop.Messages.NewOrder;
import ptypes.examples.shop.Messages.NewProduct;
import ptypes.examples.shop.Messages.Receipt;
import ptypes.examples.shop.Model.Product;
import ptypes.examples.shop.Model.Root;

class SalesTest {
  private final Storage<Root> storage = Storage.temporary(Root.class);
  private final Sales sales = new Sales(storage);

  @BeforeEach
  void stockUp() {
    sales.register(new NewCustomer("ann@example.org", "Ann"));
    sales.offer(new NewProduct("tea", 450, 5));
    sales.offer(new NewProduct("cup", 900, 1));
  }

  @AfterEach
  void close() {
    storage.close();
  }

  @Test
  void anOrderThatFailsTakesNothing() {
    var order = new NewOrder("ann@example.org", List.of(new Item("tea", 2), new Item("cup", 2)));

    assertThatThrownBy(() -> sales.order(order)).hasMessage("only 1 of cup are left");

    try (var tx = storage.beginRead()) {
      assertThat(tx.root().products()).map(Product::stock).containsExactly(5, 1);
      assertThat(tx.root().orders().count()).isZero();
    }
  }

  @Test
  void theLatestOrderComesFirst() throws Exception {
    Receipt first = sales.order(new NewOrder("ann@example.org", List.of(new Item("tea", 2))));
    Receipt second = sales.order(new NewOrder("ann@example.org", List.of(new Item("cup", 1))));

    assertThat(sales.latestOrders("ann@example.org")).containsExactly(second, first);
    assertThat(first.lines()).containsExactly(new Receipt.Entry(new Receipt.Sku("tea"), 2, 450));
  }

  @Test
  void aReadInsideAWriteSeesTheLastCommit() {
    try (WriteTransaction<Root> tx = storage.beginWrite()) {
      tx.root().products().forEach(product -> product.stock(0));

      long seen = storage.read(other -> other.root().products().sum(Product::stock));
      assertThat(seen).isEqualTo(6); // Not 0: that is not committed yet.

      tx.commit(); // Without this, closing rolls back.
    }
  }
}
