package ptypes.collections.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.collections.table.Shop.ids;

import com.google.common.collect.testing.CollectionTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.TestCollectionGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Index;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.WriteTransaction;
import ptypes.collections.DuplicateKeyException;
import ptypes.collections.Query;
import ptypes.collections.Table;
import ptypes.collections.support.GuavaSuite;
import ptypes.collections.support.TestStore;
import ptypes.collections.table.Shop.Customer;
import ptypes.collections.table.Shop.Member;
import ptypes.collections.table.Shop.Order;

/** Rows come, change and go, and the indexes follow. The store is checked after each test. */
class TableTest {
  @RegisterExtension final TestStore<Shop> store = new TestStore<>(Shop.class, Member.class);

  private static Optional<Customer> byEmail(Shop shop, String email) {
    return shop.customers().where(Customer::email).is(email).first();
  }

  @Test
  void aSetterThroughAnyReferenceMovesTheRow() {
    store.write(shop -> shop.favourites().add(shop.customer("old")));
    Ref<Customer> ref = store.storage().read(tx -> tx.ref(tx.root().favourites().getFirst()));
    store.write(shop -> shop.favourites().getFirst().email("listed"));
    store.read(shop -> assertThat(byEmail(shop, "listed")).isPresent());
    store.storage().write(tx -> ref.resolve(tx).orElseThrow().email("resolved"));
    store.compact();
    store.write(shop -> shop.favourites().getFirst().email("compacted"));
    store.read(
        shop -> {
          assertThat(byEmail(shop, "compacted")).contains(shop.favourites().getFirst());
          assertThat(
                  shop.customers()
                      .where(Customer::email)
                      .isIn(List.of("old", "listed", "resolved")))
              .isEmpty();
        });
  }

  @Test
  void aRollbackTakesTheIndexesBackToo() {
    store.write(shop -> shop.customer("ann"));
    try (WriteTransaction<Shop> tx = store.storage().beginWrite()) {
      byEmail(tx.root(), "ann").orElseThrow().email("bob");
      tx.root().customer("cy");
    }
    store.read(
        shop ->
            assertThat(shop.customers().orderBy(Customer::email))
                .map(Customer::email)
                .containsExactly("ann"));
  }

  @Test
  void aDuplicateChangesNothingAndTheTransactionGoesOn() {
    store.write(
        shop -> {
          shop.customer("ann");
          Customer bob = shop.customer("bob");
          shop.prospects().create(customer -> customer.email("ann"));
          String message = "Shop.customers has a row with email = \"ann\" already";
          assertThatThrownBy(() -> shop.customer("ann"))
              .isInstanceOf(DuplicateKeyException.class)
              .hasMessage(message);
          assertThatThrownBy(() -> bob.email("ann")).hasMessage(message);
          assertThatThrownBy(() -> shop.prospects().create(it -> it.email("ann")))
              .hasMessageStartingWith("Shop.prospects ");
          bob.email("bob");
          shop.customer("cy");
        });
    store.read(
        shop ->
            assertThat(shop.customers().stream().map(Customer::email))
                .containsExactly("ann", "bob", "cy"));
  }

  @Test
  void nullIsIndexedAndMayRepeat() {
    store.write(
        shop -> {
          Stream.of(null, "", null).forEach(shop::customer);
          Query<Customer> nameless = shop.customers().where(Customer::email).isNull();
          assertThat(nameless.count()).isEqualTo(2);
          assertThat(nameless.explain()).startsWith("unique index Customer(email): 2 of 3 rows");
        });
  }

  @Test
  void createIndexesARowOnceAfterItsInitializer() {
    store.write(
        shop -> {
          shop.customer("taken");
          shop.customers()
              .create(
                  customer -> {
                    customer.email("taken");
                    assertThat(shop.customers().contains(customer)).isFalse();
                    customer.email("free");
                  });
          assertThatThrownBy(
                  () ->
                      shop.customers()
                          .create(
                              _ -> {
                                throw new ArithmeticException();
                              }))
              .isInstanceOf(ArithmeticException.class);
          assertThat(shop.customers().size()).isEqualTo(2);
        });
  }

