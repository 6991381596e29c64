package ptypes.mmap.heap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.StorageFullException;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;
import ptypes.mmap.format.CommitRecord;
import ptypes.mmap.format.Page;

/** Address spaces of many gigabytes with a few pages in them, which need tables of each depth. */
class DeepTableTest {
  /** By depth, a size of the address space that needs it. */
  private static final long[] SIZES = {0, 100L << 20, 1L << 30, 70L << 30};

  @TempDir Path folder;

  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(strings = {"1 2 3", "1 3", "2", "3"})
  void theTableDeepensAndKeepsWhatItHad(String depths) throws IOException {
    Path path = folder.resolve("heap");
    Map<Long, Long> words = new HashMap<>();
    List<Long> blocks = new ArrayList<>();
    for (String step : depths.split(" ", -1)) {
      int depth = Integer.parseInt(step);
      try (Heap heap = Heaps.open(path, Durability.RELAXED, 3);
          Space before = heap.beginRead()) {
        Map<Long, Long> old = Map.copyOf(words);
        try (Space abandoned = heap.beginWrite()) {
          scatter(abandoned, SIZES[depth], new HashMap<>());
        }
        try (Space space = heap.beginWrite()) {
          blocks.add(scatter(space, SIZES[depth], words));
          assertThat(CommitRecord.depth((int) Page.countFor(space.limit()))).isEqualTo(depth);
          verify(space, words);
          space.commit();
        }
        changeHalf(heap, words);
        verify(before, old);
        Heaps.check(heap);
      }
      try (Heap heap = Heaps.openReadOnly(path);
          Space space = heap.beginRead()) {
        verify(space, words);
      }
    }
    assertThat(Files.size(path)).isLessThan(8 << 20);
    try (Heap heap = Heaps.open(path, Durability.RELAXED, 3)) {
      try (Space space = heap.beginWrite()) {
        space.free(blocks.getFirst());
        space.commit();
      }
      Heaps.check(heap);
    }
  }

  /** A commit reuses the cache of an older one, and a follower keeps most of its own. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void smallCommitsLeaveEveryCacheRight(int depth) {
    Path path = folder.resolve("heap");
    Map<Long, Long> words = new HashMap<>();
    try (Heap heap = Heaps.open(path, Durability.RELAXED, 8);
        Heap follower = Heaps.openReadOnly(path)) {
      try (Space space = heap.beginWrite()) {
        scatter(space, SIZES[depth], words);
        space.commit();
      }
      List<Long> addresses = List.copyOf(words.keySet());
      Deque<Map.Entry<Space, Map<Long, Long>>> readers = new ArrayDeque<>();
      for (int step = 1; step <= 400; step++) {
        changeOne(heap, addresses.get(random.nextInt(addresses.size())), words);
        if (random.nextInt(3) == 0) {
          Space reader = (random.nextBoolean() ? heap : follower).beginRead();
          verify(reader, words);
          readers.add(Map.entry(reader, Map.copyOf(words)));
        }
        while (!readers.isEmpty() && (random.nextInt(3) == 0 || step % 200 == 0)) {
          try (Space reader = readers.getFirst().getKey()) {
            verify(reader, readers.removeFirst().getValue());
          }
        }
        if (step % 200 == 0 && depth < 3) {
          assertThat(heap.vacuum(List::of).bytesAfter()).isLessThan(90L * Memory.PAGE_SIZE);
        }
      }
      Heaps.check(follower);
    }
  }

  private void changeOne(Heap heap, long address, Map<Long, Long> words) {
    try (Space space = heap.beginWrite()) {
      verify(space, words);
      if (random.nextInt(4) == 0) {
        space.putLong(address, -1);
        return;
      } else if (random.nextInt(4) == 0) {
        clearPage(space, address, words);
      } else {
        put(space, address, words);
      }
      space.commit();
    }
  }

  private static void clearPage(Space space, long address, Map<Long, Long> words) {
    long page = address & -Memory.PAGE_SIZE;
    space.clear(page, Memory.PAGE_SIZE);
    words.replaceAll((at, word) -> (at & -Memory.PAGE_SIZE) == page ? 0 : word);
  }

  /** Allocates a block, and writes a word at each of its ends and some between. */
  private long scatter(Space space, long size, Map<Long, Long> words) {
    long block = space.allocate(size);
    LongStream.concat(LongStream.of(0, size / 8 - 1), random.longs(20, 0, size / 8))
        .forEach(index -> put(space, block + index * 8, words));
    assertThat(space.getLong(block + size / 2)).isZero();
    return block;
  }

  private void put(Space space, long address, Map<Long, Long> words) {
    words.put(address, random.nextLong());
    space.putLong(address, words.get(address));
  }

  private void changeHalf(Heap heap, Map<Long, Long> words) {
    try (Space space = heap.beginWrite()) {
      for (long address : List.copyOf(words.keySet())) {
        if (random.nextInt(4) == 0) {
          put(space, address, words);
        } else if (random.nextInt(3) == 0) {
          clearPage(space, address, words);
        }
      }
      space.commit();
    }
  }

  private static void verify(Space space, Map<Long, Long> words) {
    words.forEach((address, word) -> assertThat(space.getLong(address)).isEqualTo(word));
  }

  @Test
  void aBlockBeyondTheLargestAddressSpaceIsRefused() {
    try (Heap heap = Heaps.open(folder.resolve("heap"), Durability.RELAXED, 3)) {
      for (long size : new long[] {8L << 40, Long.MAX_VALUE}) {
        try (Space space = heap.beginWrite()) {
          assertThatThrownBy(() -> space.allocate(size)).isInstanceOf(StorageFullException.class);
        }
      }
      Heaps.check(heap);
    }
  }
}
