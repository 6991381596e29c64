package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import ptypes.api.Id;
import ptypes.api.Ref;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Structures;
import ptypes.api.Unique;
import ptypes.api.WriteTransaction;
import ptypes.collections.Table;

/** Copies from structures to records, and back. */
class CopyTest {
  enum Status {
    NEW,
    PAID
  }

  record Address(@StoredName("town") String city, int floor) {
    Address {
      if (floor < 0) {
        throw new IllegalStateException("below ground");
      }
    }
  }

  record Referral(Customer by, int points) {}

  interface Customer extends Structure {
    @Unique
    @StoredName("mail")
    String getEmail();

    void setEmail(String email);

    Optional<Integer> getAge();

    boolean isActive();

    Address address();

    void address(Address address);

    Referral referral();

    void referral(Referral referral);

    Customer sponsor();

    void sponsor(Customer sponsor);

    List<Customer> friends();
  }

  sealed interface Payment extends Structure permits Card, Cash {
    int cents();
  }

  non-sealed interface Card extends Payment {
    String number();
  }

  non-sealed interface Cash extends Payment {}

  interface Order extends Structure {
    @Id
    long id();

    Customer customer();

    void customer(Customer customer);

    Status status();

    Instant placed();

    Map<String, List<Integer>> lines();

    Set<String> tags();

    List<Payment> payments();
  }

  interface Shop extends Structure {
    Table<Customer> customers();

    Table<Order> orders();
  }

  record CustomerData(String email, Optional<Integer> age, boolean active, Address address) {}

  sealed interface Paid {}

  @StoredName("Card")
  record ByCard(int cents, String number) implements Paid {}

  @StoredName("Cash")
  record InCash(int cents) implements Paid {}

  record OrderData(
      long id,
      CustomerData customer,
      Status status,
      Instant placed,
      Map<String, List<Integer>> lines,
      Set<String> tags,
      List<Paid> payments) {}

  private static final CustomerData ANN =
      new CustomerData("ann@x", Optional.of(30), true, new Address("Oslo", 2));
  private static final OrderData ORDER =
      new OrderData(
          1,
          ANN,
          Status.PAID,
          Instant.EPOCH,
          Map.of("tea", List.of(1, 2)),
          Set.of("gift"),
          List.of(new ByCard(5, "42"), new InCash(6)));

  private final Storage<Shop> storage = Storage.temporary(Shop.class);
  private final WriteTransaction<Shop> tx = storage.beginWrite();
  private final Order order = tx.root().orders().create(row -> Structures.copy(ORDER, row));
  private final Customer ann = order.customer();

  @AfterEach
  void close() {
    storage.close();
  }

  @Test
  void aRoundTripOutlivesTheStore() {
    assertThat(ann.getEmail()).isEqualTo("ann@x");
    assertThat(order.payments().getFirst()).isInstanceOf(Card.class);

    OrderData copy = Structures.copy(order, OrderData.class);
    storage.close();

    assertThat(copy).isEqualTo(ORDER);
    assertThatThrownBy(() -> copy.lines().get("tea").clear())
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> Structures.copy(order, OrderData.class))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aQueryReturnsCopies() {
    record Row(long id, String status) {}
    Table<Order> orders = tx.root().orders();
    orders.create(_ -> {});

    assertThat(orders.orderByDescending(Order::id).toList(Row.class))
        .containsExactly(new Row(2, null), new Row(1, "PAID"));
    assertThat(orders.where(Order::customer).is(ann).first(OrderData.class)).contains(ORDER);
    assertThat(orders.skip(2).first(Row.class)).isEmpty();
  }

  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void aComponentMayHaveAnotherType() {
    enum State {
      PAID
    }
    record Town(String city, double floor) {}
    record Who(Long age, Town address, @StoredName("mail") Optional<String> contact) {}
    record View(
        Who customer, State status, SortedMap<String, long[]> lines, SortedSet<String> tags) {}

    View view = Structures.copy(order, View.class);

    assertThat(view.customer()).isEqualTo(new Who(30L, new Town("Oslo", 2), Optional.of("ann@x")));
    assertThat(view.status()).isEqualTo(State.PAID);
    assertThat(view.lines().get("tea")).containsExactly(1, 2);
    assertThat(view.tags()).containsExactly("gift");
  }

