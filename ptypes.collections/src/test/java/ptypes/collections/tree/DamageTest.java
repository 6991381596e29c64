package ptypes.collections.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.CorruptStorageException;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.Buffer;
import ptypes.collections.SortedDict;
import ptypes.collections.graph.Graph;
import ptypes.collections.support.TestStore;

/** Damage under valid checksums is reported as damage, or goes unnoticed, and does nothing else. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class DamageTest {
  interface Root extends Structure {
    SortedDict<Long, Long> longs();

    SortedDict<String, Long> texts();

    Graph<Long, Long, Long> graph();

    Buffer<Integer> buffer();
  }

  private static final int TRIALS = Integer.getInteger("trials", 500);

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @BeforeEach
  void fill() {
    store.write(
        root -> {
          for (long n = 0; n < 600; n++) {
            root.longs().put(n, n);
            root.texts().put("key" + (1000 + n), n);
          }
          LongStream.range(0, 150).forEach(n -> root.graph().connect(n % 9, n % 2, n % 7, n));
          root.buffer().reshape(30, 40);
        });
  }

  @Test
  void inATreeOfLongs() {
    mutate(Root::longs, 24, List.of(new Shape(0, 16, 8)), dict -> exercise(dict, n -> n));
  }

  @Test
  void inATreeOfStrings() {
    mutate(
        Root::texts,
        24,
        List.of(new Shape(0, 64, 24)),
        dict -> exercise(dict, n -> "key" + (1000 + n)));
  }

  @Test
  void inAGraph() {
    List<Shape> trees = new ArrayList<>(List.of(new Shape(120, 16, 24), new Shape(144, 16, 24)));
    LongStream.of(16, 40, 72, 96).forEach(offset -> trees.add(new Shape(offset, 16, 8)));
    mutate(
        Root::graph,
        168,
        trees,
        graph -> {
          graph.edges().forEach(edge -> assertThat(edge.toString()).isNotEmpty());
          for (long node = 0; node < 10; node++) {
            graph.in(node, 1L).forEach(edge -> assertThat(edge.toString()).isNotEmpty());
            graph.connect(node, 2L, node + 20, 0L);
            graph.nodes().remove(node);
          }
          graph.nodes().clear();
        });
  }

  @Test
  void inABuffer() {
    mutate(
        Root::buffer,
        40,
        List.of(),
        buffer -> {
          if (buffer.shape().length == 2 && buffer.size() > 0) {
            buffer.setInt(buffer.size() - 1, (int) buffer.view().byteSize());
          }
          buffer.resize(7);
        });
  }

  private static <K> void exercise(SortedDict<K, Long> dict, Function<Long, K> keys) {
    dict.forEach((key, value) -> {});
    dict.descendingMap().tailMap(keys.apply(400L), true).forEach((key, value) -> {});
    for (long n = 0; n < 700; n += 7) {
      dict.get(keys.apply(n));
      dict.floorEntry(keys.apply(n));
      dict.put(keys.apply(-n), n);
    }
    dict.headMap(keys.apply(300L)).clear();
    dict.pollLastEntry();
    dict.clear();
  }

  /** Where a tree's state lies in its container's, and what a walk over its branches needs. */
  private record Shape(long offset, int headerSize, int keySize) {
    /** Adds the addresses of the words at the start of the root and of each of its children. */
    void addTargets(Memory memory, long state, List<Long> targets) {
      long root = memory.getLong(state + offset);
      List<Long> nodes = new ArrayList<>(List.of(root));
      for (int i = 0; memory.getShort(root + 2) > 0 && i < memory.getShort(root); i++) {
        nodes.add(memory.getLong(root + headerSize + i * (keySize + 16L) + keySize));
      }
      for (long node : nodes) {
        targets.add(node);
        int words = (headerSize + (node == root ? 2 * keySize + 32 : keySize)) / 8;
        LongStream.range(0, words).forEach(word -> targets.add(node + 8 * word));
      }
    }
  }

  private <C> void mutate(
      Function<Root, C> field, int stateSize, List<Shape> trees, Consumer<C> use) {
    Random random = new Random(6);
    int reported = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      try (WriteTransaction<Root> tx = store.storage().beginWrite()) {
        C collection = field.apply(tx.root());
        Memory memory = ((Container) collection).memory();
        long state = ((Container) collection).state();
        List<Long> targets = new ArrayList<>();
        LongStream.range(0, stateSize / 8).forEach(word -> targets.add(state + 8 * word));
        trees.forEach(tree -> tree.addTargets(memory, state, targets));
        long target = targets.get(random.nextInt(targets.size()));
        long old = memory.getLong(target);
        long damaged =
            switch (random.nextInt(5)) {
              case 0 -> 0;
              case 1 -> random.nextLong();
              case 2 -> old + random.nextInt(9) - 4;
              case 3 -> memory.getLong(targets.get(random.nextInt(targets.size())));
              default -> old ^ (1L << random.nextInt(64));
            };
        memory.putLong(target, damaged);
        use.accept(collection);
      } catch (CorruptStorageException expected) {
        reported++;
      }
    }
    assertThat(reported).isGreaterThan(TRIALS / 10);
  }

  @ParameterizedTest
  @CsvSource({
    "longs, state, 8, a tree of 600 entries claims 601",
    "longs, root, 32, miscounts the entries beneath child 0",
    "longs, root, 40, out of order",
    "texts, root, 104, disagrees with its node's index",
    "texts, root, 8, disagrees with its node's index",
    "graph, state, 8, cannot find its own node or type",
    "buffer, state, 24, shape disagrees with its size"
  })
  void theCheckFinds(String field, String base, int offset, String problem) {
    store.expectDamage();
    store.write(
        root -> {
          Object collection =
              switch (field) {
                case "longs" -> root.longs();
                case "texts" -> root.texts();
                case "graph" -> root.graph();
                default -> root.buffer();
              };
          Memory memory = ((Container) collection).memory();
          long state = ((Container) collection).state();
          long address = (base.equals("state") ? state : memory.getLong(state)) + offset;
          memory.putLong(address, memory.getLong(address) + 1);
        });
    assertThat(store.storage().check().problems()).anyMatch(line -> line.contains(problem));
  }
}
