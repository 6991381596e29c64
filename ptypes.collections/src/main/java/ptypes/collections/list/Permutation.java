package ptypes.collections.list;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;

/** A new order for the elements of a range, into which their slots are moved as bytes. */
final class Permutation {
  /** For each index, the one whose element is to come there. */
  private final int[] sources;

  private record Placed<E>(E element, int index) {}

  private Permutation(int[] sources) {
    this.sources = sources;
  }

  /** Returns the order of a stable sort. Null stands for the natural order. */
  @SuppressWarnings("unchecked") // As in List.sort, elements without an order throw.
  static <E> Permutation sorting(ListRange<E> list, @Nullable Comparator<? super E> order) {
    Comparator<? super E> chosen =
        order != null ? order : (left, right) -> ((Comparable<E>) left).compareTo(right);
    List<Placed<E>> placed = new ArrayList<>(list.size());
    for (E element : list) {
      placed.add(new Placed<>(element, placed.size()));
    }
    placed.sort((left, right) -> chosen.compare(left.element, right.element));
    return new Permutation(placed.stream().mapToInt(Placed::index).toArray());
  }

  /** Moves each slot once, cycle by cycle, which uses this up. */
  void applyTo(ListRange<?> list) {
    Memory memory = list.memory();
    byte[] first = new byte[list.elements.codec().size()];
    memory.beginChange();
    for (int start = 0; start < sources.length; start++) {
      if (sources[start] == start) {
        continue;
      }
      int index = start;
      long hole = list.slot(index);
      memory.read(hole, first, 0, first.length);
      while (sources[index] != start) {
        int source = sources[index];
        long slot = list.slot(source);
        memory.copy(slot, hole, first.length);
        sources[index] = index;
        index = source;
        hole = slot;
      }
      memory.write(hole, first, 0, first.length);
      sources[index] = index;
    }
    memory.endChange();
  }
}
