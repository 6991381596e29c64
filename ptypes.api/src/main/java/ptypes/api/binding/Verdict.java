package ptypes.api.binding;

import ptypes.api.catalog.Anchor;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/**
 * The objects that a collection is freeing, commit by commit. One of them may still be there when
 * its parts are not, so no ref must lead to it. The list is in the file, for readers in other
 * processes and in case the writer dies.
 *
 * <pre>
 * 0 a serial above all that are condemned (8)   8 size (8)   16 a bit for each 16 bytes of the space
 * </pre>
 *
 * <p>Its address is the value of {@link Anchor#FOUND_GARBAGE}. A collection in one commit, by any
 * release, frees the block as garbage and overwrites that word.
 */
public record Verdict(long block) {
  private static final int SERIAL = 0;
  private static final int SIZE = 8;
  private static final int BITS = 16;

  /** Returns a verdict on none of the objects of a snapshot, which is not in force yet. */
  public static Verdict create(Memory memory, Memory snapshot) {
    long size = wordOf(snapshot.limit()) + Long.BYTES;
    long block = memory.allocate(size);
    memory.putLong(block + SERIAL, snapshot.getLong(Anchor.NEXT_SERIAL));
    memory.putLong(block + SIZE, size);
    return new Verdict(block);
  }

  private static long wordOf(long address) {
    return BITS + address / Space.MIN_BLOCK / Long.SIZE * Long.BYTES;
  }

  private static long bitOf(long address) {
    return 1L << (address / Space.MIN_BLOCK);
  }

  /** Returns the block of the verdict that is in force, or zero. */
  private static long inForce(Memory memory) {
    long word = memory.getLong(Anchor.FOUND_GARBAGE);
    return word > 1 ? word : 0;
  }

  /** Returns whether an object is being freed. One that has since taken its place is not. */
  static boolean condemns(Memory memory, long address, long serial) {
    long block = inForce(memory);
    return block != 0
        && serial < memory.getLong(block + SERIAL)
        && (memory.getLong(block + wordOf(address)) & bitOf(address)) != 0;
  }

  /** Reports the block of the verdict that is in force, if one is. */
  public static void trace(Memory memory, Tracer tracer) {
    long block = inForce(memory);
    if (block != 0) {
      tracer.block(block, memory.getLong(block + SIZE));
    }
  }

  /** Frees the verdict that is in force, if one is. Nothing that it condemns may be left. */
  public static void lift(Memory memory) {
    long block = inForce(memory);
    if (block != 0) {
      memory.free(block);
      memory.putLong(Anchor.FOUND_GARBAGE, 1);
    }
  }

  public void condemn(Memory memory, long address) {
    long word = block + wordOf(address);
    memory.putLong(word, memory.getLong(word) | bitOf(address));
  }

  public void spare(Memory memory, long address) {
    long word = block + wordOf(address);
    memory.putLong(word, memory.getLong(word) & ~bitOf(address));
  }

  /** Takes the place of any earlier verdict, whose objects nothing can have reached since. */
  public void enforce(Memory memory) {
    lift(memory);
    memory.putLong(Anchor.FOUND_GARBAGE, block);
  }
}
