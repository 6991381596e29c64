package ptypes.tests.crash;

import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.Buffer;

/** The root of the crash tests' store, and the seeded changes that it and its model undergo. */
public interface Shop extends Structure {
  /** An object that becomes garbage when it is replaced, in a cycle as often as not. */
  interface Item extends Structure {
    String label();

    void label(String label);

    Item partner();

    void partner(Item partner);
  }

  /** A copy of everything in a shop. */
  record Contents(long lastChange, List<Object> parts) {}

  long lastChange();

  void lastChange(long seed);

  Map<Integer, Item> items();

  NavigableMap<Long, String> prices();

  List<String> log();

  Set<String> tags();

  Buffer<Long> samples();

  default void putSample(int size, int index, long value) {
    if (samples().size() != size) {
      samples().resize(size);
    }
    samples().setLong(index, value);
  }

  default List<Long> copySamples() {
    return Arrays.stream(samples().view().toArray(ValueLayout.JAVA_LONG)).boxed().toList();
  }

  default Object contents() {
    Map<Integer, String> labels = new TreeMap<>();
    items().forEach((key, item) -> labels.put(key, item.label() + "/" + item.partner().label()));
    return new Contents(
        lastChange(),
        List.of(
            labels,
            new ArrayList<>(new TreeMap<>(prices()).entrySet()),
            new ArrayList<>(log()),
            new TreeSet<>(tags()),
            copySamples()));
  }

  static void change(WriteTransaction<Shop> tx, long seed) {
    tx.root().change(seed, () -> tx.create(Item.class), tx::intern);
  }

  /** Makes the change that a seed stands for: mostly a small one, at times one of many pages. */
  default void change(long seed, Supplier<Item> newItem, UnaryOperator<String> intern) {
    RandomGenerator random = new SplittableRandom(seed);
    lastChange(seed);
    for (int left = random.nextInt(4) == 0 ? 120 : 1 + random.nextInt(4); left > 0; left--) {
      int key = random.nextInt(60);
      String text = (seed + "." + left + " ").repeat(random.nextInt(30) == 0 ? 300 : 2);
      switch (random.nextInt(10)) {
        case 0, 1 -> {
          Item item = newItem.get();
          item.label(text);
          item.partner(random.nextBoolean() ? item : items().getOrDefault(key / 2, item));
          items().put(key, item);
        }
        case 2 -> items().remove(key);
        case 3, 4, 5 -> prices().put(random.nextLong(400), text);
        case 6 -> prices().subMap(key * 7L, key * 7L + 2).clear();
        case 7 -> {
          log().add(text);
          log().subList(0, log().size() > 40 ? 30 : 0).clear();
        }
        case 8 -> {
          tags().add(intern.apply("the tag number " + key));
          tags().remove("the tag number " + random.nextInt(60));
        }
        default -> putSample(key < 6 ? 1500 : 700, random.nextInt(700), random.nextLong());
      }
    }
  }
}
