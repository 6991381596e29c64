package ptypes.collections.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static ptypes.collections.FieldPath.field;
import static ptypes.collections.table.Shop.ids;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.collections.Query;
import ptypes.collections.Table;
import ptypes.collections.support.TestStore;
import ptypes.collections.table.Shop.Member;
import ptypes.collections.table.Shop.Order;
import ptypes.collections.table.Shop.Status;

/** What the oracle does not cover: getters, mistakes, and changes during a walk. */
class QueryTest {
  @RegisterExtension final TestStore<Shop> store = new TestStore<>(Shop.class, Member.class);

  @BeforeEach
  void fill() {
    store.write(shop -> shop.fill(1000));
  }

  private static Instant at(long second) {
    return Instant.ofEpochSecond(second);
  }

  @Test
  void aFieldIsAGetterAChainOfGettersOrAName() {
    store.write(
        shop -> {
          Table<Order> orders = shop.orders();
          orders.create(_ -> {});
          assertThat(orders.where(order -> order.customer().city()).is("Oslo").count())
              .isEqualTo(300);
          assertThat(orders.where(Order::city).is("Oslo").count()).isEqualTo(300);
          assertThat(orders.where(field("customer", "city")).is("Oslo").count()).isEqualTo(300);
          assertThat(ids(orders.where(Order::city).isNull())).containsExactly(1001L);
          for (boolean byId : List.of(true, false)) {
            Query<Order> query = orders.where(order -> byId ? order.id() : order.cents()).is(1001L);
            assertThat(query.exists()).isEqualTo(byId);
          }
        });
  }

  @Test
  void aFunctionThatComputesIsRefusedAndNotTakenForItsField() {
    List<Function<Order, ?>> functions =
        List.of(
            order -> order,
            _ -> 1,
            order -> order.cents() / 100,
            order -> Math.abs(order.cents()),
            order -> (int) order.cents(),
            order -> order.cents() + order.id(),
            order -> order.cents() > 0 ? order.cents() : order.id(),
            order -> order.placed().getEpochSecond(),
            order -> order.city().toLowerCase(Locale.ROOT),
            order -> order.city().strip(),
            order -> Objects.requireNonNullElse(order.city(), ""),
            order -> order.status() == Status.NEW,
            order -> Optional.ofNullable(order.status()).map(Status::name).orElse(null),
            order -> Optional.ofNullable(order.placed()).map(at -> at.plusSeconds(1)).orElse(null),
            order -> {
              order.cents(1);
              return order.cents();
            });
    store.write(
        shop ->
            functions.forEach(
                function ->
                    assertThatThrownBy(() -> shop.orders().where(function))
                        .isInstanceOf(IllegalArgumentException.class)
                        .hasMessageContaining("does not just read a field of Order")));
  }

  @Test
  void mistakesAreNamed() {
    store.read(
        shop -> {
          Table<Order> orders = shop.orders();
          Map<Runnable, String> mistakes = new LinkedHashMap<>();
          mistakes.put(() -> orders.where(field("price")), "Order has no field price, only [");
          mistakes.put(() -> orders.where(field("cents", "x")), "only a reference can be followed");
          mistakes.put(() -> orders.where(field("cents")).is("1"), "Order.cents: expected long");
          mistakes.put(
              () -> orders.where(field("cents")).startsWith("1"), "only a String has a prefix");
          mistakes.put(
              () -> orders.orderBy(Order::customer), "customer is a Customer, which has no order");
          mistakes.put(() -> orders.where(Order::customer).range(null, null), "has no order");
          mistakes.put(() -> orders.where(Order::cents).atLeast(null), "bound");
          mistakes.put(() -> orders.sum(field("placed")), "cannot be added up");
          mistakes.put(() -> orders.limit(-1), "cannot be negative");
          mistakes.put(() -> orders.limit(5).orderBy(Order::id), "before skip and limit");
          mistakes.put(() -> orders.or(shop.archive()), "same table");
          mistakes.put(() -> orders.or(orders.limit(1)), "only conditions");
          mistakes.put(() -> orders.ofType("Customer"), "no subtype of Order");
          mistakes.put(
              () -> shop.archive().after(orders.first().orElseThrow()),
              "has no place in an empty table");
          mistakes.forEach(
              (mistake, message) -> assertThatThrownBy(mistake::run).hasMessageContaining(message));
        });
  }

