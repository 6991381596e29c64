package ptypes.examples.shop;

import java.time.Instant;
import java.util.List;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.Table;

/** What the shop keeps in its file. */
final class Model {
  private Model() {}

  interface Customer extends Structure {
    @Unique
    String email();

    String name();
  }

  interface Product extends Structure {
    @Unique
    String sku();

    long cents();

    int stock();

    void stock(int stock);
  }

  record Line(Product product, int quantity, long cents) {}

  interface Order extends Structure {
    @Id
    long id();

    @Indexed
    Customer customer();

    void customer(Customer customer);

    Instant placed();

    void placed(Instant placed);

    List<Line> lines();
  }

  interface Root extends Structure {
    Table<Customer> customers();

    Table<Product> products();

    Table<Order> orders();
  }
}
