package ptypes.collections.hash;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import ptypes.api.spi.Memory;

/** A copy of a segment on the Java heap, where moving many entries is cheaper than in the store. */
final class SegmentImage {
  private final Segments segments;
  private final Memory memory;
  private final long address;
  private final int slots;
  private final ByteBuffer bytes;
  private final BitSet used;

  /** Takes over {@code buffer}, which starts with the bytes of the segment. */
  SegmentImage(Segments segments, Memory memory, long address, int slots, byte[] buffer) {
    this.segments = segments;
    this.memory = memory;
    this.address = address;
    this.slots = slots;
    bytes = ByteBuffer.wrap(buffer, 0, segments.size(slots)).order(ByteOrder.LITTLE_ENDIAN);
    long[] bitmap = new long[Segments.bitmapWords(slots)];
    bytes.position(Segments.BITMAP).asLongBuffer().get(bitmap);
    used = BitSet.valueOf(bitmap);
  }

  /** Returns the first slot in use from {@code slot} on, or -1. */
  int nextUsed(int slot) {
    int next = used.nextSetBit(slot);
    return next < slots ? next : -1;
  }

  void setDepth(int depth) {
    bytes.putInt(Segments.DEPTH, depth);
  }

  long word(int slot) {
    return bytes.getLong(offset(slot));
  }

  /** Inserts an entry of another segment. */
  void add(SegmentImage source, int sourceSlot, long hash) {
    int slot = used.nextClearBit(Segments.home(hash, slots));
    slot = slot < slots ? slot : used.nextClearBit(0);
    if (slot >= slots) {
      throw memory.corrupt(address, "a hash segment has no free slot");
    }
    used.set(slot);
    System.arraycopy(
        source.bytes.array(),
        source.offset(sourceSlot),
        bytes.array(),
        offset(slot),
        segments.entrySize);
  }

  /** Writes the segment back. */
  void store() {
    bytes.putInt(Segments.COUNT, used.cardinality());
    bytes.position(Segments.BITMAP).asLongBuffer().put(used.toLongArray());
    memory.write(address, bytes.array(), 0, bytes.limit());
  }

  private int offset(int slot) {
    return (int) segments.entry(0, slots, slot);
  }
}