  @Test
  void aRowThatHasLeftIsAnOrdinaryObject() {
    store.write(
        shop -> {
          Customer ann = shop.customer("ann");
          shop.customer("bob");
          assertThat(shop.customers().add(ann)).isFalse();
          assertThatThrownBy(() -> shop.prospects().add(ann))
              .isInstanceOf(IllegalArgumentException.class)
              .hasMessageContaining(
                  "cannot be added to Shop.prospects while it is in Shop.customers");
          assertThat(shop.prospects().remove(ann)).isFalse();
          assertThat(shop.customers().remove(ann)).isTrue();
          ann.email("bob");
          assertThat(byEmail(shop, "ann")).isEmpty();
          assertThatThrownBy(() -> shop.customers().add(ann))
              .isInstanceOf(DuplicateKeyException.class);
          assertThat(shop.prospects().add(ann)).isTrue();
        });
  }

  @Test
  void anIdIsNeverGivenTwiceAndDoesNotChange() {
    store.write(shop -> shop.fill(3));
    store.write(shop -> shop.orders().clear());
    store.compact();
    store.write(
        shop -> {
          Order fourth = shop.orders().create(_ -> {});
          shop.orders().create(order -> order.id(100));
          shop.orders().create(_ -> {});
          assertThat(ids(shop.orders())).containsExactly(4L, 100L, 101L);
          assertThat(shop.orders().find(4)).contains(fourth);
          assertThat(shop.orders().find(3)).isEmpty();
          assertThatThrownBy(() -> fourth.id(5))
              .isInstanceOf(IllegalStateException.class)
              .hasMessageContaining("id of a row cannot change");
          assertThatThrownBy(() -> shop.orders().create(order -> order.id(100)))
              .isInstanceOf(DuplicateKeyException.class);
          assertThatThrownBy(() -> shop.customers().find(1))
              .hasMessage("Customer has no field with @Id");

          shop.orders().remove(fourth);
          shop.archive().add(fourth);
          assertThat(shop.archive().find(4)).contains(fourth);
          shop.archive().create(order -> order.id(Long.MAX_VALUE));
          assertThatThrownBy(() -> shop.archive().create(_ -> {}))
              .hasMessageContaining("greatest id");
        });
  }

  @Test
  void addAllAddsAllOrNone() {
    store
        .storage()
        .write(
            tx -> {
              Table<Order> orders = tx.root().orders();
              Order blank = tx.create(Order.class);
              Order clash = tx.create(Order.class, order -> order.id(1));
              assertThatThrownBy(() -> orders.addAll(List.of(blank, clash)))
                  .isInstanceOf(DuplicateKeyException.class);
              assertThat(orders.size()).isZero();
              assertThat(blank.id()).isZero();
              assertThat(orders.addAll(List.of(clash, blank, clash))).isTrue();
              assertThat(ids(orders)).containsExactly(1L, 2L);
            });
  }

  @Test
  void aSubtypeIsInItsSupertypesIndexesAndInItsOwn() {
    store
        .storage()
        .write(
            tx -> {
              Shop shop = tx.root();
              shop.customer("ann");
              Member bob = tx.create(Member.class, member -> member.card(7));
              Member cy = tx.create(Member.class);
              shop.customers().addAll(List.of(bob, cy));
              assertThatThrownBy(() -> bob.email("ann")).isInstanceOf(DuplicateKeyException.class);
              assertThatThrownBy(() -> cy.card(7)).hasMessageContaining("card = 7");

              Query<Member> members = shop.customers().ofType(Member.class);
              assertThat(members).containsExactly(bob, cy);
              assertThat(members.where(Member::card).is(7)).containsExactly(bob);
              assertThat(members.where(Member::card).isNull().explain())
                  .startsWith("unique index Member(card): 1 of 3");
              assertThat(members.where(Member::email).is("ann")).isEmpty();
              assertThat(shop.customers().ofType("Member").count()).isEqualTo(2);
              assertThat(shop.customers().indexes())
                  .containsExactlyInAnyOrder(
                      Index.unique("Customer", "email"), Index.unique("Member", "card"));
            });
  }

