package ptypes.tests.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import ptypes.api.Durability;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.api.binding.Transaction;
import ptypes.api.catalog.Anchor;
import ptypes.api.engine.StorageBuilder;
import ptypes.collections.Query;
import ptypes.collections.Table;
import ptypes.tests.format.Format2.Card;
import ptypes.tests.format.Format2.Cash;
import ptypes.tests.format.Format2.Coupon;
import ptypes.tests.format.Format2.Customer;
import ptypes.tests.format.Format2.Delivery;
import ptypes.tests.format.Format2.Gift;
import ptypes.tests.format.Format2.OnAccount;
import ptypes.tests.format.Format2.Order;
import ptypes.tests.format.Format2.Payment;
import ptypes.tests.format.Format2.Remark;
import ptypes.tests.format.Format2.Shop;
import ptypes.tests.format.Format2.Split;
import ptypes.tests.support.SteppedCollector;

/** What the format-2 fixture holds: how it was written, and how it must read. */
final class Format2Contents {
  /** Enough for every tree of the orders to outgrow its first page. */
  static final int ORDERS = 500;

  static final int CUSTOMERS = 10;

  private static final int EARLY_CUSTOMERS = 3;
  private static final int REMARKS = 20;
  private static final int CASES = 4;
  private static final List<String> COUPONS = List.of("A", "a longer code", "é");
  private static final LocalDateTime START = LocalDateTime.parse("2031-03-08T09:00");
  private static final YearMonth MARCH = YearMonth.from(START);

  private Format2Contents() {}

  static Storage<Shop> open(Storage.Builder builder) {
    return builder
        .types(Gift.class)
        .migration("a table", m -> m.convertToTable("Shop", "customers"))
        .open(Shop.class);
  }

  /**
   * Writes the store as a writer leaves it that dies: its last commits not flushed, so that
   * recovery goes by their digests, and a collection half done.
   */
  static void write(Path path) throws IOException {
    Path live = path.resolveSibling("live");
    writeValuesAndEarlyCustomers(live);
    SteppedCollector collector = new SteppedCollector(16);
    try (Storage<Shop> storage =
        open(new StorageBuilder(live).stepper(collector).durability(Durability.RELAXED))) {
      storage.write(Format2Contents::fill);
      for (int steps = 0; !isFreeingObjects(storage); steps++) {
        assertThat(steps).as("steps until garbage is condemned").isLessThan(1000);
        if (!collector.step()) {
          storage.write(Format2Contents::litter);
        }
      }
      assertThat(collector.step()).isTrue();
      storage.write(tx -> tx.root().lastWord("unflushed"));
      Files.copy(live, path);
    }
  }

  static boolean isFreeingObjects(Storage<?> storage) {
    return storage.read(tx -> ((Transaction<?>) tx).space().getLong(Anchor.FOUND_GARBAGE) > 1);
  }

  private static void writeValuesAndEarlyCustomers(Path path) {
    Schema.Builder schema = Schema.builder();
    List<Field> fields = new ArrayList<>(Format2Values.define(schema));
    fields.add(new Field("customers", Type.of("PList", Type.of("Customer"))));
    schema
        .structure("Customer", new Field("address", Type.of("String")))
        .index(Index.unique("Customer", "address"))
        .structure("Shop", fields.toArray(Field[]::new));
    try (Storage<DynamicStructure> storage = Storage.builder(path).open(schema.build("Shop"))) {
      storage.write(
          tx -> {
            Format2Values.ALL.forEach(values -> values.write(tx));
            List<DynamicStructure> customers = new ArrayList<>();
            for (int n = 0; n < EARLY_CUSTOMERS; n++) {
              customers.add(tx.create("Customer"));
              customers.getLast().set("address", email(n));
            }
            tx.root().set("customers", customers);
          });
    }
  }

  static String email(int customer) {
    return "customer" + customer + "@example.org";
  }

  private static String label(int order) {
    return order % 7 == 0 ? null : "the order with the label " + order / 2;
  }

  private static LocalDateTime placed(int order) {
    return START.minusHours(order);
  }

  private static Payment payment(int order, List<Customer> customers) {
    return switch (order % CASES) {
      case 0 -> new Card("4242 4242 " + order, MARCH.plusMonths(order));
      case 1 -> new OnAccount(customers.get(order % CUSTOMERS));
      case 2 -> new Split(List.of(payment(order - 2, customers), payment(order - 1, customers)));
      default -> Cash.ON_DELIVERY;
    };
  }

  private static Delivery delivery(int order) {
    return new Delivery(
        new LinkedHashSet<>(List.of(Duration.ofDays(order + 1), Duration.ZERO)),
        order % 2 == 0 ? null : Map.of("door", List.of(Cash.IN_ADVANCE)));
  }

  private static boolean isGift(int order) {
    return order % 5 == 0;
  }

