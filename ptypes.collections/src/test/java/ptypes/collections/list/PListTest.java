package ptypes.collections.list;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Comparator;
import java.util.ConcurrentModificationException;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import ptypes.api.Structure;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.PList;
import ptypes.collections.Slice;
import ptypes.collections.support.CountingMemory;
import ptypes.collections.support.TestStore;

/** What lists do beyond the {@code java.util} contract. */
class PListTest {
  /** Comes out of the store as another value than went in. */
  record Shifting(int number) {
    Shifting {
      number += 10;
    }
  }

  public interface Root extends Structure {
    PList<Shifting> shifting();

    PList<String> letters();

    PList<byte[]> blobs();

    List<List<Long>> plain();

    void plain(List<List<Long>> plain);
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @ParameterizedTest
  @CsvSource({
    " , , 1, abcdef, ''",
    "1, -1, 1, bcde, af",
    "-2, , 1, ef, abcd",
    "4, 2, 1, '', abcdef",
    "-99, 99, 2, ace, bdf",
    " , , -1, fedcba, ''",
    "4, 1, -1, edc, abf",
    "99, -99, -4, fb, acde",
    " , -1, -1, '', abcdef",
    "1, , 2147483647, b, acdef",
    "-2, -2147483648, -2147483648, e, abcdf",
  })
  void readsAndDeletesSlices(Integer start, Integer stop, int step, String selected, String rest) {
    withLetters(
        list -> {
          Slice slice = new Slice(start, stop, step);
          assertThat(String.join("", list.slice(slice))).isEqualTo(selected);
          list.deleteSlice(slice);
          assertThat(String.join("", list)).isEqualTo(rest);
        });
  }

  @Test
  void assignsSlices() {
    withLetters(
        list -> {
          list.setSlice(Slice.of(1, -1), List.of("X"));
          assertThat(list).containsExactly("a", "X", "f");
          list.setSlice(Slice.of(2, 0), list);
          assertThat(list).containsExactly("a", "X", "a", "X", "f", "f");
          list.setSlice(Slice.all().by(-2), List.of("1", "2", "3"));
          assertThat(list).containsExactly("a", "3", "a", "2", "f", "1");
          assertThatThrownBy(() -> list.setSlice(Slice.until(-1).by(2), List.of("1")))
              .isInstanceOf(IllegalArgumentException.class)
              .hasMessage("The slice [:-1:2] selects 3 elements, so it cannot be given 1");
          assertThatThrownBy(() -> Slice.from(1).by(0))
              .isInstanceOf(IllegalArgumentException.class);
        });
  }

  @Test
  void popsAndCounts() {
    withLetters(
        list -> {
          list.add("a");
          assertThat(List.of(list.count("a"), list.count(1), list.count(null)))
              .containsExactly(2, 0, 0);
          assertThat(List.of(list.pop(), list.pop(-2), list.pop(1), list.pop(-4)))
              .containsExactly("a", "e", "b", "a");
          assertThatThrownBy(() -> list.pop(-4))
              .isInstanceOf(IndexOutOfBoundsException.class)
              .hasMessageContaining("-4");
          list.clear();
          assertThatThrownBy(list::pop).isInstanceOf(NoSuchElementException.class);
        });
  }

  @Test
  void comparesArraysAndListsByContent() {
    store.write(
        root -> {
          root.blobs().addAll(List.of(new byte[] {1}, new byte[] {2}, new byte[] {1}));
          assertThat(root.blobs().count(new byte[] {1})).isEqualTo(2);
          root.blobs().removeAll(List.of(new byte[] {1}));
          assertThat(root.blobs()).hasToString("[[2]]").hasSameHashCodeAs(root.blobs());
          assertThat(root.blobs().equals(List.of(new byte[] {2}))).isTrue();
          root.plain(List.of(List.of(1L), List.of(2L, 3L)));
          assertThat(root.plain().indexOf(List.of(2L, 3L))).isOne();
        });
  }

  @Test
  void viewsNoticeAnotherHandle() {
    store.write(
        root -> {
          root.letters().addAll(List.of("a", "b"));
          Iterator<String> iterator = root.letters().iterator();
          List<String> part = root.letters().subList(0, 2);
          root.letters().pop();
          assertThatThrownBy(iterator::next).isInstanceOf(ConcurrentModificationException.class);
          assertThatThrownBy(part::clear).isInstanceOf(ConcurrentModificationException.class);
        });
  }

  @Test
  void callbacksThatThrowOrReenterLoseNothing() {
    withLetters(
        list -> {
          assertThatThrownBy(() -> list.removeIf(letter -> letter.equals("a") || list.add("g")))
              .isInstanceOf(ConcurrentModificationException.class);
          assertThatThrownBy(() -> list.sort((a, b) -> Integer.parseInt(a) - Integer.parseInt(b)))
              .isInstanceOf(NumberFormatException.class);
          assertThat(String.join("", list)).isEqualTo("abcdefg");
        });
  }

  @Test
  void aListOfTwoLongsTakesAtMost80Bytes() {
    long before = store.storage().stats().usedBytes();
    store.write(root -> LongStream.range(0, 10_000).forEach(i -> root.plain().add(List.of(i, i))));
    assertThat((store.storage().stats().usedBytes() - before) / 10_000).isLessThanOrEqualTo(80);
  }

  @Test
  void theEndsNeverMoveMoreThanAPageAndAQueueLevelsOff() {
    try (var tx = store.storage().beginWrite()) {
      Memory real = ((Container) tx.root().letters()).memory();
      CountingMemory counter = new CountingMemory(real);
      SlotRing ring = new SlotRing(counter.memory(), real.allocate(SlotRing.STATE_SIZE), 64);
      Runnable grow = () -> ring.insert(ring.size() % 2 * ring.size(), 1);
      assertThat(counter.copiedBytes(() -> repeat(6_400, grow))).isLessThan(2 * Memory.PAGE_SIZE);
      Runnable cycle =
          () -> {
            ring.append();
            ring.remove(0, 1);
          };
      assertThat(counter.copiedBytes(() -> repeat(20_000, cycle))).isZero();
      assertThat(counter.blocks()).isBetween(101L, 102L);
      ring.remove(1, 6_399);
      assertThat(counter.blocks()).isOne();
      ring.remove(0, 1);
      assertThat(counter.blocks()).isZero();
    }
  }

  private static void repeat(int times, Runnable work) {
    for (int i = 0; i < times; i++) {
      work.run();
    }
  }

  private void withLetters(Consumer<PList<String>> test) {
    store.write(
        root -> {
          root.letters().addAll(List.of("abcdef".split("")));
          test.accept(root.letters());
        });
  }

  @Test
  void sortingMovesRecordsWithoutRewritingThem() {
    store.write(
        root -> {
          PList<Shifting> list = root.shifting();
          List.of(3, 1, 4, 0, 2).forEach(number -> list.add(new Shifting(number)));
          list.sort(Comparator.comparingInt(Shifting::number));
          assertThat(list.stream().map(Shifting::number)).containsExactly(20, 21, 22, 23, 24);
        });
  }
}
