package ptypes.collections.hash;

import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/** Walks all of a {@link HashTable} for the store: to trace it, check it or copy it. */
public final class Inspector {
  private final HashTable table;
  private final Memory memory;
  private final Segments segments;

  public Inspector(HashTable table) {
    this.table = table;
    memory = table.memory;
    segments = table.segments;
  }

  /** Reports the table's blocks, and hands each entry to {@code entries} unless that is null. */
  public void trace(Tracer tracer, @Nullable LongConsumer entries) {
    if (!table.hasSegments()) {
      return;
    }
    Directory directory = table.directory();
    if (directory.depth > 0) {
      tracer.block(directory.address, Directory.size(directory.depth));
    }
    int slots = table.slots();
    for (long prefix = 0; prefix < Directory.PREFIXES; prefix = directory.endOf(prefix)) {
      long segment = directory.segment(prefix);
      tracer.block(segment, segments.size(slots));
      if (entries != null) {
        for (int slot = Segments.nextUsed(memory, segment, slots, 0);
            slot >= 0;
            slot = Segments.nextUsed(memory, segment, slots, slot + 1)) {
          entries.accept(segments.entry(segment, slots, slot));
        }
      }
    }
  }

  /** Verifies the table, and hands each entry to {@code entries} once a lookup has reached it. */
  public void check(LongConsumer entries) {
    long size = 0;
    if (table.hasSegments()) {
      require(table.seed() != 0, table.state, "a hash table has no seed");
      Directory directory = table.directory();
      checkDirectory(directory);
      for (long prefix = 0; prefix < Directory.PREFIXES; prefix = directory.endOf(prefix)) {
        size += checkSegment(directory.segment(prefix), entries);
      }
    }
    require(size == table.longSize(), table.state, "a hash table's size is not its entries' count");
  }

  private void checkDirectory(Directory directory) {
    long deepest = 0;
    for (long prefix = 0; prefix < Directory.PREFIXES; prefix += Directory.span(directory.depth)) {
      long segment = directory.segment(prefix);
      int depth = directory.depthOf(segment);
      long first = prefix & -Directory.span(depth);
      long last = directory.endOf(prefix) - 1;
      require(
          directory.segment(first) == segment
              && directory.segment(last) == segment
              && directory.endOf(first) == last + 1,
          directory.address,
          "a hash directory does not agree with the depth of a segment");
      deepest += depth == directory.depth ? 1 : 0;
    }
    require(
        directory.depth == 0 || deepest == directory.deepest(),
        directory.address,
        "a hash directory miscounts its deepest segments");
  }

  private int checkSegment(long segment, LongConsumer entries) {
    int slots = table.slots();
    int count = 0;
    for (int slot = 0; slot < Segments.bitmapWords(slots) * Long.SIZE; slot++) {
      long entry = segments.entry(segment, slots, slot);
      if (Segments.isUsed(memory, segment, slot)) {
        require(slot < slots && isReachable(entry), entry, "a lookup would miss a hash entry");
        entries.accept(entry);
        count++;
      } else {
        require(slot >= slots || memory.getLong(entry) == 0, entry, "a free hash slot has a word");
      }
    }
    require(
        count == Segments.count(memory, segment) && count <= Segments.capacity(slots),
        segment,
        "a hash segment has a wrong count");
    return count;
  }

  private boolean isReachable(long entry) {
    for (int skip = 0; ; skip++) {
      long found = table.find(memory.getLong(entry), skip);
      if (found == 0 || found == entry) {
        return found == entry;
      }
    }
  }

  /** Inserts each word into an empty table, and has {@code payload} copy the rest of its entry. */
  public void copyTo(HashTable target, PayloadCopier payload) {
    // With the same seed words stay valid, and the target is written in order.
    target.setSeed(table.seed());
    for (Cursor cursor = table.cursor(); cursor.hasNext(); ) {
      long entry = cursor.next();
      payload.copy(entry, target.insert(memory.getLong(entry)));
    }
  }

  private void require(boolean holds, long address, String problem) {
    if (!holds) {
      throw memory.corrupt(address, problem);
    }
  }

  /** Copies what follows the word from one entry to another. */
  public interface PayloadCopier {
    void copy(long fromEntry, long toEntry);
  }
}