  private static void fill(WriteTransaction<Shop> tx) {
    Shop shop = tx.root();
    for (int n = EARLY_CUSTOMERS; n < CUSTOMERS; n++) {
      shop.customers().create(customer -> customer.setCity("Oslo")).setEmail(email(n));
    }
    List<Customer> customers = shop.customers().toList();
    for (int n = 0; n <= ORDERS; n++) {
      Order order = isGift(n) ? tx.create(Gift.class) : tx.create(Order.class);
      order.customer(customers.get(n % CUSTOMERS));
      order.referrer(n % 100 == 1 ? customers.getLast() : null);
      order.label(label(n));
      order.placed(placed(n));
      order.payment(payment(n, customers));
      order.delivery(delivery(n));
      if (order instanceof Gift gift) {
        gift.coupon(new Coupon(COUPONS.get(n % COUPONS.size())));
      }
      shop.orders().add(order);
    }
    shop.cancelled().add(shop.orders().toList().getLast());
    shop.orders().remove(shop.cancelled().getFirst());
    for (Order order : shop.orders().limit(REMARKS)) {
      customers.getFirst().getRemarks().create(remark -> remark.about(order));
      shop.timeline().add(order);
    }
    for (int n = 0; n < CASES; n++) {
      shop.byPayment().put(payment(n, customers), delivery(n));
      shop.graph().connect(MARCH, payment(n, customers), MARCH.plusMonths(n), Duration.ofDays(n));
    }
  }

  private static void litter(WriteTransaction<Shop> tx) {
    for (int n = 0; n < 200; n++) {
      tx.create(Customer.class).setEmail("garbage".repeat(100));
    }
  }

  static void verify(Shop shop) {
    assertThat(shop.lastWord()).isEqualTo("unflushed");
    assertThat(shop.unused().size()).isZero();
    assertThat(shop.cancelled()).extracting(Order::id).containsExactly(ORDERS + 1L);
    List<Customer> customers = shop.customers().toList();
    assertThat(customers).hasSize(CUSTOMERS);
    for (int n = 0; n < CUSTOMERS; n++) {
      Customer customer = customers.get(n);
      assertThat(shop.customers().find(n + 1)).contains(customer);
      assertFinds(shop.customers().where(Customer::getEmail).is(email(n)), List.of(customer));
      assertThat(customer.getCity())
          .isEqualTo(Optional.ofNullable(n < EARLY_CUSTOMERS ? null : "Oslo"));
    }
    verifyOrders(shop.orders(), customers);
    List<Order> first = shop.orders().limit(REMARKS).toList();
    assertThat(List.copyOf(shop.timeline())).isEqualTo(first.reversed());
    Table<Remark> remarks = customers.getFirst().getRemarks();
    assertFinds(
        remarks.where(Remark::about).is(first.getLast()), remarks.skip(REMARKS - 1).toList());
    for (int n = 0; n < CASES; n++) {
      assertThat(shop.byPayment().get(payment(n, customers))).isEqualTo(delivery(n));
      assertThat(
              shop.graph().out(MARCH, payment(n, customers)).map(it -> it.to() + " " + it.value()))
          .containsExactly(MARCH.plusMonths(n) + " " + Duration.ofDays(n));
    }
  }

  private static void verifyOrders(Table<Order> orders, List<Customer> customers) {
    List<Order> all = orders.toList();
    assertThat(all).hasSize(ORDERS);
    for (int n = 0; n < ORDERS; n++) {
      Order order = all.get(n);
      assertThat(orders.find(n + 1)).contains(order);
      assertThat(order.payment()).isEqualTo(payment(n, customers));
      assertThat(order.delivery()).isEqualTo(delivery(n));
      assertThat(order.delivery().delays()).containsExactlyElementsOf(delivery(n).delays());
      assertFinds(
          orders.where(Order::label).is(label(n)).where(Order::placed).is(placed(n)),
          List.of(order));
    }
    for (int n = 0; n < CASES; n++) {
      Payment payment = payment(n, customers);
      assertFinds(
          orders.where(Order::payment).is(payment),
          all.stream().filter(order -> order.payment().equals(payment)).toList());
    }
    assertFinds(
        orders.where(Order::customer).is(customers.get(3)).orderBy(Order::placed),
        every(CUSTOMERS, 3, all).reversed());
    assertFinds(orders.where(Order::referrer).is(customers.getLast()), every(100, 1, all));
    for (int n = 0; n < COUPONS.size(); n++) {
      Coupon coupon = new Coupon(COUPONS.get(5 * n % COUPONS.size()));
      assertFinds(
          orders.ofType(Gift.class).where(Gift::coupon).is(coupon),
          every(5 * COUPONS.size(), 5 * n, all));
    }
  }

  private static List<Order> every(int step, int first, List<Order> all) {
    return IntStream.iterate(first, n -> n < all.size(), n -> n + step).mapToObj(all::get).toList();
  }

  private static void assertFinds(Query<?> query, List<?> rows) {
    assertThat(query.explain()).contains("index ");
    assertThat(query.toList()).isNotEmpty().isEqualTo(rows);
  }
}
