package ptypes.collections.hash;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.PSet;
import ptypes.collections.support.ModelRun;
import ptypes.collections.support.TestStore;

/** Seeded random changes, against {@link HashMap} and {@link HashSet}. */
class DictModelTest {
  private static final int ROUNDS = 40;

  public record Box(UUID a, UUID b, UUID c, UUID d, String label) {}

  public interface Root extends Structure {
    Dict<Long, Long> longs();

    Dict<Integer, Byte> ints();

    Dict<Long, Integer> counts();

    Dict<String, String> strings();

    Dict<Box, Box> boxes();

    PSet<Long> set();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);
  private final Random random = new Random(1);

  @Test
  void longToLong() {
    run(Root::longs, i -> (long) i << 40, i -> (long) -i, 12_000);
  }

  @Test
  void integerToByte() {
    run(Root::ints, i -> -i, i -> (byte) i, 6_000);
  }

  @Test
  void longToInteger() {
    run(Root::counts, i -> (long) -i, i -> i - 1_000, 2_000);
  }

  @Test
  void stringToString() {
    run(Root::strings, i -> "key " + i, i -> "v".repeat(i % 70), 4_000);
  }

  @Test
  void entriesThatNeedSegmentsOfSeveralPages() {
    run(Root::boxes, DictModelTest::box, DictModelTest::box, 1_500);
  }

  @Test
  void setOfLongs() {
    ModelRun.<Root, PSet<Long>, Set<Long>>run(
        store,
        Root::set,
        new HashSet<>(),
        HashSet::new,
        random,
        ROUNDS,
        (round, set, model) -> {
          for (int i = 0; i < 3_000; i++) {
            long element = random.nextInt(20_000);
            if (round % 10 < 5 || model.isEmpty()) {
              assertEquals(model.add(element), set.add(element));
            } else if (random.nextInt(3) == 0) {
              assertEquals(model.remove(element), set.remove(element));
            } else {
              assertTrue(model.remove(set.pop()));
            }
          }
        });
  }

  private static Box box(int i) {
    UUID id = new UUID(i, i);
    return new Box(id, id, id, id, "box " + i);
  }

  private <K, V> void run(
      Function<Root, Dict<K, V>> field, IntFunction<K> keys, IntFunction<V> values, int range) {
    ModelRun.<Root, Dict<K, V>, Map<K, V>>run(
        store,
        field,
        new HashMap<>(),
        HashMap::new,
        random,
        ROUNDS,
        (round, dict, model) -> {
          // Rounds that grow alternate with rounds that shrink, so every size is passed both ways.
          int putPercent = round % 8 < 4 ? 85 : 5;
          for (int i = random.nextInt(range / 2); i > 0; i--) {
            K key = keys.apply(random.nextInt(range));
            change(dict, model, key, values.apply(random.nextInt(range)), putPercent);
          }
          switch (random.nextInt(10)) {
            case 0, 1, 2 -> removeWhileIterating(dict, model);
            case 3 -> dict.ensureCapacity(random.nextInt(2 * range));
            case 4 -> {
              dict.clear();
              model.clear();
            }
            default -> {}
          }
        });
  }

  private <K, V> void change(Dict<K, V> dict, Map<K, V> model, K key, V value, int putPercent) {
    assertEquals(model.get(key), dict.get(key));
    if (random.nextInt(100) < putPercent) {
      assertEquals(model.put(key, value), dict.put(key, value));
    } else if (model.isEmpty() || random.nextBoolean()) {
      assertEquals(model.remove(key), dict.remove(key));
    } else {
      Map.Entry<K, V> item = dict.popItem();
      assertEquals(model.remove(item.getKey()), item.getValue());
    }
    assertEquals(model.size(), dict.size());
  }

  private <K, V> void removeWhileIterating(Dict<K, V> dict, Map<K, V> model) {
    Set<K> unseen = new HashSet<>(model.keySet());
    int keepFrom = random.nextInt(model.size() + 1) * random.nextInt(2);
    int keepOneIn = 1 << random.nextInt(1, 9);
    Iterator<K> iterator = dict.keySet().iterator();
    for (int i = 0; !unseen.isEmpty(); i++) {
      K key = iterator.next();
      assertTrue(unseen.remove(key));
      if (i < keepFrom || random.nextInt(keepOneIn) > 0) {
        iterator.remove();
        model.remove(key);
      }
    }
    assertFalse(iterator.hasNext());
  }
}
