package ptypes.collections.hash;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.PSet;
import ptypes.collections.support.CountingMemory;
import ptypes.collections.support.TestStore;

/** The work and the space that a table takes, under the patterns that ruin simpler tables. */
class HashTableCostTest {
  private static final int SIZE = 20_000;

  public interface Root extends Structure {
    PSet<Long> set();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);
  private WriteTransaction<Root> tx;
  private CountingMemory counter;
  private HashTable table;

  @BeforeEach
  void open() {
    tx = store.storage().beginWrite();
    Memory real = ((Container) tx.root().set()).memory();
    counter = new CountingMemory(real);
    table = new HashTable(counter.memory(), real.allocate(HashTable.STATE_SIZE), new Segments(16));
  }

  @AfterEach
  void checkAndRollBack() {
    try {
      new Inspector(table).check(entry -> {});
    } finally {
      tx.close();
    }
  }

  @Test
  void noInsertionRewritesMoreThanTwoPages() {
    for (long word = 0; word < SIZE; word++) {
      long inserted = word;
      assertThat(counter.copiedBytes(() -> table.insert(inserted)))
          .isLessThanOrEqualTo(2 * Memory.PAGE_SIZE);
    }
  }

  @Test
  void takesAtMost36BytesForAnEntryOf16AtEverySize() {
    for (long size = 1; size <= 4 * SIZE; size++) {
      table.insert(size);
      if (size > 10_000 && size % 100 == 0) {
        assertThat(counter.blocks() * Memory.PAGE_SIZE).isLessThan(36 * size);
      }
    }
  }

  @Test
  void drainsFromTheFrontInLinearTimeAndShrinks() {
    fill();
    long calls =
        counter.calls(
            () -> {
              while (table.size() > 10) {
                table.remove(table.cursor().next());
              }
            });
    assertThat(calls / SIZE).isLessThan(150);
    assertThat(counter.blocks()).isLessThan(16);
  }

  @Test
  void levelsOffWhenTheFirstEntryIsAlwaysEvicted() {
    fill();
    long blocks = counter.blocks();
    int depth = table.directory().depth;
    long calls =
        counter.calls(
            () -> {
              for (long word = SIZE; word < 5 * SIZE; word++) {
                table.remove(table.cursor().next());
                table.insert(word);
              }
            });
    assertThat(calls / (4 * SIZE)).isLessThan(200);
    assertThat(counter.blocks()).isLessThan(2 * blocks);
    assertThat(table.directory().depth).isLessThanOrEqualTo(depth + 2);
  }

  @Test
  void takesBackItsOwnEntriesInItsOwnOrderInLinearTime() {
    fill();
    List<Long> removed = new ArrayList<>();
    for (Cursor cursor = table.cursor(); table.size() > 1; cursor.remove()) {
      removed.add(table.memory.getLong(cursor.next()));
    }
    assertThat(counter.calls(() -> removed.forEach(table::insert)) / SIZE).isLessThan(100);
  }

  @Test
  void shrinksBehindACursorThatKeepsAFew() {
    fill();
    long blocks = counter.blocks();
    long calls =
        counter.calls(
            () -> {
              for (Cursor cursor = table.cursor(); cursor.hasNext(); ) {
                if (table.memory.getLong(cursor.next()) % 20 != 0) {
                  cursor.remove();
                }
              }
            });
    assertThat(table.size()).isEqualTo(SIZE / 20);
    assertThat(calls / SIZE).isLessThan(150);
    assertThat(counter.blocks()).isLessThan(blocks / 4);
  }

  @Test
  void shrinksToOneSmallSegmentAndThenToNothing() {
    fill();
    List<Long> words = new ArrayList<>(LongStream.range(0, SIZE).boxed().toList());
    Collections.shuffle(words, new Random(3));
    words.subList(1, SIZE).forEach(word -> table.remove(table.find(word)));
    assertThat(counter.blocks()).isOne();
    assertThat(table.slots()).isEqualTo(Segments.MIN_SLOTS);
    table.remove(table.find(words.getFirst()));
    assertThat(counter.blocks()).isZero();
  }

  @Test
  void aHintSavesSplitsAndAWildOneIsCapped() {
    table.reserve(SIZE);
    assertThat(counter.blocks()).isEqualTo(64 + 1);
    assertThat(counter.copiedBytes(() -> LongStream.range(0, SIZE / 4).forEach(table::insert)))
        .isZero();
    table.clear();
    HashTable wide = new HashTable(table.memory, table.state, new Segments(2_000));
    wide.reserve(Integer.MAX_VALUE);
    assertThat(counter.blocks()).isEqualTo(512 + 1);
    wide.clear();
  }

  @Test
  void findsEachOfSeveralEntriesWithOneWord() {
    for (int i = 0; i < 3; i++) {
      table.memory.putLong(table.insert(-1) + HashTable.PAYLOAD, i);
    }
    fill();
    assertThat(LongStream.range(0, 3).map(skip -> table.find(-1, (int) skip)))
        .map(entry -> table.memory.getLong(entry + HashTable.PAYLOAD))
        .containsExactlyInAnyOrder(0L, 1L, 2L);
    assertThat(table.find(-1, 3)).isZero();
  }

  private void fill() {
    LongStream.range(0, SIZE).forEach(table::insert);
  }
}
