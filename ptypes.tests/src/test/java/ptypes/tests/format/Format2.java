package ptypes.tests.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.LocalDateTime;
import java.time.YearMonth;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.OnDelete;
import ptypes.api.OrderedBy;
import ptypes.api.RenamedFrom;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.api.spi.TypeProvider;
import ptypes.api.spi.ValueType;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.SortedList;
import ptypes.collections.Table;
import ptypes.collections.graph.Graph;

/** The types of the format-2 fixture, as a program of release 0.2.0 declared them. */
public final class Format2 {
  private Format2() {}

  /** A plug-in's value. */
  public static final class Coupon {
    final String code;

    Coupon(String code) {
      this.code = code;
    }
  }

  /** Gives coupons no order, so that an index sorts their bytes. */
  public static final class Plugin implements TypeProvider, ValueType<Coupon> {
    @Override
    public List<ValueType<?>> valueTypes() {
      return List.of(this);
    }

    @Override
    public String name() {
      return "Coupon";
    }

    @Override
    public Class<Coupon> javaType() {
      return Coupon.class;
    }

    @Override
    public byte[] encode(Coupon coupon) {
      return coupon.code.getBytes(UTF_8);
    }

    @Override
    public Coupon decode(byte[] bytes) {
      return new Coupon(new String(bytes, UTF_8));
    }
  }

  sealed interface Payment permits Card, Deferred, Cash {}

  sealed interface Deferred extends Payment permits Split, OnAccount {}

  record Card(String number, YearMonth expires) implements Payment {}

  record Split(List<Payment> parts) implements Deferred {}

  record OnAccount(Customer payer) implements Deferred {}

  enum Cash implements Payment {
    IN_ADVANCE,
    ON_DELIVERY
  }

  record Delivery(Set<Duration> delays, Map<String, List<Payment>> deposits) {}

  /** A bean, whose fields are {@code email} and {@code city}. */
  interface Customer extends Structure {
    @Id
    long getId();

    @Unique
    @RenamedFrom("address")
    String getEmail();

    void setEmail(String email);

    Optional<String> getCity();

    void setCity(String city);

    /** A table in a row. */
    Table<Remark> getRemarks();
  }

  interface Remark extends Structure {
    @Indexed(onDelete = OnDelete.REFUSE)
    Order about();

    void about(Order about);
  }

  @Indexed({"customer", "placed"})
  @Unique({"label", "placed"})
  interface Order extends Structure {
    @Id
    long id();

    @Indexed(onDelete = OnDelete.CASCADE)
    Customer customer();

    void customer(Customer customer);

    @Indexed(onDelete = OnDelete.SET_NULL)
    Customer referrer();

    void referrer(Customer referrer);

    String label();

    void label(String label);

    LocalDateTime placed();

    void placed(LocalDateTime placed);

    @Indexed
    Payment payment();

    void payment(Payment payment);

    Delivery delivery();

    void delivery(Delivery delivery);
  }

  /** Only these rows of the table are in its index. */
  interface Gift extends Order {
    @Indexed
    Coupon coupon();

    void coupon(Coupon coupon);
  }

  interface Shop extends Structure {
    /** A list before it was a table, so its first rows have moved. */
    Table<Customer> customers();

    Table<Order> orders();

    Table<Order> unused();

    /** Rows that have left their table. */
    PList<Order> cancelled();

    Dict<Payment, Delivery> byPayment();

    @OrderedBy("placed")
    SortedList<Order> timeline();

    Graph<YearMonth, Payment, Duration> graph();

    /** Is set by the last commit, which was never flushed. */
    String lastWord();

    void lastWord(String lastWord);
  }
}