  @Test
  void aQueryIsAValueThatIsAskedAnewEachTime() {
    store.write(
        shop -> {
          Query<Order> cheap = shop.orders().where(Order::cents).lessThan(4L);
          assertThat(ids(cheap.orderByDescending(Order::id).limit(2))).containsExactly(3L, 2L);
          assertThat(ids(cheap.limit(2).skip(1))).containsExactly(2L);
          shop.orders().create(_ -> {});
          assertThat(ids(cheap)).containsExactly(1L, 2L, 3L, 1001L);
          assertThat(ids(cheap.filter(order -> order.id() % 2 == 0))).containsExactly(2L);
        });
  }

  @Test
  void aPageContinuesAfterARowThatHasBeenRemoved() {
    store.write(
        shop -> {
          Query<Order> page = shop.orders().orderByDescending(Order::status).limit(2);
          Order last = page.toList().getLast();
          shop.orders().remove(last);
          assertThat(ids(page.after(last))).containsExactly(997L, 996L);
        });
  }

  @Test
  void sumsAreExactAndGroupsAnswerAnyQuestion() {
    store.write(
        shop -> {
          Table<Order> orders = shop.orders();
          assertThat(orders.groupBy(Order::status, group -> group.sum(Order::cents)))
              .containsExactly(entry(Status.NEW, 5500L), entry(Status.SHIPPED, 495_000L));
          assertThat(
                  orders.groupBy(Order::city, group -> group.groupBy(Order::status, Query::count)))
              .hasToString("{Oslo={NEW=10, SHIPPED=290}, Rome={SHIPPED=700}}");
          assertThat(
                  orders.groupBy(
                      Order::customer,
                      group -> ids(group.orderByDescending(Order::cents).limit(1))))
              .containsEntry(shop.customers().first().orElseThrow(), List.of(1000L));

          orders.create(order -> order.cents(Long.MAX_VALUE));
          assertThatThrownBy(() -> orders.sum(Order::cents))
              .isInstanceOf(ArithmeticException.class);
          assertThat(orders.sumDecimal(Order::cents))
              .isEqualTo(BigDecimal.valueOf(Long.MAX_VALUE).add(BigDecimal.valueOf(500_500)));
          orders.create(order -> order.cents(-Long.MAX_VALUE));
          assertThat(orders.sum(Order::cents)).isEqualTo(500_500);
        });
  }

  @Test
  void aStreamIsLazyAndStaysOnItsThread() {
    store.read(
        shop -> {
          AtomicInteger tested = new AtomicInteger();
          Query<Order> all = shop.orders().filter(_ -> tested.incrementAndGet() > 0);
          assertThat(all.orderBy(Order::placed).stream().limit(3).count()).isEqualTo(3);
          assertThat(tested).hasValue(3);
          assertThat(
                  shop.orders().parallelStream()
                      .sorted(Comparator.comparingLong(Order::cents))
                      .mapToLong(Order::cents)
                      .sum())
              .isEqualTo(500_500);
        });
  }

  @Test
  void aLoopMayChangeTheFieldThatItSelectsBy() {
    store.write(
        shop -> {
          Query<Order> shipped = shop.orders().where(Order::status).is(Status.SHIPPED);
          Query<Order> early = shop.orders().where(Order::placed).lessThan(at(200));
          List<Long> seen = new ArrayList<>();
          for (Order order : shipped) {
            seen.add(order.id());
            order.status(Status.PAID);
            shop.orders().create(copy -> copy.status(Status.SHIPPED));
          }
          assertThat(seen).hasSize(990).isSorted();

          seen.clear();
          for (Order order : early) {
            seen.add(order.id());
            order.placed(order.placed().plusSeconds(1));
            shop.orders().find(order.id() + 1).ifPresent(shop.orders()::remove);
            shop.orders().find(199).orElseThrow().placed(at(5000));
          }
          assertThat(seen).isEqualTo(LongStream.range(0, 99).map(n -> 2 * n + 1).boxed().toList());
        });
  }

  @Test
  void aLoopAlongAnIndexMayRemoveRowsButNotMoveThem() {
    store.write(
        shop -> {
          Query<Order> byTime = shop.orders().orderByDescending(Order::placed);
          int seen = 0;
          for (Iterator<Order> orders = byTime.iterator(); orders.hasNext(); seen++) {
            Order order = orders.next();
            order.status(Status.PAID);
            if (order.id() % 10 != 0) {
              orders.remove();
            }
          }
          assertThat(seen).isEqualTo(1000);
          assertThat(byTime.count()).isEqualTo(100);
          assertThatThrownBy(() -> byTime.forEach(order -> order.placed(at(0))))
              .isInstanceOf(ConcurrentModificationException.class)
              .hasMessageContaining("toList()");
        });
  }
}
