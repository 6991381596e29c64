package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.collections.graph.Graph;
import ptypes.tests.support.WatchedSpaces;

/** What the bulk operations cost, in reads and writes of the store and of their argument. */
class BulkCostTest {
  private static final int SIZE = 5000;
  private static final List<Function<Root, Collection<Long>>> SEARCHABLE =
      List.of(
          Root::set,
          Root::sortedList,
          root -> root.dict().keySet(),
          root -> root.sortedDict().descendingKeySet(),
          root -> root.graph().nodes());
  private static final List<Function<Root, Collection<Long>>> LINEAR =
      List.of(
          Root::list,
          root -> root.list().reversed(),
          root -> root.dict().values(),
          root -> root.sortedDict().values());

  interface Root extends Structure {
    PSet<Long> set();

    PSet<Long> few();

    PList<Long> list();

    PList<BigDecimal> prices();

    SortedList<Long> sortedList();

    Dict<Long, Long> dict();

    SortedDict<Long, Long> sortedDict();

    Graph<Long, Long, Long> graph();
  }

  private Storage<Root> storage;
  private long steps;

  private final List<Long> everything =
      new AbstractList<>() {
        @Override
        public Long get(int index) {
          steps++;
          return (long) index;
        }

        @Override
        public int size() {
          return SIZE;
        }
      };

  @BeforeEach
  void fill(@TempDir Path folder) {
    storage = WatchedSpaces.builder(folder.resolve("store"), _ -> steps++).open(Root.class);
    storage.write(
        tx -> {
          Root root = tx.root();
          List.of(root.set(), root.list(), root.sortedList(), root.graph().nodes())
              .forEach(collection -> collection.addAll(everything));
          root.few().addAll(List.of(1L, 2L, -1L));
          LongStream.range(0, SIZE).forEach(n -> root.dict().put(n, n));
          root.sortedDict().putAll(root.dict());
        });
    storage.collectGarbage();
  }

  @AfterEach
  void close() {
    storage.close();
  }

  private long cost(Consumer<Root> work) {
    try (var tx = storage.beginWrite()) {
      steps = 0;
      work.accept(tx.root());
      return steps;
    }
  }

  @Test
  void removingAFewCostsAFewSearches() {
    for (var view : SEARCHABLE) {
      assertThat(
              cost(
                  root -> {
                    assertThat(view.apply(root).removeAll(Set.of(7L, -7L))).isTrue();
                    assertThat(view.apply(root).size()).isEqualTo(SIZE - 1);
                  }))
          .isLessThan(SIZE / 4);
    }
  }

  @Test
  void aSmallSetAsksALargeOne() {
    assertThat(cost(root -> root.few().removeAll(root.set()))).isLessThan(SIZE / 4);
    assertThat(cost(root -> root.few().retainAll(root.graph().nodes()))).isLessThan(SIZE / 4);
  }

  @Test
  void aFewDecimalsAskALargeSet() {
    Set<BigDecimal> many =
        new AbstractSet<>() {
          @Override
          public boolean contains(Object value) {
            return value instanceof BigDecimal price && price.scale() == 0;
          }

          @Override
          public Iterator<BigDecimal> iterator() {
            return everything.stream().map(BigDecimal::valueOf).iterator();
          }

          @Override
          public int size() {
            return SIZE;
          }
        };
    List<BigDecimal> prices = List.of(BigDecimal.ONE, new BigDecimal("1.0"));
    storage.write(tx -> tx.root().prices().addAll(prices));
    assertThat(
            cost(
                root -> {
                  root.prices().removeAll(many);
                  assertThat(root.prices()).hasToString("[1.0]");
                }))
        .isLessThan(SIZE / 4);
  }

  @Test
  void aListAsArgumentIsReadOnceOrTwice() {
    for (var view : List.of(SEARCHABLE, LINEAR).stream().flatMap(List::stream).toList()) {
      assertThat(cost(root -> assertThat(view.apply(root).retainAll(everything)).isFalse()))
          .isLessThan(100L * SIZE);
      assertThat(cost(root -> assertThat(view.apply(root).containsAll(everything)).isTrue()))
          .isLessThan(200L * SIZE);
      assertThat(cost(root -> assertThat(view.apply(root).removeAll(everything)).isTrue()))
          .isLessThan(600L * SIZE);
    }
  }
}
