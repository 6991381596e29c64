package ptypes.collections.hash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.support.TestStore;

/** {@code getAll} against a {@code HashMap}. */
class GetAllTest {
  public record Plot(int row, String name) {}

  /** Runs {@link #NEXT_READ}'s action, once. */
  public record Meddler(long number) {
    public Meddler {
      NEXT_READ.getAndSet(() -> {}).run();
    }
  }

  private static final AtomicReference<Runnable> NEXT_READ = new AtomicReference<>(() -> {});

  public interface Agent extends Structure {
    int age();

    void age(int age);
  }

  public interface Root extends Structure {
    Dict<Long, Long> longs();

    Dict<Integer, String> names();

    Dict<String, Plot> plots();

    Dict<Plot, UUID> ids();

    Dict<UUID, List<Integer>> routes();

    Dict<String, Meddler> meddlers();

    Dict<String, Agent> agents();

    Dict<Agent, PList<String>> notes();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @Test
  void answersAsAHashMapDoes() {
    compare(Root::longs, i -> i - 5L, i -> i * 3L);
    compare(Root::names, i -> i - 5, i -> "n".repeat(i % 30));
    compare(Root::plots, i -> (i % 3 == 0 ? "€" : "k").repeat(i % 25) + i, i -> new Plot(i, "p"));
    compare(Root::ids, i -> new Plot(i, "plot number " + i), i -> new UUID(i, i));
    compare(Root::routes, i -> new UUID(0, i), i -> List.of(i, -i));
  }

  private <K, V> void compare(
      Function<Root, Dict<K, V>> dict, IntFunction<K> key, IntFunction<V> value) {
    Map<K, V> model = new HashMap<>();
    Random random = new Random(1);
    store.read(root -> assertAgree(dict.apply(root), model, key, random));
    for (int size : new int[] {3, 2000}) {
      store.write(
          root -> {
            for (int i = 0; i < size; i += 1 + random.nextInt(2)) {
              model.put(key.apply(i), value.apply(i));
            }
            dict.apply(root).putAll(model);
            assertAgree(dict.apply(root), model, key, random);
          });
      store.reopen();
      store.read(root -> assertAgree(dict.apply(root), model, key, random));
    }
  }

  private static <K, V> void assertAgree(
      Dict<K, V> dict, Map<K, V> model, IntFunction<K> key, Random random) {
    for (int count : new int[] {0, 1, 63, 64, 65, 1000}) {
      List<K> keys = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        keys.add(i % 50 == 7 ? null : key.apply(random.nextInt(model.size() * 2 + 2)));
      }
      assertThat(dict.getAll(keys)).isEqualTo(keys.stream().map(model::get).toList());
    }
  }

  @Test
  @SuppressWarnings("unchecked") // As a caller without generics could.
  void findsNothingForAKeyOfAnotherClass() {
    store.write(
        root -> {
          root.longs().put(1L, 2L);
          List<?> keys = Arrays.asList(1, "1", 1L, null);
          assertThat(root.longs().getAll((List<Long>) keys)).containsExactly(null, null, 2L, null);
          assertThat(keys.toArray()).containsExactly(1, "1", 1L, null);
          assertThat(keys.stream().map(root.longs()::get)).containsExactly(null, null, 2L, null);
        });
  }

  @Test
  void returnsTheStoredObjectsThemselves() {
    store.write(
        root -> {
          Agent bond = root.agents().getOrCreate("Bond");
          root.notes().getOrCreate(bond);
          root.agents().getAll(root.agents().keySet()).getFirst().age(37);
          root.notes().getAll(List.of(bond)).getFirst().add("shaken");
          assertThat(bond.age()).isEqualTo(37);
          assertThat(root.notes().get(bond)).containsExactly("shaken");
        });
  }

  @Test
  void staysRightWhenAConstructorMovesTheEntries() {
    store.write(
        root -> {
          Dict<String, Meddler> dict = root.meddlers();
          List<String> keys = new ArrayList<>();
          List<Meddler> values = new ArrayList<>();
          for (int i = 0; i < 100; i++) {
            keys.add("key number " + i);
            values.add(new Meddler(i));
            dict.put(keys.get(i), values.get(i));
          }
          NEXT_READ.set(
              () -> {
                dict.clear(); // Which also draws a new seed.
                for (int i = 0; i < 1000; i++) {
                  dict.put("key number " + i, new Meddler(i));
                }
              });
          assertThat(dict.getAll(keys)).isEqualTo(values);
          assertThat(dict).hasSize(1000);
        });
  }

  @Test
  void needsItsTransactionEvenForNoKeys() {
    Dict<Long, Long> stale = store.get(Root::longs);
    assertThatThrownBy(() -> stale.getAll(List.of())).hasMessageContaining("has ended");
    assertThatThrownBy(() -> stale.get(1L)).hasMessageContaining("has ended");
  }
}
