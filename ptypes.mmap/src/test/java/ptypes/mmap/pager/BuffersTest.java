package ptypes.mmap.pager;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.mmap.format.Page;

/** What the buffers take from the Java heap. */
class BuffersTest {
  private static final int SINGLES = 256;

  /** The budgets end in the singles, in a slab that doubles, and around the ends of full ones. */
  @ParameterizedTest
  @ValueSource(ints = {4, 256, 257, 510, 757, 758, 1021, 1268, 1269, 4096})
  void takeLittleMoreThanIsUsedAndNeverMoreThanTheBudget(int budget) {
    Buffers buffers = new Buffers(budget);
    for (int transaction = 0; transaction < 2; transaction++) {
      Set<Integer> places = new HashSet<>();
      int arrays = 0;
      int pages = 0;
      for (int used = 1; used <= budget; used++) {
        int place = buffers.take();
        byte[] array = buffers.arrays[Buffers.arrayOf(place)];
        pages += Buffers.arrayOf(place) > arrays ? array.length / Page.SIZE : 0;
        arrays = Buffers.arrayOf(place);
        assertThat(places.add(place)).isTrue();
        assertThat(Buffers.startOf(place)).isLessThan(array.length);
        assertThat(pages - used).isBetween(0, 2 * Math.max(0, used - SINGLES));
      }
      assertThat(pages).isEqualTo(budget);
      assertThat(buffers.isExhausted()).isTrue();
      buffers.reset();
    }
  }
}
