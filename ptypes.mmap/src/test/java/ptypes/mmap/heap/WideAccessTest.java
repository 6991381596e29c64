package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.CorruptStorageException;
import ptypes.api.Durability;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;

/** The accesses that cover several words, against a {@code ByteBuffer}. */
class WideAccessTest {
  private static final int PAGE = Space.PAGE_SIZE;

  @TempDir Path folder;

  /** With two buffers most pages spill, and with 400 the block reaches into a slab. */
  @ParameterizedTest
  @ValueSource(ints = {2, 400})
  void searchesAndComparisonsAgreeWithSingleReads(int bufferPages) {
    Random random = new Random(bufferPages);
    ByteBuffer model = ByteBuffer.allocate(300 * PAGE).order(ByteOrder.LITTLE_ENDIAN);
    random.nextBytes(model.array());
    for (int i = 0; i < 3000; i++) {
      model.put(random.nextInt(model.capacity() - 20), new byte[20]);
    }
    model.put(7 * PAGE, new byte[PAGE]);
    try (Heap heap = Heaps.open(folder.resolve("heap"), Durability.RELAXED, bufferPages)) {
      long block;
      try (Space space = heap.beginWrite()) {
        block = space.allocate(model.capacity());
        space.write(block, model.array(), 0, model.capacity());
        space.clear(block + 7 * PAGE, PAGE);
        compare(space, block, model, random);
        space.commit();
      }
      try (Space space = heap.beginRead()) {
        compare(space, block, model, random);
      }
    }
  }

  private static void compare(Space space, long block, ByteBuffer model, Random random) {
    for (int i = 0; i < 20_000; i++) {
      int page = random.nextInt(1, 298) * PAGE;
      int start = page - random.nextInt(random.nextBoolean() ? 24 : PAGE);
      int stride = random.nextInt(1, 40);
      int end = start + random.nextInt(-3, 600);
      long wanted = i % 9 == 0 ? 0 : model.getLong(start + random.nextInt(30) * stride);
      int at = start;
      while (at < end && model.getLong(at) != 0 && model.getLong(at) != wanted) {
        at += stride;
      }
      long expected =
          at >= end ? ~(block + end) : model.getLong(at) == 0 ? ~(block + at) : block + at;
      assertThat(space.findLong(block + start, block + end, stride, wanted)).isEqualTo(expected);

      long first = model.getLong(start);
      long second = model.getLong(start + Long.BYTES);
      long bit = 1L << random.nextInt(Long.SIZE);
      assertThat(space.holds(block + start, first, second)).isTrue();
      assertThat(space.holds(block + start, first ^ bit, second)).isFalse();
      assertThat(space.holds(block + start, first, second ^ bit)).isFalse();
    }
  }

  @Test
  void theyAreGuardedAsSingleReadsAre() {
    try (Heap heap = Heaps.open(folder.resolve("heap"), Durability.RELAXED, 16)) {
      Space space = heap.beginRead();
      for (long wild : new long[] {-8, Long.MIN_VALUE, space.limit(), 1L << 52}) {
        assertThatThrownBy(() -> space.findLong(wild, Long.MAX_VALUE, 8, 1))
            .isInstanceOf(CorruptStorageException.class);
        assertThatThrownBy(() -> space.holds(wild, 0, 0))
            .isInstanceOf(CorruptStorageException.class);
        space.prefetch(new long[] {wild, 0, Space.ANCHOR}, 3);
      }
      assertThatThrownBy(() -> space.findLong(8, 16, 0, 1)).hasMessageContaining("stride of 0");
      assertThatThrownBy(() -> space.prefetch(new long[1], 2))
          .isInstanceOf(IndexOutOfBoundsException.class);

      List<Runnable> accesses =
          List.of(
              () -> space.findLong(8, 16, 8, 1),
              () -> space.holds(8, 0, 0),
              () -> space.prefetch(new long[1], 1));
      for (Runnable access : accesses) {
        assertThatThrownBy(
                CompletableFuture.runAsync(access, task -> new Thread(task).start())::join)
            .hasCauseInstanceOf(IllegalStateException.class);
      }
      space.close();
      for (Runnable access : accesses) {
        assertThatThrownBy(access::run).hasMessageContaining("has ended");
      }
    }
  }
}
