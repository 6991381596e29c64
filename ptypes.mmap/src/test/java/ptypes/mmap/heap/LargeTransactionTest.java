package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;

/** Transactions whose buffers reach into slabs, and spill a part at a time. */
class LargeTransactionTest {
  private static final int PAGE = Space.PAGE_SIZE;
  private static final int SIZE = 3000 * PAGE;

  @TempDir Path folder;

  /** One buffer past the single ones, a slab cut short, several slabs, and room for all. */
  @ParameterizedTest
  @ValueSource(ints = {257, 700, 1500, 16_384})
  void everyByteSurvives(int bufferPages) {
    Random random = new Random(bufferPages);
    Path path = folder.resolve("heap");
    byte[] committed = new byte[SIZE];
    long block;
    try (Heap heap = Heaps.open(path, Durability.RELAXED, bufferPages)) {
      try (Space space = heap.beginWrite()) {
        block = space.allocate(SIZE);
        space.commit();
      }
      for (boolean commits : new boolean[] {true, false, true}) {
        byte[] model = committed.clone();
        try (Space space = heap.beginWrite()) {
          for (int i = 0; i < 6000; i++) {
            edit(space, block, model, random);
          }
          assertHolds(space, block, model);
          if (commits) {
            space.commit();
            committed = model;
          }
        }
      }
    }
    try (Heap heap = Heaps.openReadOnly(path);
        Space space = heap.beginRead()) {
      assertHolds(space, block, committed);
      Heaps.check(heap);
    }
  }

  private static void edit(Space space, long block, byte[] model, Random random) {
    int length = random.nextInt(random.nextInt(10) == 0 ? 3 * PAGE : 50);
    int at = random.nextInt(SIZE - length);
    switch (random.nextInt(4)) {
      case 0 -> {
        space.clear(block + at, length);
        Arrays.fill(model, at, at + length, (byte) 0);
      }
      case 1 -> {
        int from = random.nextInt(SIZE - length);
        space.copy(block + from, block + at, length);
        System.arraycopy(model, from, model, at, length);
      }
      case 2 -> {
        model[at]++;
        space.putByte(block + at, (byte) (space.getByte(block + at) + 1));
      }
      default -> {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        space.write(block + at, bytes, 0, length);
        System.arraycopy(bytes, 0, model, at, length);
      }
    }
  }

  private static void assertHolds(Space space, long block, byte[] model) {
    byte[] stored = new byte[SIZE];
    space.read(block, stored, 0, SIZE);
    assertThat(Arrays.mismatch(stored, model)).isEqualTo(-1);
  }
}
