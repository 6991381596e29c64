package ptypes.collections.hash;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.SchemaException;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.collections.support.TestStore;

/** What dicts and sets do beyond the {@code java.util} contracts. */
class DictTest {
  public interface Agent extends Structure {
    int age();

    void age(int age);
  }

  public interface Root extends Structure {
    Dict<Long, Long> longs();

    Dict<String, Byte> bytes();

    Dict<String, Float> floats();

    Dict<String, Double> doubles();

    Dict<String, DayOfWeek> days();

    Dict<String, Agent> agents();

    Dict<Agent, String> notes();

    Dict<byte[], byte[]> blobs();

    PSet<byte[]> blobSet();

    Dict<String, Dict<Integer, PList<String>>> nested();

    Map<String, List<Long>> plain();

    void plain(Map<String, List<Long>> plain);
  }

  public interface KeyedByList extends Structure {
    Dict<PList<Long>, Long> dict();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @Test
  void addsToIntegersAndRefusesOverflow() {
    store.write(
        root -> {
          assertThat(root.longs().add(7L, Long.MAX_VALUE)).isEqualTo(Long.MAX_VALUE);
          assertThatThrownBy(() -> root.longs().add(7L, 1)).isInstanceOf(ArithmeticException.class);
          assertThat(root.bytes().add("a", -100)).isEqualTo(-100);
          assertThat(root.bytes().add("a", 227)).isEqualTo(127);
          assertThatThrownBy(() -> root.bytes().add("b", 128))
              .isInstanceOf(ArithmeticException.class)
              .hasMessage("0 + 128 overflows Byte");
          assertThat(root.longs()).isEqualTo(Map.of(7L, Long.MAX_VALUE));
          assertThat(root.bytes()).isEqualTo(Map.of("a", (byte) 127));
        });
  }

  @Test
  void addsToFloatingPointNumbers() {
    store.write(
        root -> {
          assertThat(root.doubles().addDouble("a", 0.1)).isEqualTo(0.1);
          assertThat(root.doubles().addDouble("a", 0.2)).isEqualTo(0.1 + 0.2);
          assertThat(root.floats().addDouble("a", 0.1)).isEqualTo((double) 0.1f);
          assertThat(root.floats()).isEqualTo(Map.of("a", 0.1f));
          assertThatThrownBy(() -> root.floats().add("b", 1))
              .isInstanceOf(UnsupportedOperationException.class)
              .hasMessageContaining("holds Float; use addDouble");
          assertThatThrownBy(() -> root.days().addDouble("b", 1))
              .isInstanceOf(UnsupportedOperationException.class);
        });
  }

  @Test
  void createsMissingValues() {
    store.write(
        root -> {
          root.nested().getOrCreate("a").getOrCreate(1).add("x");
          root.nested().getOrCreate("a").getOrCreate(1).add("y");
          root.agents().getOrCreate("Bond").age(40);
          assertThat(root.longs().getOrCreate(5L)).isZero();
          assertThatThrownBy(() -> root.days().getOrCreate("a"))
              .isInstanceOf(UnsupportedOperationException.class);
        });
    store.compact();
    store.read(
        root -> {
          assertThat(root.nested()).isEqualTo(Map.of("a", Map.of(1, List.of("x", "y"))));
          assertThat(root.agents().get("Bond").age()).isEqualTo(40);
          assertThat(root.longs()).isEqualTo(Map.of(5L, 0L));
          assertThat(root.days()).isEmpty();
        });
  }

  @Test
  void copiesPlainCollectionsAndSharesStoredOnes() {
    store.write(
        root -> {
          root.plain(Map.of("a", List.of(1L)));
          root.plain().computeIfAbsent("b", key -> new ArrayList<>()).add(2L);
          root.plain().put("c", root.plain().get("a"));
          root.plain().get("c").add(3L);
          assertThat(root.plain().containsValue(List.of(2L))).isTrue();
          assertThat(root.plain().remove("a", List.of(1L, 3L))).isTrue();
        });
    store.storage().collectGarbage();
    store.read(
        root -> {
          assertThat(root.plain()).isInstanceOf(Dict.class);
          assertThat(root.plain()).isEqualTo(Map.of("b", List.of(2L), "c", List.of(1L, 3L)));
        });
  }

