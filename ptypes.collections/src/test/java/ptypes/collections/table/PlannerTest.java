package ptypes.collections.table;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.collections.table.Shop.ids;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import ptypes.collections.Query;
import ptypes.collections.Table;
import ptypes.collections.index.StoredRows;
import ptypes.collections.index.TableLayout;
import ptypes.collections.support.CountingMemory;
import ptypes.collections.support.TestStore;
import ptypes.collections.table.Shop.Customer;
import ptypes.collections.table.Shop.Member;
import ptypes.collections.table.Shop.Order;
import ptypes.collections.table.Shop.Status;

/** Which way a query goes, and that it reads no more than that way needs. */
class PlannerTest {
  private static final int ROWS = 20_000;

  @AutoClose private static final TestStore<Shop> STORE = new TestStore<>(Shop.class, Member.class);

  @BeforeAll
  static void fill() {
    STORE.write(shop -> shop.fill(ROWS));
  }

  private static Instant at(long second) {
    return Instant.ofEpochSecond(second);
  }

  private static String explain(Function<Table<Order>, Query<Order>> query) {
    return STORE.get(shop -> query.apply(shop.orders()).explain());
  }

  private static Customer anyCustomer(Table<Order> orders) {
    return orders.first().orElseThrow().customer();
  }

  @Test
  void theCountsChooseBetweenIndexes() {
    assertThat(
            explain(
                all ->
                    all.where(Order::status)
                        .is(Status.NEW)
                        .where(Order::placed)
                        .lessThan(at(5000))))
        .isEqualTo("index Order(status): 200 of 20000 rows; test placed");
    assertThat(
            explain(
                all ->
                    all.where(Order::status).is(Status.NEW).where(Order::placed).lessThan(at(50))))
        .isEqualTo("index Order(placed): 49 of 20000 rows; test status; put in table order");
    assertThat(
            explain(all -> all.where(Order::status).is(Status.SHIPPED).where(Order::cents).is(1L)))
        .isEqualTo("scan of 20000 rows; test status and cents");
    assertThat(
            explain(all -> all.where(Order::id).is(7L).or(all.where(Order::status).is(Status.NEW))))
        .startsWith(
            "union of id index Order(id): 1 of 20000 rows, and index Order(status): 200 of");
  }

  @Test
  void itSortsOnlyWhenNoIndexGivesTheOrder() {
    assertThat(
            explain(
                all ->
                    all.where(Order::customer)
                        .is(anyCustomer(all))
                        .where(Order::placed)
                        .range(at(0), at(1000))
                        .orderByDescending(Order::placed)
                        .limit(20)))
        .isEqualTo("index Order(customer, placed) backwards: 100 of 20000 rows; take 20");
    assertThat(explain(all -> all.orderBy(Order::cents).skip(10).limit(20)))
        .isEqualTo("scan of 20000 rows; sort by cents, keeping the top 30; skip 10; take 20");
    assertThat(explain(all -> all.orderBy(Order::placed).orderBy(Order::cents)))
        .isEqualTo("index Order(placed): 20000 of 20000 rows; sort the ties");
  }

  @Test
  void aBetOnStoppingEarlyIsGivenUpWhenTheMatchesAreAtTheFarEnd() {
    STORE.read(
        shop -> {
          AtomicInteger tested = new AtomicInteger();
          Query<Order> late =
              shop.orders()
                  .filter(_ -> tested.incrementAndGet() > 0)
                  .where(Order::placed)
                  .atLeast(at(19_501))
                  .limit(2);
          assertThat(late.explain()).startsWith("scan").contains("change to index Order(placed)");
          assertThat(ids(late)).containsExactly(19_501L, 19_502L);
          assertThat(tested).hasValueLessThan(ROWS / 5);
        });
  }

  @Test
  void pagesCountsAndExtremesTakeLogarithmicTime() {
    List<Consumer<Table<Order>>> questions =
        List.of(
            all -> assertThat(all.find(15_000)).isPresent(),
            all -> assertThat(all.where(Order::status).isNot(Status.NEW).count()).isEqualTo(19_800),
            all -> assertThat(all.max(Order::placed)).contains(at(ROWS)),
            all -> assertThat(ids(all.skip(15_000).limit(1))).containsExactly(15_001L),
            all ->
                assertThat(ids(all.orderBy(Order::placed).skip(15_000).limit(1)))
                    .containsExactly(15_001L),
            all ->
                assertThat(ids(all.after(all.find(15_000).orElseThrow()).limit(1)))
                    .containsExactly(15_001L),
            all ->
                assertThat(
                        ids(
                            all.orderBy(Order::status)
                                .after(all.find(15_001).orElseThrow())
                                .limit(1)))
                    .containsExactly(15_002L));
    STORE.read(
        shop -> {
          StoredRows rows = ((StoredRows.Holder) shop.orders()).rows();
          CountingMemory counter = new CountingMemory(rows.memory());
          Table<Order> counted =
              new StoredTable<>(
                  new TableLayout(rows.type()).open(counter.memory(), rows.state()), 0);
          assertThat(counter.calls(() -> counted.sum(Order::cents))).isGreaterThan(ROWS);
          questions.forEach(
              question ->
                  assertThat(counter.calls(() -> question.accept(counted))).isLessThan(1000));
        });
  }
}
