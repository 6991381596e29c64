package ptypes.tests.space;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Ref;
import ptypes.api.Storage;
import ptypes.api.StorageStats;
import ptypes.api.WriteTransaction;
import ptypes.tests.space.Shelves.Item;

class CollectionTest {
  private Storage<Shelves> storage;
  private long empty;

  @BeforeEach
  void open(@TempDir Path folder) {
    storage =
        Storage.builder(folder.resolve("store")).durability(Durability.RELAXED).open(Shelves.class);
    empty = storage.stats().usedBytes();
  }

  @AfterEach
  void check() {
    try (Storage<Shelves> open = storage) {
      open.check().orThrow();
    }
  }

  /** Returns the first of some items that lead to one another, and from the last back. */
  private static Item ring(WriteTransaction<Shelves> tx, int length) {
    Item first = tx.create(Item.class);
    Item last = first;
    for (int i = 1; i < length; i++) {
      last.next(tx.create(Item.class));
      last = last.next();
      last.text("the text of item " + i);
    }
    last.next(first);
    return first;
  }

  @Test
  void aCycleIsKeptWhileItIsReachedAndThenFreedToTheByte() {
    Ref<Item> ref =
        storage.writeAndGet(
            tx -> {
              tx.root().head(ring(tx, 100));
              return tx.ref(tx.root().head());
            });
    long full = storage.stats().usedBytes();
    assertThat(storage.collectGarbage()).isZero();
    storage.write(tx -> tx.root().head(null));
    try (ReadTransaction<Shelves> before = storage.beginRead()) {
      assertThat(storage.collectGarbage()).isPositive().isEqualTo(full - empty);
      assertThat(storage.stats().usedBytes()).isEqualTo(empty);
      storage.write(tx -> tx.root().head(ring(tx, 100)));
      assertThat(ref.resolve(before).orElseThrow().next().text()).isEqualTo("the text of item 1");
    }
    try (ReadTransaction<Shelves> after = storage.beginRead()) {
      assertThat(ref.resolve(after)).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource
  void removingEveryEntryGivesBackAllButAnEmptyContainer(Kind kind) {
    long[] keys = new Random(1).longs(300, 0, Long.MAX_VALUE).toArray();
    storage.write(tx -> Arrays.stream(keys).forEach(key -> kind.put(tx, key)));
    storage.collectGarbage();
    storage.write(tx -> assertThat(kind.holdsExactly(tx.root(), keys)).isTrue());
    storage.write(tx -> Arrays.stream(keys).forEach(key -> kind.remove(tx, key)));
    storage.collectGarbage();
    assertThat(storage.stats().usedBytes() - empty).isLessThan(512);
  }

  @Test
  void anInternedStringStaysInTheRegistryForAsLongAsAnythingHoldsIt() {
    storage.write(
        tx -> {
          tx.intern("held by nothing");
          tx.root().text(tx.intern("held by the root"));
          tx.root().head(tx.create(Item.class, item -> item.text(tx.intern("held by an item"))));
        });
    assertThat(registryAfterCollection()).containsOnly("held by the root", "held by an item");
    storage.write(tx -> tx.root().head(null));
    assertThat(registryAfterCollection()).containsOnly("held by the root");
    storage.write(tx -> tx.root().text(null));
    assertThat(registryAfterCollection()).isEmpty();
    assertThat(storage.stats().usedBytes()).isEqualTo(empty);
  }

  private List<String> registryAfterCollection() {
    storage.collectGarbage();
    return storage.read(tx -> List.copyOf(tx.internedStrings()));
  }

  @ParameterizedTest
  @ValueSource(strings = {"replaced", "never linked", "interned", "queued"})
  void garbageIsCollectedUnasked(String how) {
    for (int i = 0; i < 2000; i++) {
      String text = "x".repeat(400) + i;
      storage.write(
          tx -> {
            switch (how) {
              case "replaced" -> tx.root().head(ring(tx, 10));
              case "never linked" -> ring(tx, 10);
              case "interned" -> tx.intern(text);
              default -> {
                tx.root().queue().add(ring(tx, 10));
                if (tx.root().queue().size() > 5) {
                  tx.root().queue().removeFirst();
                }
              }
            }
          });
      assertThat(storage.stats().usedBytes()).isLessThan(64 << 10);
    }
  }

  /**
   * In a small store a collection is a commit of its own, and traces what is in use, so both can be
   * counted.
   */
  @Test
  void collectionCostsInProportionToAllocation() {
    long traced = 0;
    long allocated = 0;
    for (int i = 0; i < 3000; i++) {
      StorageStats before = storage.stats();
      boolean churning = i >= 1000;
      storage.write(
          tx -> {
            tx.root().queue().add(ring(tx, 10));
            if (churning) {
              tx.root().queue().removeFirst();
            }
          });
      StorageStats after = storage.stats();
      boolean collected = after.commits() - before.commits() > 1;
      traced += collected ? before.usedBytes() : 0;
      allocated += collected ? 0 : after.usedBytes() - before.usedBytes();
    }
    assertThat(traced).isBetween(allocated, 5 * allocated);

    long commits = storage.stats().commits();
    for (int i = 0; i < 1000; i++) {
      storage.write(tx -> tx.root().head(tx.root().queue().getFirst()));
      storage.write(tx -> tx.root().head(null));
    }
    assertThat(storage.stats().commits() - commits)
        .as("without allocation")
        .isBetween(2000L, 2001L);
  }
}
