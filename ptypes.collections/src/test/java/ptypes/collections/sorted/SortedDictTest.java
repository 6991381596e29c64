package ptypes.collections.sorted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.Spliterator;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.support.TestStore;

class SortedDictTest {
  enum Size {
    SMALL,
    MEDIUM,
    LARGE
  }

  /** Stands for a record whose rules have become stricter since its values were stored. */
  record Code(String text) {
    static final ThreadLocal<Boolean> STRICT = ThreadLocal.withInitial(() -> false);

    Code {
      if (STRICT.get() && text.startsWith("old")) {
        throw new IllegalArgumentException("no longer valid");
      }
    }
  }

  interface Root extends Structure {
    SortedDict<Long, Long> longs();

    NavigableMap<String, String> names();

    void names(NavigableMap<String, String> names);

    NavigableMap<String, String> others();

    void others(NavigableMap<String, String> others);

    SortedMap<Instant, NavigableSet<Long>> nested();

    SortedSet<Size> sizes();

    PSortedSet<BigDecimal> prices();

    PSortedSet<byte[]> blobs();

    PSortedSet<Code> codes();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @Test
  void theJavaInterfacesStandForTheStoredTypes() {
    store.read(
        root -> {
          assertThat(root.names()).isInstanceOf(SortedDict.class).isEmpty();
          assertThat(root.sizes()).isInstanceOf(PSortedSet.class).isEmpty();
        });
    assertThat(store.storage().schema().fields("Root"))
        .map(Field::toString)
        .contains("nested: SortedDict<Instant, PSortedSet<Long>>");
  }

  @Test
  void aWholeDictIsSharedAndAViewIsCopied() {
    store.write(
        root -> {
          root.names().putAll(Map.of("a", "1", "b", "2"));
          root.others(root.names());
          root.others().put("c", "3");
          assertThat(root.names()).containsOnlyKeys("a", "b", "c");
          root.others(root.names().headMap("c", false).descendingMap());
          root.names().clear();
          assertThat(root.others().keySet()).containsExactly("a", "b");
        });
  }

  @Test
  void aComputedCollectionIsTheStoredOne() {
    store.write(
        root -> root.nested().computeIfAbsent(Instant.EPOCH, key -> new TreeSet<>()).add(7L));
    store.read(root -> assertThat(root.nested()).isEqualTo(Map.of(Instant.EPOCH, Set.of(7L))));
  }

  @Test
  void aCallbackMayChangeTheDict() {
    store.write(
        root -> {
          root.longs()
              .computeIfAbsent(
                  500L,
                  key -> {
                    LongStream.range(0, 1000).forEach(n -> root.longs().put(n, n));
                    return -1L;
                  });
          assertThat(root.longs()).hasSize(1000).containsEntry(500L, -1L);
        });
  }

  @Test
  void aBadEntryAmongManyChangesNothing() {
    Map<String, String> entries = new LinkedHashMap<>(Map.of("a", "1"));
    entries.put("z", null);
    store.write(
        root -> {
          assertThatThrownBy(() -> root.names().putAll(entries))
              .isInstanceOf(NullPointerException.class);
          entries.put("z", "2");
          assertThatThrownBy(() -> root.names().headMap("m").putAll(entries))
              .isInstanceOf(IllegalArgumentException.class)
              .hasMessage("The key z lies outside this range");
          assertThatThrownBy(() -> root.sizes().addAll(Arrays.asList(Size.SMALL, null)))
              .isInstanceOf(NullPointerException.class);
          assertThat(root.names()).isEmpty();
          assertThat(root.sizes()).isEmpty();
        });
  }

  @Test
  void aKeyOfAnotherTypeMissesButIsNoBound() {
    store.write(
        root -> {
          root.longs().put(1L, 1L);
          @SuppressWarnings("unchecked") // The mistake under test.
          NavigableMap<Object, Long> any = (NavigableMap<Object, Long>) (Object) root.longs();
          assertThat(any.get("1")).isNull();
          assertThat(any.tailMap(0L).remove("1")).isNull();
          assertThatThrownBy(() -> any.ceilingKey("1")).isInstanceOf(ClassCastException.class);
          assertThatThrownBy(() -> any.headMap(null)).isInstanceOf(NullPointerException.class);
        });
  }

  @Test
  void aKeyThatIsWidenedFindsItsValue() {
    store.write(
        root -> {
          @SuppressWarnings("unchecked") // As a program without classes sees it.
          Map<Object, Long> any = (Map<Object, Long>) (Object) root.longs();
          any.put(1, 10L);
          assertThat(any.putIfAbsent(1, 0L)).isEqualTo(10);
          assertThat(any.computeIfAbsent(1, key -> 0L)).isEqualTo(10);
          assertThat(any.merge(1, 5L, Long::sum)).isEqualTo(15);
        });
  }

