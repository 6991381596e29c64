package ptypes.collections.sorted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.SortedDict;
import ptypes.collections.support.TestStore;

/** Seeded runs against {@link TreeMap}, in which the tree grows, shrinks and grows again. */
class SortedDictModelTest {
  interface Root extends Structure {
    SortedDict<Long, Long> longs();

    SortedDict<Long, Wide> deepLongs();

    SortedDict<String, Wide> texts();

    SortedDict<byte[], String> bytes();

    SortedDict<Wide, String> records();

    SortedDict<Double, Integer> doubles();
  }

  /** Pieces that end a prefix or a head at every kind of place. */
  private static final String[] PIECES = {
    "",
    "\0",
    "a",
    "ab",
    "\u007f",
    "\u0080",
    "é",
    "\u3fff",
    "\u4000",
    "😀",
    "\ud800",
    "\uffff",
    "1234567",
    "https://example.org/a/long/shared/path/"
  };

  private static final int ROUNDS = 18;

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);
  private Random random = new Random(1);

  @Test
  void longs() {
    run(Root::longs, null, SortedDictModelTest::spread, n -> (long) n, 6_000);
  }

  @Test
  void longsInADeepTree() {
    run(Root::deepLongs, null, SortedDictModelTest::spread, Wide::of, 4_000);
  }

  @Test
  void strings() {
    run(Root::texts, null, SortedDictModelTest::text, Wide::of, 4_000);
  }

  @Test
  void byteArrays() {
    IntFunction<byte[]> keys = n -> text(n).getBytes(StandardCharsets.UTF_8);
    run(Root::bytes, Arrays::compareUnsigned, keys, Integer::toString, 2_000);
  }

  @Test
  void recordsInADeepTree() {
    run(Root::records, null, Wide::of, Integer::toString, 1_500);
  }

  @Test
  void doubles() {
    double[] odd = {Double.NaN, -0.0, 0.0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY};
    run(Root::doubles, null, n -> n % 9 == 0 ? odd[n % 5] : (n - 500) / 7.0, n -> n, 1_000);
  }

  @RepeatedTest(10)
  @Tag("soak")
  void largerTreesWithOtherSeeds(RepetitionInfo repetition) {
    random = new Random(100 + repetition.getCurrentRepetition());
    run(Root::longs, null, SortedDictModelTest::spread, n -> (long) n, 150_000);
    run(Root::texts, null, SortedDictModelTest::text, Wide::of, 30_000);
    run(Root::records, null, Wide::of, Integer::toString, 10_000);
  }

  /** Gives dense runs, even spreads, huge gaps and both extremes. */
  private static long spread(int n) {
    return switch (n % 5) {
      case 0 -> n;
      case 1 -> Long.MIN_VALUE + n / 5;
      case 2 -> Long.MAX_VALUE - n / 5;
      case 3 -> (n * 0x9E3779B97F4A7C15L) >> (n % 61);
      default -> n * 0x9E3779B97F4A7C15L;
    };
  }

  private static String text(int n) {
    StringBuilder text = new StringBuilder();
    for (int rest = n; rest > 0; rest /= PIECES.length) {
      text.append(PIECES[rest % PIECES.length]);
    }
    return text.toString();
  }

  private <K, V> void run(
      Function<Root, SortedDict<K, V>> field,
      Comparator<K> order,
      IntFunction<K> keys,
      IntFunction<V> values,
      int universe) {
    NavigableMap<K, V> committed = new TreeMap<>(order);
    int largest = 0;
    for (int round = 0; round < ROUNDS; round++) {
      NavigableMap<K, V> model = new TreeMap<>(committed);
      boolean growing = round % 9 < 5;
      try (WriteTransaction<Root> tx = store.storage().beginWrite()) {
        SortedDict<K, V> dict = field.apply(tx.root());
        for (int step = 0; step < universe / 2; step++) {
          K key = keys.apply(random.nextInt(universe));
          if (random.nextInt(universe / 8) == 0) {
            onARange(model, dict, key, keys.apply(random.nextInt(universe)), growing);
          } else if (random.nextInt(10) < (growing ? 7 : 1)) {
            V value = values.apply(step);
            assertEquals(model.put(key, value), dict.put(key, value));
          } else {
            onAKey(model, dict, key);
          }
        }
        if (round % 4 != 3) {
          tx.commit();
          committed = model;
        }
      }
      store.storage().check().orThrow();
      if (round % 7 == 2) {
        store.compact();
      } else if (round % 5 == 1) {
        store.reopen();
      }
      NavigableMap<K, V> expected = committed;
      store.read(root -> assertSameEntries(expected, field.apply(root)));
      largest = Math.max(largest, committed.size());
    }
    assertThat(largest).isGreaterThan(universe / 3);
  }

  private <K, V> void onAKey(NavigableMap<K, V> model, NavigableMap<K, V> dict, K key) {
    switch (random.nextInt(12)) {
      case 0 -> assertEquals(model.get(key), dict.get(key));
      case 1 -> assertSameEntry(model.floorEntry(key), dict.floorEntry(key));
      case 2 -> assertSameEntry(model.lowerEntry(key), dict.lowerEntry(key));
      case 3 -> assertSameEntry(model.ceilingEntry(key), dict.ceilingEntry(key));
      case 4 -> assertSameEntry(model.higherEntry(key), dict.higherEntry(key));
      case 5 -> assertSameEntry(model.pollFirstEntry(), dict.pollFirstEntry());
      case 6 -> assertSameEntry(model.pollLastEntry(), dict.pollLastEntry());
      default -> assertEquals(model.remove(key), dict.remove(key));
    }
  }

  private <K, V> void onARange(
      NavigableMap<K, V> model, NavigableMap<K, V> dict, K a, K b, boolean growing) {
    NavigableMap<K, V> ends = new TreeMap<>(model.comparator());
    ends.put(a, null);
    ends.put(b, null);
    boolean withFirst = random.nextBoolean();
    boolean withLast = random.nextBoolean();
    NavigableMap<K, V> expected =
        model.subMap(ends.firstKey(), withFirst, ends.lastKey(), withLast);
    NavigableMap<K, V> actual = dict.subMap(ends.firstKey(), withFirst, ends.lastKey(), withLast);
    if (random.nextBoolean()) {
      expected = expected.descendingMap();
      actual = actual.descendingMap();
    }
    assertSameEntries(expected, actual);
    if (growing) {
      return;
    }
    if (random.nextInt(3) == 0) {
      expected.clear();
      actual.clear();
    }
    Iterator<V> stored = actual.values().iterator();
    for (Iterator<V> values = expected.values().iterator(); values.hasNext(); ) {
      assertEquals(values.next(), stored.next());
      if (random.nextInt(3) == 0) {
        values.remove();
        stored.remove();
      }
    }
    assertThat(stored.hasNext()).isFalse();
  }

  private static <K, V> void assertSameEntries(
      NavigableMap<K, V> expected, NavigableMap<K, V> actual) {
    assertEquals(expected.size(), actual.size());
    Iterator<Map.Entry<K, V>> entries = actual.entrySet().iterator();
    for (Map.Entry<K, V> entry : expected.entrySet()) {
      assertSameEntry(entry, entries.next());
    }
    assertThat(entries.hasNext()).isFalse();
  }

  private static void assertSameEntry(Map.Entry<?, ?> expected, Map.Entry<?, ?> actual) {
    assertArrayEquals(parts(expected), parts(actual));
  }

  private static Object[] parts(Map.Entry<?, ?> entry) {
    return entry == null ? null : new Object[] {entry.getKey(), entry.getValue()};
  }
}
