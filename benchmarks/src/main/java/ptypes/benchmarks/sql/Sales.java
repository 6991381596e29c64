package ptypes.benchmarks.sql;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import ptypes.api.Durability;
import ptypes.api.Id;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.PList;
import ptypes.collections.Table;

/** The same orders and customers in a store and in SQLite. Only ids have an index. */
final class Sales {
  private static final int ORDERS_PER_CUSTOMER = 10;

  interface Customer extends Structure {
    String city();

    void city(String city);
  }

  interface Order extends Structure {
    @Id
    long id();

    Customer customer();

    void customer(Customer customer);

    String product();

    void product(String product);

    int quantity();

    void quantity(int quantity);

    long cents();

    void cents(long cents);
  }

  interface Root extends Structure {
    Table<Customer> customers();

    Table<Order> orders();

    /** The orders again, as an import would hold them. */
    PList<Order> listed();
  }

  private record Sale(int customer, String product, int quantity, long cents) {}

  private final List<String> cities = new ArrayList<>();
  private final List<Sale> sales = new ArrayList<>();

  Sales(int orders) {
    Random random = new Random(1);
    while (cities.size() <= orders / ORDERS_PER_CUSTOMER) {
      cities.add("city " + random.nextInt(100));
    }
    while (sales.size() < orders) {
      sales.add(
          new Sale(
              random.nextInt(cities.size()),
              "product " + random.nextInt(1000),
              random.nextInt(1, 11),
              random.nextInt(100_000)));
    }
  }

  Connection inPtypes(Path file) throws SQLException {
    try (Storage<Root> storage =
        Storage.builder(file).durability(Durability.RELAXED).open(Root.class)) {
      storage.write(this::fill);
    }
    return DriverManager.getConnection("jdbc:ptypes:" + file);
  }

  private void fill(WriteTransaction<Root> tx) {
    Table<Customer> table = tx.root().customers();
    List<Customer> customers =
        cities.stream().map(city -> table.create(c -> c.city(city))).toList();
    Table<Order> orders = tx.root().orders();
    for (Sale sale : sales) {
      orders.create(
          order -> {
            order.customer(customers.get(sale.customer));
            order.product(sale.product);
            order.quantity(sale.quantity);
            order.cents(sale.cents);
          });
    }
    orders.forEach(tx.root().listed()::add);
  }

  /** It maps its file, sorts in memory, has statistics, and joins by its row ids. */
  Connection inSqlite(Path file) throws SQLException {
    Connection sqlite = DriverManager.getConnection("jdbc:sqlite:" + file);
    try (Statement setup = sqlite.createStatement()) {
      setup.executeUpdate(
          """
          PRAGMA mmap_size = 2000000000; PRAGMA temp_store = MEMORY;
          CREATE TABLE customers(_id INTEGER PRIMARY KEY, city TEXT);
          CREATE TABLE orders(
            id INTEGER PRIMARY KEY, customer INTEGER, product TEXT, quantity INTEGER, cents INTEGER);
          CREATE VIEW listed AS SELECT * FROM orders;
          BEGIN
          """);
      try (PreparedStatement customer =
              sqlite.prepareStatement("INSERT INTO customers VALUES (?, ?)");
          PreparedStatement order =
              sqlite.prepareStatement("INSERT INTO orders VALUES (NULL, ?, ?, ?, ?)")) {
        for (int i = 0; i < cities.size(); i++) {
          insert(customer, i, cities.get(i));
        }
        for (Sale sale : sales) {
          insert(order, sale.customer, sale.product, sale.quantity, sale.cents);
        }
        customer.executeBatch();
        order.executeBatch();
      }
      setup.executeUpdate("COMMIT; ANALYZE");
    }
    return sqlite;
  }

  private static void insert(PreparedStatement statement, Object... values) throws SQLException {
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    statement.addBatch();
  }
}
