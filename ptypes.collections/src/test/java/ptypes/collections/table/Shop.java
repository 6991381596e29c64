package ptypes.collections.table;

import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.PList;
import ptypes.collections.Query;
import ptypes.collections.Table;

/** The store that most tests of tables use. */
interface Shop extends Structure {
  enum Status {
    NEW,
    PAID,
    SHIPPED
  }

  interface Customer extends Structure {
    @Unique
    String email();

    void email(String email);

    String city();

    void city(String city);
  }

  interface Member extends Customer {
    @Unique
    Integer card();

    void card(Integer card);
  }

  @Indexed({"customer", "placed"})
  interface Order extends Structure {
    @Id
    long id();

    void id(long id);

    @Indexed
    Customer customer();

    void customer(Customer customer);

    @Indexed
    Instant placed();

    void placed(Instant placed);

    @Indexed
    Status status();

    void status(Status status);

    long cents();

    void cents(long cents);

    default String city() {
      return customer().city();
    }
  }

  Table<Customer> customers();

  Table<Customer> prospects();

  Table<Order> orders();

  Table<Order> archive();

  void archive(Table<Order> archive);

  PList<Customer> favourites();

  default Customer customer(String email) {
    return customers().create(customer -> customer.email(email));
  }

  /** Adds orders with the ids 1 and up, each placed and priced at its id, from ten customers. */
  default void fill(int orders) {
    List<Customer> customers = IntStream.range(0, 10).mapToObj(i -> customer("c" + i)).toList();
    customers.forEach(
        customer -> customer.city(customer.email().compareTo("c3") < 0 ? "Oslo" : "Rome"));
    for (int i = 1; i <= orders; i++) {
      int n = i;
      orders()
          .create(
              order -> {
                order.customer(customers.get(n % 10));
                order.placed(Instant.ofEpochSecond(n));
                order.status(n % 100 == 0 ? Status.NEW : Status.SHIPPED);
                order.cents(n);
              });
    }
  }

  static List<Long> ids(Query<Order> orders) {
    return orders.stream().map(Order::id).toList();
  }
}