  @Test
  void aTableIsSharedWhenItIsAssignedAndEqualToItselfAlone() {
    store.read(shop -> assertThat(shop.customers().equals(shop.prospects())).isFalse());
    store.write(
        shop -> {
          shop.archive(shop.orders());
          shop.archive().create(_ -> {});
          assertThat(shop.orders().equals(shop.archive())).isTrue();
        });
    store.compact();
    store.read(shop -> assertThat(shop.orders().equals(shop.archive())).isTrue());
  }

  @Test
  void everyMutatorThrowsInAReadTransactionAndEverythingAfterIt() {
    store.write(shop -> shop.fill(1));
    List<Consumer<Table<Order>>> mutators =
        List.of(
            Table::clear,
            Table::delete,
            table -> table.create(_ -> {}),
            table -> table.addAll(List.of()),
            table -> table.remove(null),
            table -> table.retainAll(List.of()),
            table -> table.removeIf(_ -> false),
            table -> table.limit(0).delete(),
            table -> table.iterator().remove());
    Table<Order> orders;
    Query<Order> query;
    try (ReadTransaction<Shop> tx = store.storage().beginRead()) {
      orders = tx.root().archive();
      query = orders.where(Order::cents).is(1L);
      mutators.forEach(
          mutator ->
              assertThatThrownBy(() -> mutator.accept(orders))
                  .isInstanceOf(IllegalStateException.class));
    }
    List<Supplier<?>> reads =
        List.of(
            orders::size,
            orders::indexes,
            query::count,
            query::toList,
            query::stream,
            query::explain,
            () -> query.limit(1),
            () -> query.where(Order::id));
    reads.forEach(read -> assertThatThrownBy(read::get).isInstanceOf(IllegalStateException.class));
  }

  @TestFactory
  Stream<DynamicTest> itKeepsTheContractOfACollection() {
    return GuavaSuite.of(
        Shop.class,
        tx ->
            CollectionTestSuiteBuilder.using(new Generator(tx))
                .named("Table")
                .withFeatures(
                    CollectionFeature.GENERAL_PURPOSE,
                    CollectionFeature.KNOWN_ORDER,
                    CollectionFeature.ALLOWS_NULL_QUERIES,
                    CollectionSize.ANY)
                .createTestSuite());
  }

  /** Makes the samples anew for each transaction. */
  private static final class Generator implements TestCollectionGenerator<Customer> {
    private final Supplier<WriteTransaction<Shop>> transaction;

    Generator(Supplier<WriteTransaction<Shop>> transaction) {
      this.transaction = transaction;
    }

    @Override
    public SampleElements<Customer> samples() {
      WriteTransaction<Shop> tx = transaction.get();
      List<Customer> kept = tx.root().favourites();
      while (kept.size() < 5) {
        kept.add(tx.create(Customer.class, customer -> customer.email("c" + kept.size())));
      }
      return new SampleElements<>(kept.get(0), kept.get(1), kept.get(2), kept.get(3), kept.get(4));
    }

    @Override
    public Collection<Customer> create(Object... elements) {
      Table<Customer> table = transaction.get().root().customers();
      table.clear();
      Arrays.stream(elements).forEach(element -> table.add((Customer) element));
      return table;
    }

    @Override
    public Customer[] createArray(int length) {
      return new Customer[length];
    }

    @Override
    public Iterable<Customer> order(List<Customer> insertionOrder) {
      return insertionOrder;
    }
  }
}