  @Test
  void comparesArraysByContent() {
    store.write(
        root -> {
          Dict<byte[], byte[]> blobs = root.blobs();
          blobs.put(new byte[] {1}, new byte[] {2});
          blobs.put(new byte[0], new byte[0]);
          assertThat(blobs.put(new byte[] {1}, new byte[] {3})).containsExactly(2);
          assertThat(blobs.containsValue(new byte[] {3})).isTrue();
          assertThat(blobs.values().retainAll(List.of(new byte[] {3}, new byte[0]))).isFalse();
          blobs.entrySet().retainAll(Set.of(Map.entry(new byte[] {1}, new byte[] {3})));
          assertThat(blobs).hasToString("{[1]=[3]}").hasSameHashCodeAs(root.blobs());
          assertThat(blobs.equals(Map.of(new byte[] {1}, new byte[] {3}))).isTrue();

          root.blobSet().addAll(List.of(new byte[] {1}, new byte[] {1}, new byte[] {2}));
          root.blobSet().retainAll(List.of(new byte[] {2}));
          assertThat(root.blobSet()).hasToString("[[2]]");
        });
  }

  @Test
  void findsStructuresByIdentityAfterCollectionAndCompaction() {
    store
        .storage()
        .write(
            tx -> {
              for (int i = 0; i < 1_000; i++) {
                tx.create(Agent.class);
                tx.root().notes().put(tx.root().agents().getOrCreate("agent " + i), "agent " + i);
              }
              assertThat(tx.root().notes().get(tx.create(Agent.class))).isNull();
            });
    store.storage().collectGarbage();
    store.compact();
    store.read(
        root -> {
          assertThat(root.notes().size()).isEqualTo(1_000);
          root.agents()
              .forEach((name, agent) -> assertThat(root.notes().get(agent)).isEqualTo(name));
        });
  }

  @Test
  void refusesCollectionsAsKeys() {
    try (TestStore<KeyedByList> other = new TestStore<>(KeyedByList.class)) {
      other.expectDamage();
      assertThatThrownBy(other::storage)
          .isInstanceOf(SchemaException.class)
          .hasMessageContaining("cannot be hashed");
    }
  }

  @Test
  void popsNothingFromAnEmptyTable() {
    store.write(
        root -> {
          assertThatThrownBy(root.longs()::popItem).isInstanceOf(NoSuchElementException.class);
          assertThatThrownBy(root.blobSet()::pop).isInstanceOf(NoSuchElementException.class);
        });
  }

  @Test
  void iteratorsNoticeAnotherHandleButAllowOverwriting() {
    store.write(
        root -> {
          root.longs().putAll(Map.of(1L, 1L, 2L, 2L, 3L, 3L));
          Iterator<Long> keys = root.longs().keySet().iterator();
          root.longs().put(keys.next(), 9L);
          root.longs().remove(keys.next());
          assertThatThrownBy(keys::next).isInstanceOf(ConcurrentModificationException.class);
        });
  }

  @Test
  void callbacksMayChangeTheDict() {
    store.write(
        root -> {
          Dict<Long, Long> dict = root.longs();
          dict.put(-1L, 1L);
          dict.compute(
              -1L,
              (key, old) -> {
                LongStream.range(0, 1_000).forEach(i -> dict.put(i, i));
                return old + 1;
              });
          assertThat(dict).hasSize(1_001).containsEntry(-1L, 2L);
          assertThatThrownBy(() -> dict.replaceAll((key, value) -> dict.remove(key)))
              .isInstanceOf(ConcurrentModificationException.class);
          assertThat(dict.keySet().removeAll(root.longs().keySet())).isTrue();
          assertThat(dict).isEmpty();
        });
  }

  @Test
  void anEntryOutlivesItsTransactionButCannotBringBackItsKey() {
    store.write(
        root -> {
          root.longs().put(1L, 2L);
          Map.Entry<Long, Long> entry = root.longs().entrySet().iterator().next();
          root.longs().remove(1L);
          assertThatThrownBy(() -> entry.setValue(3L)).isInstanceOf(IllegalStateException.class);
          root.longs().put(4L, 5L);
        });
    List<Map.Entry<Long, Long>> entries = store.get(root -> List.copyOf(root.longs().entrySet()));
    assertThat(entries).containsExactly(Map.entry(4L, 5L));
  }

  @Test
  void aParallelStreamStaysOnTheThreadOfTheTransaction() {
    store.write(root -> LongStream.range(0, 10_000).forEach(i -> root.longs().put(i, 1L)));
    long sum = store.get(root -> root.longs().values().parallelStream().reduce(0L, Long::sum));
    assertThat(sum).isEqualTo(10_000);
  }

  @Test
  void compactionLeavesAsLittleAsAFreshLoad() {
    store.write(root -> LongStream.range(0, 200_000).forEach(i -> root.longs().put(i, i)));
    store.write(root -> root.longs().keySet().removeIf(key -> key % 10 != 0));
    store.compact();
    try (TestStore<Root> fresh = new TestStore<>(Root.class)) {
      fresh.write(root -> LongStream.range(0, 20_000).forEach(i -> root.longs().put(10 * i, i)));
      assertThat(store.storage().stats().usedBytes())
          .isLessThan(fresh.storage().stats().usedBytes() * 13 / 10);
    }
  }
}
