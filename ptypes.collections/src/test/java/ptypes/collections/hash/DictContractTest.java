package ptypes.collections.hash;

import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.SampleElements;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestMapGenerator;
import com.google.common.collect.testing.TestSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.collect.testing.features.MapFeature;
import java.lang.reflect.Array;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.PSet;
import ptypes.collections.support.GuavaSuite;

/** Guava's Map and Set suites. Each collection is a new one, made as the value of a dict. */
class DictContractTest {
  public interface Root extends Structure {
    Dict<Integer, Dict<String, String>> strings();

    Dict<Integer, Dict<Long, Long>> longs();

    Dict<Integer, Map<Integer, UUID>> ints();

    Dict<Integer, Dict<Double, Short>> doubles();

    Dict<Integer, PSet<String>> stringSets();

    Dict<Integer, Set<Long>> longSets();

    Dict<Integer, PSet<Character>> charSets();
  }

  @TestFactory
  Stream<DynamicTest> stringToString() {
    return maps(Root::strings, i -> "key".repeat(i), i -> "value " + i);
  }

  @TestFactory
  Stream<DynamicTest> longToLong() {
    return maps(Root::longs, i -> (long) i << 62 | i / 4, i -> (long) -i);
  }

  @TestFactory
  Stream<DynamicTest> integerToUuid() {
    return maps(Root::ints, i -> i - 2, i -> new UUID(i, -i));
  }

  @TestFactory
  Stream<DynamicTest> doubleToShort() {
    return maps(Root::doubles, List.of(0.0, Double.NaN, 1.5, -0.0, -1.5)::get, i -> (short) i);
  }

  @TestFactory
  Stream<DynamicTest> setOfStrings() {
    return sets(Root::stringSets, i -> "é".repeat(i));
  }

  @TestFactory
  Stream<DynamicTest> setOfLongs() {
    return sets(Root::longSets, i -> 3L - i);
  }

  @TestFactory
  Stream<DynamicTest> setOfCharacters() {
    return sets(Root::charSets, i -> (char) i);
  }

  private static <K, V> Stream<DynamicTest> maps(
      Function<Root, Dict<Integer, ? extends Map<K, V>>> field,
      IntFunction<K> keys,
      IntFunction<V> values) {
    return GuavaSuite.of(
        Root.class,
        tx ->
            MapTestSuiteBuilder.using(
                    new Maps<>(() -> fresh(field.apply(tx.get().root())), keys, values))
                .named("Dict")
                .withFeatures(
                    MapFeature.GENERAL_PURPOSE,
                    MapFeature.ALLOWS_ANY_NULL_QUERIES,
                    MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                    CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                    CollectionSize.ANY)
                .createTestSuite());
  }

  private static <E> Stream<DynamicTest> sets(
      Function<Root, Dict<Integer, ? extends Set<E>>> field, IntFunction<E> elements) {
    return GuavaSuite.of(
        Root.class,
        tx ->
            SetTestSuiteBuilder.using(
                    new Sets<>(() -> fresh(field.apply(tx.get().root())), elements))
                .named("PSet")
                .withFeatures(
                    CollectionFeature.GENERAL_PURPOSE,
                    CollectionFeature.ALLOWS_NULL_QUERIES,
                    CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                    CollectionSize.ANY)
                .createTestSuite());
  }

  private static <C> C fresh(Dict<Integer, C> all) {
    return all.getOrCreate(all.size());
  }

  private static <E> SampleElements<E> five(IntFunction<E> sample) {
    return new SampleElements<>(
        sample.apply(0), sample.apply(1), sample.apply(2), sample.apply(3), sample.apply(4));
  }

  @SuppressWarnings("unchecked") // An array of the sample's own class.
  private static <E> E[] arrayOf(E sample, int length) {
    return (E[]) Array.newInstance(sample.getClass(), length);
  }

  @SuppressWarnings("unchecked") // Guava passes samples as objects.
  private record Maps<K, V>(Supplier<Map<K, V>> empty, IntFunction<K> keys, IntFunction<V> values)
      implements TestMapGenerator<K, V> {
    @Override
    public SampleElements<Map.Entry<K, V>> samples() {
      return SampleElements.mapEntries(five(keys), five(values));
    }

    @Override
    public Map<K, V> create(Object... entries) {
      Map<K, V> map = empty.get();
      for (Object entry : entries) {
        map.put(((Map.Entry<K, V>) entry).getKey(), ((Map.Entry<K, V>) entry).getValue());
      }
      return map;
    }

    @Override
    public Map.Entry<K, V>[] createArray(int length) {
      return (Map.Entry<K, V>[]) new Map.Entry<?, ?>[length];
    }

    @Override
    public K[] createKeyArray(int length) {
      return arrayOf(keys.apply(0), length);
    }

    @Override
    public V[] createValueArray(int length) {
      return arrayOf(values.apply(0), length);
    }

    @Override
    public Iterable<Map.Entry<K, V>> order(List<Map.Entry<K, V>> insertionOrder) {
      return insertionOrder;
    }
  }

  @SuppressWarnings("unchecked") // Guava passes samples as objects.
  private record Sets<E>(Supplier<Set<E>> empty, IntFunction<E> elements)
      implements TestSetGenerator<E> {
    @Override
    public SampleElements<E> samples() {
      return five(elements);
    }

    @Override
    public Set<E> create(Object... members) {
      Set<E> set = empty.get();
      for (Object member : members) {
        set.add((E) member);
      }
      return set;
    }

    @Override
    public E[] createArray(int length) {
      return arrayOf(elements.apply(0), length);
    }

    @Override
    public Iterable<E> order(List<E> insertionOrder) {
      return insertionOrder;
    }
  }
}
