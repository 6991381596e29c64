package ptypes.examples.shop;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.UUID;
import ptypes.api.Storage;
import ptypes.api.Structures;
import ptypes.examples.shop.Messages.Item;
import ptypes.examples.shop.Messages.NewCustomer;
import ptypes.examples.shop.Messages.NewOrder;
import ptypes.examples.shop.Messages.NewProduct;
import ptypes.examples.shop.Messages.Receipt;
import ptypes.examples.shop.Model.Customer;
import ptypes.examples.shop.Model.Line;
import ptypes.examples.shop.Model.Order;
import ptypes.examples.shop.Model.Product;
import ptypes.examples.shop.Model.Root;

/** The shop's rules. Each method is one transaction, and any thread may call it. */
final class Sales {
  /** An order that the stock cannot cover. */
  static final class OutOfStock extends Exception {
    private static final long serialVersionUID = 1L;

    OutOfStock(Product product) {
      super("only " + product.stock() + " of " + product.sku() + " are left");
    }
  }

  private final Storage<Root> storage;

  Sales(Storage<Root> storage) {
    this.storage = storage;
  }

  void register(NewCustomer customer) {
    storage.write(tx -> tx.root().customers().create(row -> Structures.copy(customer, row)));
  }

  void offer(NewProduct product) {
    storage.write(tx -> tx.root().products().create(row -> Structures.copy(product, row)));
  }

  private static Customer customer(Root root, String email) {
    return root.customers()
        .where(Customer::email)
        .is(email)
        .first()
        .orElseThrow(() -> new NoSuchElementException("no customer " + email));
  }

  private static Product product(Root root, String sku) {
    return root.products()
        .where(Product::sku)
        .is(sku)
        .first()
        .orElseThrow(() -> new NoSuchElementException("no product " + sku));
  }

  Receipt order(NewOrder wanted) throws OutOfStock {
    return storage.writeAndGet(
        tx -> {
          Order order = tx.create(Order.class);
          order.customer(customer(tx.root(), wanted.email()));
          order.placed(Instant.now());
          for (Item item : wanted.items()) {
            Product product = product(tx.root(), item.sku());
            if (product.stock() < item.quantity()) {
              throw new OutOfStock(product); // Puts back the items before this one, too.
            }
            product.stock(product.stock() - item.quantity());
            order.lines().add(new Line(product, item.quantity(), product.cents()));
          }
          tx.root().orders().add(order); // Gives it its id.
          return Structures.copy(order, Receipt.class);
        });
  }

  List<Receipt> latestOrders(String email) {
    return storage.read(
        tx ->
            tx.root()
                .orders()
                .where(Order::customer)
                .is(customer(tx.root(), email))
                .orderByDescending(Order::id)
                .limit(20)
                .toList(Receipt.class));
  }

  Path backup() {
    Path target = Path.of(storage.path() + "." + UUID.randomUUID() + ".backup");
    storage.backup(target);
    return target;
  }
}
