package ptypes.api.codec;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.IntToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.spi.Memory;

/**
 * A set or a map that a record holds by value: a row for each element, or for each key and its
 * value. The rows keep the order that they came in, which counts for nothing in a key.
 */
final class UnorderedCodec extends NestedCodec {
  /** Pairs rows up in memory alone, so it can be one that nobody knows. */
  private static final long SEED = ThreadLocalRandom.current().nextLong();

  /** The items in a row. */
  private final int width;

  private UnorderedCodec(Type type, Function<Type, SlotCodec> codecs) {
    super(type, Builtins.classOf(type.name()), type.parameters(), codecs);
    this.width = type.parameters().size();
  }

  static SlotCodec of(Type type, Function<Type, SlotCodec> codecs) {
    return new UnorderedCodec(type, codecs);
  }

  @Override
  @Nullable Items takeApart(@Nullable Object value) {
    List<Object> all = new ArrayList<>();
    if (width == 1 && value instanceof Set<?> set) {
      all.addAll(set);
    } else if (width == 2 && value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        all.add(entry.getKey());
        all.add(entry.getValue());
      }
    } else {
      return null;
    }
    return new Items(all.size() / width, all.toArray());
  }

  @Override
  Object join(Items items) {
    if (width == 1) {
      return Collections.unmodifiableSet(new LinkedHashSet<>(Arrays.asList(items.all)));
    }
    Map<Object, Object> map = LinkedHashMap.newLinkedHashMap(items.number);
    for (int i = 0; i < items.all.length; i += 2) {
      map.put(items.all[i], items.all[i + 1]);
    }
    return Collections.unmodifiableMap(map);
  }

  @Override
  public boolean keepsOrder() {
    return false;
  }

  @Override
  public boolean keepsEquals() {
    return true;
  }

  private long hashOfRow(Items items, int row, long seed) {
    return hash(items, row * width, (row + 1) * width, seed);
  }

  @Override
  public long hash(Object value, long seed) {
    Items items = itemsOf(value);
    long sum = items.number;
    for (int row = 0; row < items.number; row++) {
      sum += hashOfRow(items, row, seed);
    }
    return Hashes.ofWord(sum, seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    Items given = itemsOf(value);
    long block = word(memory, slot);
    if (numberAt(memory, block) != given.number) {
      return false;
    }
    IntToLongFunction address = row -> block + offsetOf(given.number, row);
    SlotCodec keys = parts().getFirst();
    return pairUp(
        given.number,
        row -> keys.hashAt(memory, address.applyAsLong(row), SEED),
        row -> keys.hash(given.all[row * width], SEED),
        (stored, row) ->
            areAt(memory, address.applyAsLong(stored), given, row * width, (row + 1) * width));
  }

  @Override
  public boolean isEqual(Object value, @Nullable Object other) {
    Items items = itemsOf(value);
    Items others = takeApart(other);
    return others != null
        && others.number == items.number
        && pairUp(
            items.number,
            row -> hashCodeOfKey(items.all[row * width]),
            row -> hashCodeOfKey(others.all[row * width]),
            (row, otherRow) -> areEqual(items, row * width, others, otherRow * width, width));
  }

  /** Takes any object. A codec can only hash one whose parts it has accepted. */
  private int hashCodeOfKey(@Nullable Object key) {
    SlotCodec keys = parts().getFirst();
    boolean safe = keys.agreesWithEquals() || !(keys instanceof Composite);
    return safe && key != null && keys.javaType().isInstance(key) ? keys.hashCodeOf(key) : 0;
  }

  /** Returns whether each row on the left has an equal one of its own on the right. */
  private static boolean pairUp(
      int rows,
      IntToLongFunction leftHash,
      IntToLongFunction rightHash,
      BiPredicate<Integer, Integer> areEqual) {
    Map<Long, Queue<Integer>> unpaired = HashMap.newHashMap(rows);
    for (int right = 0; right < rows; right++) {
      unpaired.computeIfAbsent(rightHash.applyAsLong(right), _ -> new ArrayDeque<>(1)).add(right);
    }
    for (int left = 0; left < rows; left++) {
      Queue<Integer> candidates = unpaired.get(leftHash.applyAsLong(left));
      if (candidates == null || !takeMatch(left, candidates.iterator(), areEqual)) {
        return false;
      }
    }
    return true;
  }

  private static boolean takeMatch(
      int left, Iterator<Integer> candidates, BiPredicate<Integer, Integer> areEqual) {
    while (candidates.hasNext()) {
      if (areEqual.test(left, candidates.next())) {
        candidates.remove();
        return true;
      }
    }
    return false;
  }

  /** By their sorted rows. That is no order for users, but one that an index can keep. */
  @Override
  protected int compare(Object left, Object right) {
    return super.compare(sorted(itemsOf(left)), sorted(itemsOf(right)));
  }

  private Items sorted(Items items) {
    List<Items> rows = new ArrayList<>();
    for (int i = 0; i < items.all.length; i += width) {
      rows.add(new Items(1, Arrays.copyOfRange(items.all, i, i + width)));
    }
    rows.sort(super::compare);
    return new Items(items.number, rows.stream().flatMap(row -> Stream.of(row.all)).toArray());
  }
}