  @Test
  void aSplitRunsNoConstructor() {
    store.write(
        root -> LongStream.range(0, 510).forEach(n -> root.codes().add(new Code("old" + n))));
    Code.STRICT.set(true);
    try (var tx = store.storage().beginWrite()) {
      tx.root().codes().add(new Code("new"));
      assertThat(tx.root().codes().size()).isEqualTo(511);
      tx.commit();
    } finally {
      Code.STRICT.remove();
    }
  }

  @Test
  void keysAreTheSameWhenTheyCompareSo() {
    store.write(
        root -> {
          assertThat(root.prices().add(new BigDecimal("1.0"))).isTrue();
          assertThat(root.prices().add(new BigDecimal("1.00"))).isFalse();
          root.blobs().addAll(List.of(new byte[] {-1}, new byte[] {1}, new byte[] {1, 0}));
          root.blobs().retainAll(List.of(new byte[] {-1}, new byte[] {1}));
          assertThat(root.blobs()).hasToString("[[1], [-1]]");
        });
  }

  @Test
  void aSetCanRemoveItsOwnView() {
    store.write(
        root -> {
          LongStream.range(0, 1000).forEach(n -> root.longs().put(n, n));
          root.longs().keySet().removeAll(root.longs().tailMap(3L).keySet());
          assertThat(root.longs().keySet()).containsExactly(0L, 1L, 2L);
        });
  }

  @Test
  void aParallelStreamStaysOnItsThread() {
    store.write(root -> LongStream.range(0, 5000).forEach(n -> root.longs().put(n, n)));
    store.read(
        root -> {
          Set<Long> keys = root.longs().keySet();
          assertThat(keys.parallelStream().mapToLong(root.longs()::get).sum())
              .isEqualTo(12_497_500);
          assertThat(keys.spliterator().hasCharacteristics(Spliterator.SORTED)).isTrue();
        });
  }

  @Test
  void enumsKeepTheirOrderWithoutClasses() {
    store.write(root -> root.sizes().addAll(List.of(Size.LARGE, Size.SMALL)));
    store.reopen();
    try (Storage<DynamicStructure> dynamic = Storage.open(store.path())) {
      dynamic.write(
          tx -> {
            @SuppressWarnings("unchecked") // A constant appears as its name.
            NavigableSet<String> sizes = (NavigableSet<String>) tx.root().get("sizes");
            sizes.add("MEDIUM");
            assertThat(new ArrayList<>(sizes.tailSet("MEDIUM"))).containsExactly("MEDIUM", "LARGE");
          });
    }
    store.read(root -> assertThat(root.sizes()).containsExactly(Size.values()));
  }

  @Test
  void keysWithoutAnOrderAreRefused() {
    Type type = Type.of("SortedDict", Type.of("Root"), Type.of("long"));
    assertThatThrownBy(() -> Schema.builder().structure("Root", new Field("f", type)).build("Root"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("Root has no order");
  }

  @Test
  void compactionMatchesAFreshLoad() throws IOException {
    Random random = new Random(2);
    store.write(root -> random.longs(100_000).forEach(n -> root.longs().put(n, n)));
    store.write(root -> root.longs().keySet().removeIf(key -> random.nextInt(10) > 0));
    List<Long> left = store.get(root -> List.copyOf(root.longs().keySet()));
    store.compact();
    try (TestStore<Root> fresh = new TestStore<>(Root.class)) {
      fresh.write(root -> left.forEach(n -> root.longs().put(n, n)));
      fresh.reopen();
      assertThat((double) Files.size(store.path())).isLessThan(1.3 * Files.size(fresh.path()));
    }
  }

  @Test
  void churnLevelsOff() {
    Random random = new Random(3);
    store.write(root -> random.longs(5_000).forEach(n -> root.names().put("k" + n, "v")));
    long loaded = store.storage().stats().usedBytes();
    store.write(
        root -> {
          NavigableMap<String, String> names = root.names();
          for (int i = 0; i < 50_000; i++) {
            String victim = names.floorKey("k" + random.nextLong());
            names.remove(victim == null ? names.firstKey() : victim);
            names.put("k" + random.nextLong(), "v");
          }
        });
    assertThat(store.storage().stats().usedBytes()).isLessThan(loaded * 3 / 2);
    store.write(root -> root.names().clear());
    assertThat(store.storage().stats().usedBytes()).isLessThan(loaded / 50);
  }
}
