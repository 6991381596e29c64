package ptypes.tests.space;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import ptypes.api.WriteTransaction;
import ptypes.collections.Buffer;
import ptypes.tests.space.Shelves.Item;

/** A kind of data, as entries whose content follows from a key that is not negative. */
enum Kind {
  SCALARS(40_000),
  STRINGS(8_000),
  BLOBS(300),
  INTERNED(8_000),
  STRUCTURES(10_000),
  CYCLES(6_000),
  /** Overwrites numbers and makes objects that are never linked, so no reference is dropped. */
  UNLINKED(40_000),
  LISTS(3_000),
  TABLES(3_000),
  SORTED_SCALARS(40_000),
  SORTED_STRUCTURES(8_000),
  BUFFERS(100);

  /** How many entries make about a megabyte. */
  final int entries;

  Kind(int entries) {
    this.entries = entries;
  }

  void put(WriteTransaction<Shelves> tx, long key) {
    Shelves root = tx.root();
    switch (this) {
      case SCALARS, UNLINKED -> root.numbers().put(key, ~key);
      case STRINGS -> root.texts().put("key " + key, text(key));
      case BLOBS -> root.blobs().put(key, blob(key));
      case INTERNED -> root.texts().put("key " + key, tx.intern(text(key)));
      case STRUCTURES -> root.items().put(key, item(tx, key));
      case CYCLES -> {
        Item item = item(tx, key);
        item.next(item(tx, key / 2));
        item.next().next(item);
        root.items().put(key, item);
      }
      case SORTED_SCALARS -> root.sortedNumbers().put(key, ~key);
      case SORTED_STRUCTURES -> root.sortedItems().put("key " + key, item(tx, key));
      case BUFFERS -> {
        Buffer<Long> buffer = root.buffers().getOrCreate(key);
        buffer.resize(1 + key % 3001);
        buffer.setLong(key % 3001, key);
      }
      case LISTS -> root.lists().getOrCreate(key).addAll(list(key));
      case TABLES ->
          table(key).forEach((k, set) -> root.tables().getOrCreate(key).getOrCreate(k).addAll(set));
    }
  }

  void remove(WriteTransaction<Shelves> tx, long key) {
    boolean named = this == STRINGS || this == INTERNED || this == SORTED_STRUCTURES;
    shelf(tx.root()).remove(named ? "key " + key : (Object) key);
    if (this == UNLINKED) {
      tx.create(Item.class).number(key);
    }
  }

  /** Returns whether the store holds the entries of these keys and no others. */
  boolean holdsExactly(Shelves root, long[] keys) {
    return shelf(root).size() == keys.length && Arrays.stream(keys).allMatch(k -> holds(root, k));
  }

  private boolean holds(Shelves root, long key) {
    return switch (this) {
      case SCALARS, UNLINKED -> root.numbers().get(key) == ~key;
      case STRINGS, INTERNED -> root.texts().get("key " + key).equals(text(key));
      case BLOBS -> Arrays.equals(root.blobs().get(key), blob(key));
      case STRUCTURES -> root.items().get(key).text().equals(text(key));
      case CYCLES -> root.items().get(key).next().next().number() == key;
      case SORTED_SCALARS -> root.sortedNumbers().get(key) == ~key;
      case SORTED_STRUCTURES -> root.sortedItems().get("key " + key).number() == key;
      case BUFFERS -> root.buffers().get(key).getLong(key % 3001) == key;
      case LISTS -> list(key).equals(root.lists().get(key));
      case TABLES -> table(key).equals(root.tables().get(key));
    };
  }

  private Map<?, ?> shelf(Shelves root) {
    return switch (this) {
      case SCALARS, UNLINKED -> root.numbers();
      case STRINGS, INTERNED -> root.texts();
      case BLOBS -> root.blobs();
      case STRUCTURES, CYCLES -> root.items();
      case LISTS -> root.lists();
      case TABLES -> root.tables();
      case SORTED_SCALARS -> root.sortedNumbers();
      case SORTED_STRUCTURES -> root.sortedItems();
      case BUFFERS -> root.buffers();
    };
  }

  private static Item item(WriteTransaction<Shelves> tx, long key) {
    Item item = tx.create(Item.class);
    item.number(key);
    item.text(text(key));
    return item;
  }

  private static String text(long key) {
    return Long.toString(key, 36) + "x".repeat((int) (key % 101));
  }

  private static byte[] blob(long key) {
    byte[] bytes = new byte[(int) (key % 10_007)];
    Arrays.fill(bytes, (byte) key);
    return bytes;
  }

  private static List<String> list(long key) {
    return IntStream.rangeClosed(0, (int) (key % 7)).mapToObj(i -> text(key >>> i)).toList();
  }

  private static Map<Long, Set<Long>> table(long key) {
    return Map.of(1L, Set.of(key), 2L, Set.of(key, ~key));
  }
}
