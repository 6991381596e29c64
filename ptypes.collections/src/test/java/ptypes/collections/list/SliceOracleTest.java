package ptypes.collections.list;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Structure;
import ptypes.collections.PList;
import ptypes.collections.Slice;
import ptypes.collections.support.TestStore;

/** Every small slice, read, deleted and assigned, against CPython. */
@Tag("oracle")
class SliceOracleTest {
  private static final String SCRIPT =
      """
      from itertools import product
      bounds = [None, *range(-7, 8)]
      for size, start, stop, step in product(range(6), bounds, bounds, [-3, -2, -1, 1, 2, 3]):
          part = slice(start, stop, step)
          whole, deleted, assigned = (list(range(size)) for _ in range(3))
          del deleted[part]
          try:
              assigned[part] = [9, 9]
          except ValueError:
              assigned = 'refused'
          print(size, start, stop, step, whole[part], deleted, assigned, sep=';')
      """;

  public interface Root extends Structure {
    PList<Integer> list();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @Test
  void slicesAsPythonDoes() throws IOException {
    Process python = new ProcessBuilder("python3", "-c", SCRIPT).start();
    List<String> cases = python.inputReader().lines().toList();
    assertThat(cases).hasSize(6 * 16 * 16 * 6);
    store.write(root -> cases.forEach(line -> compare(root.list(), line)));
  }

  private static void compare(PList<Integer> list, String line) {
    String[] fields = line.split(";", -1);
    List<Integer> whole = IntStream.range(0, Integer.parseInt(fields[0])).boxed().toList();
    Slice slice = new Slice(bound(fields[1]), bound(fields[2]), Integer.parseInt(fields[3]));
    list.setSlice(Slice.all(), whole);
    assertThat(list.slice(slice)).as(line).hasToString(fields[4]);
    list.deleteSlice(slice);
    assertThat(list).as(line).hasToString(fields[5]);
    list.setSlice(Slice.all(), whole);
    assertThat(assign(list, slice)).as(line).isEqualTo(fields[6]);
  }

  private static String assign(PList<Integer> list, Slice slice) {
    try {
      list.setSlice(slice, Collections.nCopies(2, 9));
      return list.toString();
    } catch (IllegalArgumentException e) {
      return "refused";
    }
  }

  private static Integer bound(String text) {
    return text.equals("None") ? null : Integer.valueOf(text);
  }
}
