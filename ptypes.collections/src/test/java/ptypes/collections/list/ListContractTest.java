package ptypes.collections.list;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.ListFeature;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import ptypes.api.Structure;
import ptypes.collections.PList;
import ptypes.collections.support.GuavaSuite;

/** Guava's List suite, on whole lists and on parts of them. */
class ListContractTest {
  public interface Root extends Structure {
    PList<List<String>> lists();
  }

  @TestFactory
  Stream<DynamicTest> filledFromTheBack() {
    return suite(
        (list, elements) -> {
          list.addAll(elements);
          return list;
        });
  }

  @TestFactory
  Stream<DynamicTest> filledFromTheFront() {
    return suite(
        (list, elements) -> {
          elements.reversed().forEach(list::addFirst);
          return list;
        });
  }

  @TestFactory
  Stream<DynamicTest> partOfAPart() {
    return suite(
        (list, elements) -> {
          list.addAll(Collections.nCopies(5, "outside"));
          list.addAll(2, elements);
          return list.subList(1, list.size() - 1).subList(1, 1 + elements.size());
        });
  }

  @TestFactory
  Stream<DynamicTest> partOfAReversedView() {
    return suite(
        (list, elements) -> {
          List<String> reversed = list.reversed();
          reversed.addAll(Collections.nCopies(3, "outside"));
          reversed.addAll(1, elements);
          return reversed.subList(1, 1 + elements.size());
        });
  }

  private static Stream<DynamicTest> suite(
      BiFunction<List<String>, List<String>, List<String>> fill) {
    return GuavaSuite.of(
        Root.class,
        tx ->
            ListTestSuiteBuilder.using(
                    new TestStringListGenerator() {
                      @Override
                      protected List<String> create(String[] elements) {
                        PList<List<String>> lists = tx.get().root().lists();
                        lists.add(List.of());
                        return fill.apply(lists.getLast(), Arrays.asList(elements));
                      }
                    })
                .named("PList")
                .withFeatures(
                    ListFeature.GENERAL_PURPOSE,
                    CollectionFeature.ALLOWS_NULL_QUERIES,
                    CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                    CollectionSize.ANY)
                .createTestSuite());
  }
}
