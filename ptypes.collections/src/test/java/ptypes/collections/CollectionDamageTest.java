package ptypes.collections;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.CorruptStorageException;
import ptypes.api.Structure;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.support.TestStore;

/** Seeded damage to the bookkeeping of tables and lists gives one kind of exception, or none. */
@Timeout(60)
class CollectionDamageTest {
  private static final long ADDRESS = (1L << 48) - 1;

  /** Where a dict keeps the seed that it would otherwise draw at random. */
  private static final int HASH_SEED = 8;

  public interface Root extends Structure {
    Dict<Long, Long> dict();

    PList<Long> list();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);
  private final Random random = new Random(4);

  @Test
  void dicts() {
    store.write(
        root -> {
          Container dict = (Container) root.dict();
          dict.memory().putLong(dict.state() + HASH_SEED, random.nextLong() | 1);
        });
    for (int size : new int[] {5, 1_000}) {
      store.write(root -> grow(root.dict(), size));
      damageAndUse(
          Root::dict,
          32,
          dict -> {
            dict.forEach((key, value) -> dict.get(key));
            grow(dict, 2 * size);
            dict.keySet().removeIf(key -> key % 3 != 0);
            while (!dict.isEmpty()) {
              dict.popItem();
            }
          });
    }
  }

  @Test
  void lists() {
    for (int size : new int[] {5, 1_500}) {
      store.write(root -> grow(root.list(), size));
      damageAndUse(
          Root::list,
          24,
          list -> {
            list.addAll(list.size() / 3, list.slice(Slice.all().by(-1)));
            list.deleteSlice(Slice.until(size / 2));
            list.removeIf(element -> element % 9 != 0);
            list.clear();
          });
    }
  }

  private static void grow(Dict<Long, Long> dict, int size) {
    for (long i = 0; i < size; i++) {
      dict.put(i, i);
    }
  }

  private static void grow(PList<Long> list, int size) {
    for (long i = 0; i < size; i++) {
      list.addFirst(i);
    }
  }

  private <C> void damageAndUse(Function<Root, C> field, int stateSize, Consumer<C> use) {
    int noticed = 0;
    for (int trial = 0; trial < 600; trial++) {
      try (var tx = store.storage().beginWrite()) {
        C collection = field.apply(tx.root());
        damage((Container) collection, stateSize);
        use.accept(collection);
      } catch (CorruptStorageException expected) {
        noticed++;
      }
    }
    assertThat(noticed).isGreaterThan(50);
  }

  /** Changes a byte of the state, of the block that it leads to, or of one that this lists. */
  private void damage(Container container, int stateSize) {
    Memory memory = container.memory();
    long block = memory.getLong(container.state()) & ADDRESS;
    List<Long> targets = new ArrayList<>();
    targets.add(container.state() + random.nextInt(stateSize));
    targets.add(block + random.nextInt(40));
    long listed = memory.getLong(block + Long.BYTES);
    if (listed > 0 && listed % Memory.PAGE_SIZE == 0) {
      targets.add(listed + random.nextInt(64));
    }
    long address = targets.get(random.nextInt(targets.size()));
    int flipped = memory.getByte(address) ^ (1 << random.nextInt(8));
    memory.putByte(address, (byte) (random.nextBoolean() ? flipped : random.nextInt(-1, 1)));
  }
}
