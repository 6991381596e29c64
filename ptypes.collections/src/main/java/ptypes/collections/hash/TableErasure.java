package ptypes.collections.hash;

import ptypes.api.spi.Erasure;
import ptypes.api.spi.Memory;

/**
 * Erases the free slots of a table, a segment at a time. Its position is a prefix: a split or a
 * merge in between moves only entries that are in use, into a segment that is new or still to come.
 */
final class TableErasure implements Erasure {
  private final Segments segments;
  private long prefix;

  TableErasure(Segments segments) {
    this.segments = segments;
  }

  @Override
  public boolean step(Memory memory, long state) {
    HashTable table = new HashTable(memory, state, segments);
    table.eraseFinger();
    if (!table.hasSegments()) {
      return false;
    }
    Directory directory = table.directory();
    long segment = directory.segment(prefix);
    int slots = table.slots();
    for (int slot = 0; slot < slots; slot++) {
      if (!Segments.isUsed(memory, segment, slot)) {
        memory.erase(segments.entry(segment, slots, slot), segments.entrySize);
      }
    }
    prefix = directory.endOf(prefix);
    return prefix < Directory.PREFIXES;
  }
}
