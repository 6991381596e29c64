package ptypes.sql;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import ptypes.api.DynamicStructure;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.api.WriteTransaction;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.SortedDict;
import ptypes.collections.Table;
import ptypes.collections.graph.Graph;

/** Seeded rows with many ties and nulls, in a store and in H2. */
final class Shop {
  static final List<String> WORDS =
      List.of("", "a", "ab", "abc", "b", "Ba", "b%", "o'k", "Oslo", "é", "日本", "zz");
  static final LocalDate FIRST_DAY = LocalDate.of(1969, 12, 25);

  enum Rank {
    SILVER,
    GOLD,
    BRONZE
  }

  interface Customer extends Structure {
    @Unique
    String email();

    void email(String email);

    @Indexed
    String city();

    void city(String city);

    Integer age();

    void age(Integer age);

    boolean vip();

    void vip(boolean vip);

    @Indexed
    Rank rank();

    void rank(Rank rank);

    @Indexed
    BigDecimal credit();

    void credit(BigDecimal credit);
  }

  @Indexed({"customer", "placed"})
  @Indexed({"amount", "date"})
  interface Order extends Structure {
    @Id
    long id();

    Customer customer();

    void customer(Customer customer);

    @Indexed
    Instant placed();

    void placed(Instant placed);

    LocalDate date();

    void date(LocalDate date);

    short amount();

    void amount(short amount);

    @Indexed
    Double weight();

    void weight(Double weight);

    String product();

    void product(String product);
  }

  record Product(int year, BigDecimal price) {}

  record Event(String kind, Long value, Double score, LocalDate date) {}

  interface Root extends Structure {
    Table<Customer> customers();

    Table<Order> orders();

    Dict<String, Product> products();

    SortedDict<Long, String> codes();

    PList<Event> events();

    Graph<Customer, Rank, Integer> links();
  }

  private final Random random;

  private Shop(long seed) {
    random = new Random(seed);
  }

  static void create(Path file, long seed) {
    try (Storage<Root> storage = Storage.open(file, Root.class)) {
      storage.write(new Shop(seed)::fill);
    }
  }

  private void fill(WriteTransaction<Root> tx) {
    Root root = tx.root();
    List<Customer> customers = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      Customer customer = tx.create(Customer.class);
      customer.email(i % 9 == 0 ? null : any(WORDS) + i);
      customer.city(orNull(any(WORDS)));
      customer.age(orNull(small()));
      customer.vip(random.nextBoolean());
      customer.rank(orNull(any(List.of(Rank.values()))));
      customer.credit(orNull(decimal()));
      customers.add(customer);
    }
    // The last few are referred to, and in no table.
    root.customers().addAll(customers.subList(0, 55));
    for (int i = 0; i < 400; i++) {
      root.orders().create(order -> fill(order, customers));
      root.links().connect(any(customers), any(List.of(Rank.values())), any(customers), small());
    }
    WORDS.forEach(word -> root.products().put(word, new Product(small(), orNull(decimal()))));
    for (int i = 0; i < 70; i++) {
      root.codes().put(random.nextLong(-50, 50), any(WORDS));
      root.events()
          .add(
              new Event(orNull(any(WORDS)), orNull((long) small()), orNull(half()), orNull(day())));
    }
  }

  private void fill(Order order, List<Customer> customers) {
    order.customer(orNull(any(customers)));
    Instant midnight = day().atStartOfDay().toInstant(ZoneOffset.UTC);
    order.placed(orNull(midnight.plusNanos(random.nextInt(3) * 600_000L)));
    order.date(orNull(day()));
    order.amount((short) small());
    order.weight(orNull(half()));
    order.product(orNull(any(WORDS)));
  }

  private int small() {
    return random.nextInt(-5, 15);
  }

  private double half() {
    return random.nextInt(10) == 0 ? -0.0 : small() / 2.0;
  }

  /** Equal values come with different scales. */
  private BigDecimal decimal() {
    return BigDecimal.valueOf(small() * 5L, 1).setScale(1 + random.nextInt(3));
  }

  private LocalDate day() {
    return FIRST_DAY.plusDays(random.nextInt(14));
  }

  private <T> T any(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  private <T> T orNull(T value) {
    return random.nextInt(7) == 0 ? null : value;
  }

  /** Copies a store's rows by the library's own API. */
  static void copy(Path file, Connection h2) throws SQLException {
    try (Storage<DynamicStructure> storage = Storage.open(file);
        var tx = storage.beginRead()) {
      DynamicStructure root = tx.root();
      String customer =
          "_id BIGINT, email VARCHAR, city VARCHAR, age INT, vip BOOLEAN, rank VARCHAR,"
              + " credit DECIMAL(20,4)";
      Graph<?, ?, ?> links = root.get("links", Graph.class);
      copy(h2, "customers", customer, rows(root.get("customers")));
      copy(h2, "links_nodes", customer, rows(links.nodes()));
      copy(
          h2,
          "orders",
          "id BIGINT, customer BIGINT, placed TIMESTAMP(3), date DATE, amount INT, weight DOUBLE,"
              + " product VARCHAR",
          rows(root.get("orders")));
      copy(
          h2, "products", "key VARCHAR, year INT, price DECIMAL(20,4)", rows(root.get("products")));
      copy(h2, "codes", "key BIGINT, value VARCHAR", rows(root.get("codes")));
      copy(
          h2,
          "events",
          "kind VARCHAR, value BIGINT, score DOUBLE, date DATE",
          rows(root.get("events")));
      copy(
          h2,
          "links_edges",
          "\"FROM\" BIGINT, type VARCHAR, \"TO\" BIGINT, value INT",
          rows(
              links
                  .edges()
                  .map(
                      e ->
                          Map.of(
                              "\"FROM\"",
                              e.from(),
                              "type",
                              e.type(),
                              "\"TO\"",
                              e.to(),
                              "value",
                              e.value()))
                  .toList()));
    }
  }

  private static List<Function<String, Object>> rows(Object collection) {
    Collection<?> elements =
        collection instanceof Map<?, ?> dict ? dict.entrySet() : (Collection<?>) collection;
    return elements.stream().<Function<String, Object>>map(e -> name -> field(e, name)).toList();
  }

  private static Object field(Object element, String name) {
    return switch (element) {
      case DynamicStructure structure -> name.equals("_id") ? structure : structure.get(name);
      case Map.Entry<?, ?> entry ->
          name.equals("key") ? entry.getKey() : field(entry.getValue(), name);
      case Map<?, ?> record -> record.get(name);
      default -> element;
    };
  }

  private static void copy(
      Connection h2, String table, String columns, List<Function<String, Object>> rows)
      throws SQLException {
    try (Statement statement = h2.createStatement()) {
      statement.execute("CREATE TABLE " + table + "(" + columns + ")");
    }
    List<String> names =
        Stream.of(columns.split(", ", -1)).map(c -> c.substring(0, c.indexOf(' '))).toList();
    String marks = "?" + ", ?".repeat(names.size() - 1);
    try (PreparedStatement insert =
        h2.prepareStatement("INSERT INTO " + table + " VALUES (" + marks + ")")) {
      for (Function<String, Object> row : rows) {
        for (int i = 0; i < names.size(); i++) {
          insert.setObject(
              i + 1,
              switch (row.apply(names.get(i))) {
                case DynamicStructure structure -> structure.id();
                case Instant time ->
                    LocalDateTime.ofInstant(
                        Instant.ofEpochMilli(time.toEpochMilli()), ZoneOffset.UTC);
                case null -> null;
                case Object value -> value;
              });
        }
        insert.execute();
      }
    }
  }
}