  @Test
  void aStoreWithoutClassesIsCopiedByStoredNames() {
    record Who(String mail, Address address) {}
    record View(Who customer, Status status, List<Paid> payments) {}
    record All(List<View> orders) {}
    tx.commit();
    All expected =
        new All(List.of(new View(new Who("ann@x", ANN.address()), Status.PAID, ORDER.payments())));

    try (var dynamic = Storage.temporaryBuilder().open(storage.schema());
        var write = dynamic.beginWrite()) {
      assertThat(Structures.copy(Structures.copy(expected, write.root()), All.class))
          .isEqualTo(expected);
    }
  }

  @Test
  void anObjectThatExistsIsGivenAsItselfOrByARef() {
    record ByRef(Ref<Customer> customer) {}
    record Direct(Customer customer) {}

    ByRef ref = Structures.copy(order, ByRef.class);

    assertThat(Structures.copy(ref, tx.create(Order.class)).customer()).isEqualTo(ann);
    assertThat(Structures.copy(new Direct(ann), tx.create(Order.class)).customer()).isEqualTo(ann);
    assertThatThrownBy(() -> Structures.copy(order, Direct.class))
        .hasMessageContaining("copied to a record, or to a Ref");
  }

  @Test
  void aRecordThatHoldsAStructureIsNotPassedOn() {
    record Leak(Referral referral) {}
    record Email(String email) {}
    record Points(Email by, long points) {}
    record View(Points referral) {}
    ann.referral(new Referral(ann, 3));

    assertThat(Structures.copy(ann, View.class))
        .isEqualTo(new View(new Points(new Email("ann@x"), 3)));
    assertThatThrownBy(() -> Structures.copy(ann, Leak.class))
        .hasMessageContaining("Cannot copy Referral.by");
  }

  @Test
  void otherFieldsStayAndCollectionsAreReplaced() {
    record Change(List<String> tags, String status) {}
    Set<String> tags = order.tags();

    Structures.copy(new Change(List.of("a", "b", "a"), "NEW"), order);

    assertThat(tags).containsExactlyInAnyOrder("a", "b");
    assertThat(order.status()).isEqualTo(Status.NEW);
    assertThat(order.customer()).isEqualTo(ann);
    assertThat(Structures.copy(Structures.copy(ORDER, order), OrderData.class)).isEqualTo(ORDER);
  }

  @Test
  void aMismatchShowsWhateverTheDataIs() {
    record Misspelt(String emial) {}
    record Friends(List<Misspelt> friends) {}
    record Narrow(int id) {}
    record Text(String placed) {}

    assertThatThrownBy(() -> Structures.copy(ann, Friends.class))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageStartingWith(
            "Cannot copy Misspelt.emial: Customer has no such field, only [mail, age,");
    assertThatThrownBy(() -> Structures.copy(new Friends(List.of()), ann))
        .hasMessageContaining("Misspelt.emial");
    assertThatThrownBy(() -> Structures.copy(order, Narrow.class))
        .hasMessage("Cannot copy Narrow.id: it is int there, and long in the store");
    assertThatThrownBy(() -> Structures.copy(new Text(null), order))
        .hasMessage("Cannot copy Text.placed: it is String there, and Instant in the store");
  }

  @Test
  void aValueThatDoesNotFitChangesNothing() {
    record Change(Set<String> tags, String status, Long id) {}
    record Place(String city, int floor) {}
    record Move(String email, Place address) {}
    record Age(int age) {}
    Set<String> withNull = new HashSet<>(Arrays.asList("a", null));

    assertThatThrownBy(() -> Structures.copy(new Change(Set.of(), "LOST", 1L), order))
        .hasMessageContaining("Status has no constant LOST");
    assertThatThrownBy(() -> Structures.copy(new Change(Set.of(), "NEW", null), order))
        .hasMessageContaining("Change.id: it has a null");
    assertThatThrownBy(() -> Structures.copy(new Change(withNull, "NEW", 1L), order))
        .hasMessageContaining("Change.tags: it has a null");
    assertThatThrownBy(() -> Structures.copy(new Move("b@x", new Place("Rome", -1)), ann))
        .hasMessage("below ground");
    assertThatThrownBy(() -> Structures.copy(tx.create(Customer.class), Age.class))
        .hasMessageContaining("the field is null");
    assertThat(Structures.copy(order, OrderData.class)).isEqualTo(ORDER);
  }

