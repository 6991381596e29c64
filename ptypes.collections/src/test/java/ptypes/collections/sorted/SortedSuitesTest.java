package ptypes.collections.sorted;

import static com.google.common.collect.testing.features.CollectionFeature.ALLOWS_NULL_QUERIES;
import static com.google.common.collect.testing.features.CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION;
import static com.google.common.collect.testing.features.CollectionFeature.GENERAL_PURPOSE;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.SUPPORTS_ITERATOR_REMOVE;

import com.google.common.collect.testing.CollectionTestSuiteBuilder;
import com.google.common.collect.testing.NavigableMapTestSuiteBuilder;
import com.google.common.collect.testing.NavigableSetTestSuiteBuilder;
import com.google.common.collect.testing.TestIntegerSortedSetGenerator;
import com.google.common.collect.testing.TestStringCollectionGenerator;
import com.google.common.collect.testing.TestStringSortedMapGenerator;
import com.google.common.collect.testing.TestStringSortedSetGenerator;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import ptypes.api.Structure;
import ptypes.api.TypeToken;
import ptypes.api.WriteTransaction;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.collections.support.GuavaSuite;

/** Guava's suites, which go on to test every view, and the views of those. */
class SortedSuitesTest {
  interface Root extends Structure {
    SortedDict<String, String> dict();

    PSortedSet<String> words();

    PSortedSet<Integer> numbers();

    SortedList<String> list();
  }

  private static final TypeToken<SortedDict<String, String>> DICT = new TypeToken<>() {};
  private static final TypeToken<PSortedSet<String>> WORDS = new TypeToken<>() {};
  private static final TypeToken<PSortedSet<Integer>> NUMBERS = new TypeToken<>() {};
  private static final TypeToken<SortedList<String>> LIST = new TypeToken<>() {};

  @TestFactory
  Stream<DynamicTest> dict() {
    return dictSuite(tx -> tx.create(DICT));
  }

  /** Puts the entries where two leaves meet, behind bounds that hide the rest. */
  @TestFactory
  @Tag("soak")
  Stream<DynamicTest> partOfALargeDict() {
    return dictSuite(
        tx -> {
          SortedDict<String, String> dict = tx.create(DICT);
          for (int i = 0; i < 124; i++) {
            dict.put(" " + (1000 + i), "below");
          }
          dict.put("\uffff", "above");
          return dict.subMap("!", true, "\uffff", false);
        });
  }

  private static Stream<DynamicTest> dictSuite(
      Function<WriteTransaction<Root>, SortedMap<String, String>> empty) {
    return GuavaSuite.of(
        Root.class,
        tx ->
            NavigableMapTestSuiteBuilder.using(
                    new TestStringSortedMapGenerator() {
                      @Override
                      protected SortedMap<String, String> create(
                          Map.Entry<String, String>[] entries) {
                        SortedMap<String, String> dict = empty.apply(tx.get());
                        for (Map.Entry<String, String> entry : entries) {
                          dict.put(entry.getKey(), entry.getValue());
                        }
                        return dict;
                      }
                    })
                .named("SortedDict")
                .withFeatures(
                    MapFeature.GENERAL_PURPOSE,
                    MapFeature.ALLOWS_ANY_NULL_QUERIES,
                    MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                    SUPPORTS_ITERATOR_REMOVE,
                    KNOWN_ORDER,
                    CollectionSize.ANY)
                .createTestSuite());
  }

  @TestFactory
  Stream<DynamicTest> setOfStrings() {
    return GuavaSuite.of(
        Root.class,
        tx ->
            NavigableSetTestSuiteBuilder.using(
                    new TestStringSortedSetGenerator() {
                      @Override
                      protected SortedSet<String> create(String[] elements) {
                        return filled(tx.get().create(WORDS), elements);
                      }
                    })
                .named("PSortedSet<String>")
                .withFeatures(
                    GENERAL_PURPOSE,
                    ALLOWS_NULL_QUERIES,
                    FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                    KNOWN_ORDER,
                    CollectionSize.ANY)
                .createTestSuite());
  }

  @TestFactory
  @Tag("soak")
  Stream<DynamicTest> setOfIntegers() {
    return GuavaSuite.of(
        Root.class,
        tx ->
            NavigableSetTestSuiteBuilder.using(
                    new TestIntegerSortedSetGenerator() {
                      @Override
                      protected SortedSet<Integer> create(Integer[] elements) {
                        return filled(tx.get().create(NUMBERS), elements);
                      }
                    })
                .named("PSortedSet<Integer>")
                .withFeatures(
                    GENERAL_PURPOSE,
                    ALLOWS_NULL_QUERIES,
                    FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                    KNOWN_ORDER,
                    CollectionSize.ANY)
                .createTestSuite());
  }

  @TestFactory
  Stream<DynamicTest> list() {
    return listSuite(list -> list, false);
  }

  @TestFactory
  Stream<DynamicTest> reversedRangeOfAList() {
    return listSuite(list -> filled(list, " ", "~", "~").range("!", "~").reversed(), true);
  }

  private static Stream<DynamicTest> listSuite(
      UnaryOperator<SortedList<String>> view, boolean reversed) {
    return GuavaSuite.of(
        Root.class,
        tx ->
            CollectionTestSuiteBuilder.using(
                    new TestStringCollectionGenerator() {
                      @Override
                      protected Collection<String> create(String[] elements) {
                        return filled(view.apply(tx.get().create(LIST)), elements);
                      }

                      @Override
                      public List<String> order(List<String> insertionOrder) {
                        List<String> sorted = insertionOrder.stream().sorted().toList();
                        return reversed ? sorted.reversed() : sorted;
                      }
                    })
                .named("SortedList")
                .withFeatures(
                    GENERAL_PURPOSE,
                    ALLOWS_NULL_QUERIES,
                    FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                    KNOWN_ORDER,
                    CollectionSize.ANY)
                .createTestSuite());
  }

  @SafeVarargs
  private static <E, C extends Collection<E>> C filled(C collection, E... elements) {
    for (E element : elements) {
      collection.add(element);
    }
    return collection;
  }
}
