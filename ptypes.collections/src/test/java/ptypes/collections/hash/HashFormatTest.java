package ptypes.collections.hash;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.Structure;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.Dict;
import ptypes.collections.support.TestStore;

/** Reads tables as docs/format/hash-tables.md describes them, with none of their own code. */
class HashFormatTest {
  public interface Root extends Structure {
    Dict<Long, Long> longs();

    Dict<Short, Integer> shorts();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  record Raw(Memory memory, long state) {
    static Raw of(Object dict) {
      return new Raw(((Container) dict).memory(), ((Container) dict).state());
    }

    long block() {
      return memory.getLong(state) & 0xFFFF_FFFF_FFFFL;
    }

    int slots() {
      return (int) (memory.getLong(state) >>> 48) & 1023;
    }

    int depth() {
      return (int) (memory.getLong(state) >>> 58);
    }

    long hash(long word) {
      long x = word ^ memory.getLong(state + 8);
      x = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
      x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
      return x ^ (x >>> 31);
    }

    long segment(long word) {
      return memory.getLong(block() + 8 + 8 * (hash(word) >>> (64 - depth())));
    }

    /** Finds an entry of 16 bytes in a table of full segments. */
    long entry(long word) {
      long entries = segment(word) + 48;
      long slot = ((hash(word) & 0xFFFF_FFFFL) * 253) >>> 32;
      while (memory.getLong(entries + 16 * slot) != word) {
        assertThat((memory.getLong(segment(word) + 8 + slot / 64 * 8) >>> slot) & 1).isOne();
        slot = (slot + 1) % 253;
      }
      return entries + 16 * slot;
    }

    void flip(long address, int bits) {
      memory.putInt(address, memory.getInt(address) ^ bits);
    }
  }

  @Test
  void aLargeTable() {
    fill();
    store.write(root -> root.longs().remove(2_000L));
    store.read(
        root -> {
          Raw raw = Raw.of(root.longs());
          Memory memory = raw.memory();
          assertThat(raw.slots()).isEqualTo(253);
          assertThat(memory.getLong(raw.state() + 16)).isEqualTo(1_999);
          assertThat(memory.getInt(raw.state() + 24)).isGreaterThan(2_000);
          assertThat(memory.getInt(raw.state() + 28)).isEqualTo((int) (raw.hash(2_000) >>> 32));
          Map<Long, Integer> counts = new HashMap<>();
          for (long key = 1; key < 2_000; key++) {
            assertThat(memory.getLong(raw.entry(key) + 8)).isEqualTo(-key);
            counts.merge(raw.segment(key), 1, Integer::sum);
          }
          counts.forEach((segment, count) -> assertThat(memory.getInt(segment)).isEqualTo(count));
          assertThat(counts.keySet())
              .filteredOn(segment -> memory.getInt(segment + 4) == raw.depth())
              .hasSize((int) memory.getLong(raw.block()));
        });
  }

  @Test
  void aTinyTableWhoseKeysHaveSlots() {
    store.write(
        root -> {
          root.shorts().put((short) 7, 99);
          Raw raw = Raw.of(root.shorts());
          Memory memory = raw.memory();
          assertThat(raw.depth()).isZero();
          assertThat(raw.slots()).isEqualTo(4);
          assertThat(memory.getInt(raw.block())).isOne();
          long slot = Long.numberOfTrailingZeros(memory.getLong(raw.block() + 8));
          long entry = raw.block() + 16 + 16 * slot;
          assertThat((raw.hash(memory.getLong(entry)) & 0xFFFF_FFFFL) >>> 30).isEqualTo(slot);
          assertThat(memory.getInt(entry + 8)).isEqualTo(99);
          assertThat(memory.getShort(entry + 12)).isEqualTo((short) 7);
        });
  }

  @Test
  void aKeyIsNotMistakenForAnotherWithItsWord() {
    store.expectDamage();
    store.write(
        root -> {
          Dict<Short, Integer> dict = root.shorts();
          dict.put((short) 7, 99);
          // No two keys are known to collide, so change the key under its word.
          Raw raw = Raw.of(dict);
          long slot = Long.numberOfTrailingZeros(raw.memory().getLong(raw.block() + 8));
          raw.memory().putShort(raw.block() + 16 + 16 * slot + 12, (short) 8);
          assertThat(dict.get((short) 7)).isNull();
          assertThat(dict.put((short) 7, 1)).isNull();
          assertThat(dict.get((short) 7)).isOne();
          assertThat(dict.getAll(List.of((short) 7))).containsExactly(1);
          assertThat(dict.remove((short) 7)).isOne();
          assertThat(dict.values()).containsExactly(99);
        });
  }

  @Test
  void anOverwriteChangesOnePage() {
    fill();
    store.write(
        root -> {
          Memory memory = Raw.of(root.longs()).memory();
          byte[] before = new byte[(int) memory.limit() - Memory.PAGE_SIZE];
          byte[] after = new byte[before.length];
          memory.read(Memory.PAGE_SIZE, before, 0, before.length);
          root.longs().put(5L, 5L);
          memory.read(Memory.PAGE_SIZE, after, 0, after.length);
          assertThat(
                  IntStream.range(0, before.length)
                      .filter(i -> before[i] != after[i])
                      .map(i -> i / Memory.PAGE_SIZE)
                      .distinct())
              .hasSize(1);
        });
  }

  @Test
  void eachTableHasItsOwnSeed() {
    store.write(
        root -> {
          root.longs().put(1L, 1L);
          root.shorts().put((short) 1, 1);
          assertThat(Raw.of(root.longs()).hash(0)).isNotEqualTo(Raw.of(root.shorts()).hash(0));
        });
  }

  static Stream<Named<Consumer<Raw>>> damage() {
    return Stream.of(
        Named.of("size", raw -> raw.flip(raw.state() + 16, 1)),
        Named.of("seed", raw -> raw.flip(raw.state() + 8, 2)),
        Named.of("slots", raw -> raw.flip(raw.state() + 4, 1 << 16)),
        Named.of("deepest", raw -> raw.flip(raw.block(), 2)),
        Named.of("count", raw -> raw.flip(raw.segment(1), 1)),
        Named.of("depth", raw -> raw.flip(raw.segment(1) + 4, 1)),
        Named.of("bitmap", raw -> raw.flip(raw.segment(1) + 8, 1)),
        Named.of("bit past the slots", raw -> raw.flip(raw.segment(1) + 36, 1 << 31)),
        Named.of("duplicate", raw -> raw.memory().putLong(raw.entry(1), 2)));
  }

  @ParameterizedTest
  @MethodSource("damage")
  void checkFinds(Consumer<Raw> damage) {
    fill();
    store.expectDamage();
    store.write(root -> damage.accept(Raw.of(root.longs())));
    assertThat(store.storage().check().problems()).isNotEmpty();
  }

  private void fill() {
    store.write(root -> LongStream.rangeClosed(1, 2_000).forEach(i -> root.longs().put(i, -i)));
  }
}