  sealed interface Shape {}

  record Circle(int radius) implements Shape {}

  record Group(List<Shape> parts, Map<String, Duration> times) implements Shape {}

  enum Blank implements Shape {
    NONE
  }

  interface Drawing extends Structure {
    Shape shape();
  }

  sealed interface Figure {}

  @StoredName("Circle")
  record Disc(int radius) implements Figure {}

  @StoredName("Group")
  record Heap(List<Figure> parts, Map<String, Duration> times) implements Figure {}

  @Test
  void sealedAndRecursiveValuesGoCaseByCase() {
    record Own(Shape shape) {}
    record Other(Figure shape) {}
    Map<String, Duration> times = Map.of("drawn", Duration.ofDays(1));
    Other other = new Other(new Heap(List.of(new Disc(1), new Heap(List.of(), null)), times));

    try (var typed = Storage.temporary(Drawing.class);
        var dynamic = Storage.temporaryBuilder().open(typed.schema())) {
      for (Storage<?> each : List.of(typed, dynamic)) {
        try (WriteTransaction<?> write = each.beginWrite()) {
          Structure drawing = Structures.copy(other, write.root());
          assertThat(Structures.copy(drawing, Other.class)).isEqualTo(other);
          assertThat(Structures.copy(drawing, Own.class).shape())
              .isEqualTo(new Group(List.of(new Circle(1), new Group(List.of(), null)), times));

          Structures.copy(new Own(Blank.NONE), drawing);
          assertThatThrownBy(() -> Structures.copy(drawing, Other.class))
              .hasMessageEndingWith("Figure has no case Blank");
        }
      }
    }
  }

  record Chain(Chain sponsor, List<Chain> friends) {}

  @Test
  void aCycleIsNamed() {
    Customer bob = tx.create(Customer.class, c -> c.sponsor(ann));
    ann.friends().add(bob);
    Chain loop = new Chain(null, new ArrayList<>());
    loop.friends().add(loop);

    assertThatThrownBy(() -> Structures.copy(ann, Chain.class))
        .hasMessageMatching(".*(Customer#\\d+) -> Customer#\\d+ -> \\1 is a cycle.*");
    assertThatThrownBy(() -> Structures.copy(loop, bob)).hasMessageContaining("it is in a cycle");
  }

  @Test
  void whatIsReachedTwiceIsCopiedOnceAndAChainHasItsLimit() {
    Customer last = ann;
    for (int i = 1; i < 100; i++) {
      Customer next = tx.create(Customer.class);
      next.friends().addAll(List.of(last, last));
      last = next;
    }
    Customer tooDeep = tx.create(Customer.class);
    tooDeep.sponsor(last);

    Chain chain = Structures.copy(last, Chain.class);

    assertThat(chain.friends().get(0)).isSameAs(chain.friends().get(1));
    assertThatThrownBy(() -> Structures.copy(tooDeep, Chain.class))
        .hasMessageContaining("over 100 objects deep");
  }

  @Test
  void onlyItsOwnerEndsATransaction() {
    try (WriteTransaction<?> borrowed = Structures.transactionOf(order)) {
      ann.sponsor(borrowed.create(Customer.class));
      assertThatThrownBy(borrowed::commit).hasMessageContaining("Only the code that began");
    }
    tx.commit();
    try (var read = storage.beginRead()) {
      Order stored = read.root().orders().find(1).orElseThrow();
      assertThat(stored.customer().sponsor()).isNotNull();
      assertThatThrownBy(() -> Structures.copy(ORDER, stored))
          .isInstanceOf(IllegalStateException.class);
    }
  }
}
