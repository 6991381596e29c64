package ptypes.collections.list;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Structure;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.PList;
import ptypes.collections.support.TestStore;

/** Reads lists as docs/format/lists.md describes them, with none of their own code. */
class ListFormatTest {
  public interface Root extends Structure {
    PList<Long> list();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @ParameterizedTest
  @ValueSource(ints = {3, 512, 513, 3_000})
  void elementsLieAtTheirPositions(int size) {
    store.write(root -> LongStream.range(0, size).forEach(root.list()::addFirst));
    store.read(
        root -> {
          Memory memory = ((Container) root.list()).memory();
          long state = ((Container) root.list()).state();
          long block = memory.getLong(state);
          int capacity = memory.getInt(state + 16);
          assertThat(memory.getInt(state + 8)).isEqualTo(size);
          assertThat(memory.getInt(state + 20)).isEqualTo(size);
          for (int i = 0; i < size; i++) {
            long position = ((long) memory.getInt(state + 12) + i) % capacity;
            long slots = capacity <= 512 ? block : memory.getLong(block + position / 512 * 8);
            assertThat(memory.getLong(slots + position % 512 * 8)).isEqualTo(size - 1 - i);
          }
        });
  }

  @Test
  void checkFindsAChunkOutsideTheElements() {
    store.expectDamage();
    store.write(
        root -> {
          LongStream.range(0, 2_000).forEach(root.list()::add);
          Container list = (Container) root.list();
          list.memory().putInt(list.state() + 8, 1_000);
        });
    assertThat(store.storage().check().problems()).anyMatch(problem -> problem.contains("chunk"));
  }
}
