package ptypes.collections.sorted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Structure;
import ptypes.collections.PList;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.support.TestStore;

/** What a sorted dict and a sorted set can do beyond their interfaces in {@code java.util}. */
class PositionsAndCountersTest {
  interface Root extends Structure {
    SortedDict<String, Short> counts();

    SortedDict<Long, Float> weights();

    SortedDict<String, PList<Long>> lines();

    PSortedSet<String> words();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @Test
  void theyAgreeWithATreeMap() {
    Random random = new Random(1);
    NavigableMap<String, Short> model = new TreeMap<>();
    store.write(
        root -> {
          for (int i = 0; i < 5000; i++) {
            String word = "word " + random.nextInt(2000);
            short sum = model.merge(word, (short) 3, (old, more) -> (short) (old + more));
            assertThat(root.counts().add(word, 3)).isEqualTo(sum);
            root.lines().getOrCreate(word).add((long) i);
            root.words().add(word);
          }
        });
    store.read(
        root -> {
          int index = 0;
          for (Map.Entry<String, Short> expected : model.entrySet()) {
            assertThat(root.counts().entryAt(index)).isEqualTo(expected);
            assertThat(root.counts().indexOfKey(expected.getKey())).isEqualTo(index);
            assertThat(root.lines().get(expected.getKey())).hasSize(expected.getValue() / 3);
            assertThat(root.words().get(index)).isEqualTo(expected.getKey());
            assertThat(root.words().indexOf(expected.getKey())).isEqualTo(index++);
          }
          assertThat(Stream.of("word", 7, null)).allMatch(key -> root.words().indexOf(key) == -1);
          assertThatThrownBy(() -> root.words().get(model.size()))
              .isInstanceOf(IndexOutOfBoundsException.class);
          assertThatThrownBy(() -> root.counts().entryAt(-1))
              .isInstanceOf(IndexOutOfBoundsException.class);
          assertThatThrownBy(() -> root.lines().getOrCreate(model.firstKey()))
              .isInstanceOf(IllegalStateException.class);
        });
  }

  @Test
  void aSumThatIsRefusedChangesNothing() {
    store.write(
        root -> {
          assertThatThrownBy(() -> root.counts().add("a", 40_000))
              .isInstanceOf(ArithmeticException.class);
          assertThatThrownBy(() -> root.weights().add(1L, 1)).hasMessageContaining("use addDouble");
          assertThat(root.counts()).isEmpty();
          assertThat(root.weights().addDouble(1L, 0.1)).isEqualTo(0.1f);
          assertThat(root.weights().addDouble(1L, 0.1)).isEqualTo((float) (0.1f + 0.1));
        });
  }
}
