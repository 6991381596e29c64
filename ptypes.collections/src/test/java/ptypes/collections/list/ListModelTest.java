package ptypes.collections.list;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Structure;
import ptypes.collections.PList;
import ptypes.collections.Slice;
import ptypes.collections.support.ModelRun;
import ptypes.collections.support.TestStore;

/** Seeded random changes, against {@link ArrayList}. */
class ListModelTest {
  public record Box(UUID a, UUID b, UUID c, UUID d, int e) {}

  public interface Root extends Structure {
    PList<Long> longs();

    PList<Byte> bytes();

    PList<String> strings();

    PList<Box> boxes();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);
  private final Random random = new Random(2);

  @Test
  void longs() {
    run(Root::longs, i -> (long) i << 33, 400);
  }

  @Test
  void bytes() {
    run(Root::bytes, i -> (byte) i, 2_000);
  }

  @Test
  void strings() {
    run(Root::strings, i -> "s".repeat(i % 40) + i, 300);
  }

  @Test
  void slotsThatDoNotFillAPage() {
    run(Root::boxes, i -> new Box(id(i), id(-i), id(i), id(1), i), 60);
  }

  private static UUID id(int i) {
    return new UUID(i, i);
  }

  private <E> void run(Function<Root, PList<E>> field, IntFunction<E> elements, int batch) {
    Supplier<E> element = () -> elements.apply(random.nextInt(1_000));
    ModelRun.<Root, PList<E>, List<E>>run(
        store,
        field,
        new ArrayList<>(),
        ArrayList::new,
        random,
        40,
        (round, list, model) -> {
          for (int i = 0; i < 20; i++) {
            int count = random.nextInt(1 + (batch >> random.nextInt(6)));
            if (random.nextInt(4) == 0) {
              rearrange(list, model, element.get());
            } else if (random.nextInt(5) < (round % 8 < 4 ? 4 : 1)) {
              add(list, model, Stream.generate(element).limit(count).toList());
            } else {
              remove(list, model, Math.min(count, model.size()));
            }
            assertEquals(model.size(), list.size());
          }
        });
  }

  private <E> void add(PList<E> list, List<E> model, List<E> added) {
    int index = random.nextInt(model.size() + 1);
    switch (random.nextInt(4)) {
      case 0 -> {
        added.forEach(list::addLast);
        model.addAll(added);
      }
      case 1 -> {
        added.reversed().forEach(list::addFirst);
        model.addAll(0, added);
      }
      case 2 -> assertEquals(model.addAll(index, added), list.addAll(index, added));
      default -> {
        int stop = Math.min(model.size(), index + random.nextInt(50));
        list.setSlice(Slice.of(index, stop), added);
        model.subList(index, stop).clear();
        model.addAll(index, added);
      }
    }
  }

  private <E> void remove(PList<E> list, List<E> model, int count) {
    int index = random.nextInt(model.size() - count + 1);
    switch (random.nextInt(4)) {
      case 0 -> {
        index = 0;
        model.subList(0, count).forEach(first -> assertEquals(first, list.removeFirst()));
      }
      case 1 -> {
        index = model.size() - count;
        model.reversed().subList(0, count).forEach(last -> assertEquals(last, list.pop()));
      }
      case 2 -> list.subList(index, index + count).clear();
      default -> {
        ListIterator<E> iterator = list.listIterator(index);
        for (E expected : model.subList(index, index + count)) {
          assertEquals(expected, iterator.next());
          iterator.remove();
        }
      }
    }
    model.subList(index, index + count).clear();
  }

  private <E> void rearrange(PList<E> list, List<E> model, E element) {
    assertEquals(model.indexOf(element), list.indexOf(element));
    assertEquals(model.lastIndexOf(element), list.lastIndexOf(element));
    int from = random.nextInt(model.size() + 1);
    int to = random.nextInt(from, model.size() + 1);
    int choice = random.nextInt(4);
    list.ensureCapacity(choice == 0 ? random.nextInt(3 * model.size() + 1) : 0);
    for (List<E> part : List.of(list.subList(from, to), model.subList(from, to))) {
      if (choice == 1) {
        part.removeIf(other -> other.toString().hashCode() % 7 == 0);
      } else if (choice == 2) {
        part.sort(Comparator.comparingInt(Object::hashCode));
      } else if (!part.isEmpty()) {
        part.set(0, element);
      }
    }
  }
}
