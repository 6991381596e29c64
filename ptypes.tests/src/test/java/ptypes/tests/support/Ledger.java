package ptypes.tests.support;

import java.util.Arrays;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.Dict;
import ptypes.collections.PList;

/**
 * A root whose whole content follows from its generation, so that any reader can tell a whole
 * commit from a mixture of several. Each generation replaces a tenth of the entries and leaves
 * garbage.
 */
public interface Ledger extends Structure {
  int ENTRIES = 300;
  int STRIDE = 10;

  /** One replaceable object. */
  interface Entry extends Structure {
    String text();

    void text(String text);
  }

  long generation();

  void generation(long generation);

  Dict<Integer, Entry> entries();

  PList<byte[]> ballast();

  /** Commits this many generations, one at a time. */
  static void advance(Storage<Ledger> storage, int generations) {
    for (int i = 0; i < generations; i++) {
      storage.write(Ledger::advance);
    }
  }

  /** Writes the next generation. */
  static void advance(WriteTransaction<Ledger> tx) {
    Ledger ledger = tx.root();
    long generation = ledger.generation() + 1;
    ledger.generation(generation);
    for (int key = 0; key < ENTRIES; key++) {
      if (lastChange(key, generation) == generation) {
        Entry entry = tx.create(Entry.class);
        entry.text(textOf(key, generation));
        ledger.entries().put(key, entry);
      }
    }
  }

  /** Verifies the last commit and returns its generation. */
  static long verify(Storage<Ledger> storage) {
    return storage.read(tx -> tx.root().verify());
  }

  /** Reads everything, and returns the generation if all of it is that generation's. */
  default long verify() {
    long generation = generation();
    for (int key = 0; key < ENTRIES && generation > 0; key++) {
      String text = entries().get(key).text();
      if (!text.equals(textOf(key, lastChange(key, generation)))) {
        throw new AssertionError("Generation " + generation + " holds " + text);
      }
    }
    for (int i = 0; i < ballast().size(); i++) {
      if (!Arrays.equals(ballast().get(i), ballastAt(i))) {
        throw new AssertionError("Ballast " + i + " has changed in generation " + generation);
      }
    }
    return generation;
  }

  /** Adds this many times 64 KiB. */
  default void grow(int blocks) {
    for (int i = 0; i < blocks; i++) {
      ballast().add(ballastAt(ballast().size()));
    }
  }

  private static long lastChange(int key, long generation) {
    return Math.max(1, generation - Math.floorMod(generation - key, STRIDE));
  }

  private static String textOf(int key, long generation) {
    return ("entry " + key + " of generation " + generation + ". ").repeat(1 + key % 7);
  }

  private static byte[] ballastAt(int index) {
    byte[] bytes = new byte[64 << 10];
    Arrays.fill(bytes, (byte) (1 + index % 251));
    return bytes;
  }
}
