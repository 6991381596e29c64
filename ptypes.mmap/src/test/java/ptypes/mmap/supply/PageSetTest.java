package ptypes.mmap.supply;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PageSetTest {
  @ParameterizedTest
  @ValueSource(ints = {100, 5000, 3_000_000})
  void itAgreesWithABitSet(int range) {
    SplittableRandom random = new SplittableRandom(range);
    PageSet set = new PageSet();
    BitSet model = new BitSet();
    for (int step = 0; step < 5000; step++) {
      int page = random.nextInt(range);
      int member = model.nextSetBit(page);
      assertThat(set.next(page)).isEqualTo(member);
      assertThat(set.contains(page)).isEqualTo(model.get(page));
      if (member >= 0) {
        int limit = member + 1 + random.nextInt(200);
        assertThat(set.nextGap(member, limit))
            .isEqualTo(Math.min(limit, model.nextClearBit(member)));
      }
      for (int i = random.nextInt(150); i >= 0; i--) {
        if (step % 1000 < 400) {
          set.add(page + i);
          model.set(page + i);
        } else if (member >= 0 && model.get(member + i)) {
          set.remove(member + i);
          model.clear(member + i);
        }
      }
    }
  }
}
