package ptypes.collections.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.OrderedBy;
import ptypes.api.Structure;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.collections.support.TestStore;

/** The offsets of {@code docs/format/sorted-trees.md}. */
class TreeFormatTest {
  record Score(short player, int points) {}

  interface Root extends Structure {
    SortedDict<Long, Long> dict();

    PSortedSet<String> words();

    @OrderedBy("points")
    SortedList<Score> scores();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @Test
  void aSmallTreeIsOneSmallLeaf() {
    store.write(
        root -> {
          LongStream.of(5, -3, 9, 7, 1).forEach(key -> root.dict().put(key, 10 * key));
          Memory memory = ((Container) root.dict()).memory();
          long state = ((Container) root.dict()).state();
          assertThat(memory.getLong(state + 8)).as("size").isEqualTo(5);
          assertThat(memory.getInt(state + 16)).as("changes").isEqualTo(5);
          assertThat(memory.getShort(state + 20)).as("height").isEqualTo((short) 1);
          assertThat(memory.getShort(state + 22)).as("leaf capacity").isEqualTo((short) 8);
          long leaf = memory.getLong(state);
          assertThat(longs(memory, leaf, 6)).containsExactly(5, 0, -3, -30, 1, 10);
        });
  }

  @Test
  void aBranchHoldsKeysChildrenAndWeights() {
    store.write(
        root -> {
          LongStream.range(0, 300).forEach(key -> root.dict().put(key, key));
          Memory memory = ((Container) root.dict()).memory();
          long state = ((Container) root.dict()).state();
          assertThat(memory.getShort(state + 20)).as("height").isEqualTo((short) 2);
          assertThat(memory.getShort(state + 22)).as("leaf capacity").isEqualTo((short) 255);
          long branch = memory.getLong(state);
          assertThat(memory.getShort(branch)).as("count").isEqualTo((short) 2);
          assertThat(memory.getShort(branch + 2)).as("level").isEqualTo((short) 1);
          assertThat(memory.getLong(branch + 32)).as("first weight").isEqualTo(254);
          assertThat(memory.getLong(branch + 40)).as("separator").isEqualTo(254);
          assertThat(memory.getLong(branch + 56)).as("second weight").isEqualTo(46);
          assertThat(longs(memory, memory.getLong(branch + 48), 3)).containsExactly(46, 0, 254);
        });
  }

  @Test
  void stringsHaveAPrefixAndHeads() {
    store.write(
        root -> {
          root.words().addAll(List.of("prefix", "pré", "pr語語語"));
          Memory memory = ((Container) root.words()).memory();
          long leaf = memory.getLong(((Container) root.words()).state());
          assertThat(memory.getShort(leaf + 4)).as("prefix length").isEqualTo((short) 2);
          assertThat(memory.getInt(leaf + 8)).as("prefix").isEqualTo('p' | 'r' << 16);
          assertThat(longs(memory, leaf + 64, 2)).containsExactly(0x65_66_69_78_00000000L, 4);
          assertThat(longs(memory, leaf + 88, 2)).containsExactly(0x80E9_000000000000L, 2);
          assertThat(longs(memory, leaf + 112, 2))
              .containsExactly(0xC08A9E_C08A9E_C08AL, 0x9E_000000000000_09L);
        });
  }

  @Test
  void anOrderedListHasTheFieldBeforeTheElement() {
    store.write(
        root -> {
          root.scores().add(new Score((short) 7, 1234));
          Memory memory = ((Container) root.scores()).memory();
          long leaf = memory.getLong(((Container) root.scores()).state());
          assertThat(memory.getInt(leaf + 16)).isEqualTo(1234);
          assertThat(memory.getShort(leaf + 20)).isEqualTo((short) 7);
        });
  }

  private static long[] longs(Memory memory, long address, int count) {
    return LongStream.range(0, count).map(i -> memory.getLong(address + 8 * i)).toArray();
  }
}
