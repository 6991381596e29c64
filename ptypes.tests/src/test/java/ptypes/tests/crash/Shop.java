package ptypes.tests.crash;

import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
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
import java.util.zip.CRC32C;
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

  /** Numbers that end in their own CRC32C, so that replacing one leaves that of its page alone. */
  List<Long> seals();

  /** Bytes that end in theirs. */
  byte[] frame();

  void frame(byte[] frame);

  private static ByteBuffer sealed(int content, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    CRC32C crc = new CRC32C();
    crc.update(bytes.putInt(0, content).array(), 0, length - Integer.BYTES);
    return bytes.putInt(length - Integer.BYTES, (int) crc.getValue());
  }

  private void reseal(RandomGenerator random) {
    if (seals().isEmpty()) {
      seals().addAll(Collections.nCopies(200, sealed(0, Long.BYTES).getLong(0)));
    }
    seals().set(random.nextInt(200), sealed(random.nextInt(), Long.BYTES).getLong(0));
    frame(sealed(random.nextInt(), 200).array());
  }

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
            copySamples(),
            new ArrayList<>(seals()),
            frame() == null ? "" : HexFormat.of().formatHex(frame())));
  }

  static void change(WriteTransaction<Shop> tx, long seed) {
    tx.root().change(seed, () -> tx.create(Item.class), tx::intern);
  }

  /** Makes the change that a seed stands for: mostly a small one, at times one of many pages. */
  default void change(long seed, Supplier<Item> newItem, UnaryOperator<String> intern) {
    RandomGenerator random = new SplittableRandom(seed);
    lastChange(seed);
    reseal(random);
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
