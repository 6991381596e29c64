package ptypes.collections.hash;

import java.util.Arrays;
import ptypes.api.spi.Memory;

/** Grows and shrinks a {@link HashTable}, a segment at a time. */
final class Resizer {
  /** A hint may be wildly wrong, so it claims no more than this. The rest comes as it is needed. */
  private static final long MAX_RESERVED_BYTES = 64 << 20;

  private final HashTable table;
  private final Memory memory;
  private final Segments segments;

  /** Reused from split to split, or a bulk load would make three times its size in garbage. */
  private final byte[][] buffers = new byte[3][0];

  Resizer(HashTable table) {
    this.table = table;
    memory = table.memory;
    segments = table.segments;
  }

  /** Enlarges or splits the segment that serves {@code prefix}, or creates the first. */
  void grow(long prefix) {
    int slots = table.slots();
    if (slots < segments.fullSlots) {
      replaceOnlySegment(segments.slotsFor(Segments.capacity(slots) + 1));
    } else {
      checkSeparable(table.directory().segment(prefix));
      split(prefix);
    }
  }

  /** Splits segments as far as {@code size} entries surely would. */
  void reserve(int size) {
    int slots = segments.slotsFor(size);
    if (slots > table.slots()) {
      replaceOnlySegment(slots);
    }
    long wanted =
        Math.min(size / Segments.capacity(slots), MAX_RESERVED_BYTES / segments.size(slots));
    int depth = 63 - Long.numberOfLeadingZeros(wanted);
    for (long prefix = 0; prefix < Directory.PREFIXES; ) {
      Directory directory = table.directory();
      if (directory.depthOf(directory.segment(prefix)) < depth) {
        split(prefix);
      } else {
        prefix = directory.endOf(prefix);
      }
    }
  }

  /** Gives back what a removal at {@code prefix} has made spare. */
  void shrink(long prefix) {
    merge(prefix, 0, Directory.PREFIXES);
    long size = table.longSize();
    if (size <= table.slots() / 8 && table.directory().depth == 0) {
      replaceOnlySegment(segments.slotsFor(2 * size));
    }
  }

  /**
   * Joins the segment that serves {@code prefix} with its sibling, for as long as the two fill no
   * more than half of one and lie within the {@code length} prefixes from {@code start} on.
   */
  void merge(long prefix, long start, long length) {
    int slots = segments.fullSlots;
    while (true) {
      Directory directory = table.directory();
      long segment = directory.segment(prefix);
      int count = Segments.count(memory, segment);
      int depth = directory.depthOf(segment);
      // Looking at the sibling is a cache miss, so wait until it is likely to pay.
      if (depth == 0 || count > slots / 4) {
        return;
      }
      long span = Directory.span(depth - 1);
      long sibling = directory.segment(prefix ^ Directory.span(depth));
      if ((((prefix & -span) - start) & (Directory.PREFIXES - 1)) + span > length
          || directory.depthOf(sibling) != depth
          || count + Segments.count(memory, sibling) > slots / 2) {
        return;
      }
      if (sibling == segment) {
        throw memory.corrupt(segment, "a hash segment is its own sibling");
      }
      moveAndFree(segment, slots, sibling, slots);
      Segments.setDepth(memory, sibling, depth - 1);
      directory.assign(prefix, depth - 1, sibling);
      if (depth == directory.depth) {
        directory.addDeepest(-2);
        directory = directory.deepest() == 0 ? directory.resize(depth - 1) : directory;
      }
      table.reshape(directory, slots);
    }
  }

  private void replaceOnlySegment(int slots) {
    long segment = segments.allocate(memory, slots, 0);
    if (table.hasSegments()) {
      moveAndFree(table.directory().address, table.slots(), segment, slots);
    }
    table.reshape(new Directory(memory, segment, 0), slots);
  }

  private void split(long prefix) {
    int slots = segments.fullSlots;
    Directory directory = table.directory();
    long segment = directory.segment(prefix);
    int depth = directory.depthOf(segment) + 1;
    if (depth > directory.depth) {
      directory = directory.resize(depth);
    }
    long bit = Directory.span(depth);
    long high = segments.allocate(memory, slots, depth);
    SegmentImage source = read(0, segment, slots);
    moveEntries(source, blank(1, segment, slots, depth), blank(2, high, slots, depth), bit);
    directory.assign(prefix | bit, depth, high);
    if (depth == directory.depth) {
      directory.addDeepest(2);
    }
    table.reshape(directory, slots);
  }

  private void moveAndFree(long from, int fromSlots, long to, int slots) {
    SegmentImage target = read(1, to, slots);
    moveEntries(read(0, from, fromSlots), target, target, 0);
    memory.free(from);
  }

  /** Adds each entry to one of two segments, by a bit of its prefix, and stores those. */
  private void moveEntries(SegmentImage source, SegmentImage lows, SegmentImage highs, long bit) {
    long seed = table.seed();
    for (int slot = source.nextUsed(0); slot >= 0; slot = source.nextUsed(slot + 1)) {
      long hash = HashTable.hash(source.word(slot), seed);
      ((Directory.prefix(hash) & bit) == 0 ? lows : highs).add(source, slot, hash);
    }
    lows.store();
    if (bit != 0) {
      highs.store();
    }
  }

  private SegmentImage read(int buffer, long segment, int slots) {
    byte[] bytes = buffer(buffer, slots);
    memory.read(segment, bytes, 0, segments.size(slots));
    return new SegmentImage(segments, memory, segment, slots, bytes);
  }

  private SegmentImage blank(int buffer, long segment, int slots, int depth) {
    byte[] bytes = buffer(buffer, slots);
    Arrays.fill(bytes, (byte) 0);
    SegmentImage image = new SegmentImage(segments, memory, segment, slots, bytes);
    image.setDepth(depth);
    return image;
  }

  private byte[] buffer(int index, int slots) {
    if (buffers[index].length < segments.size(slots)) {
      buffers[index] = new byte[segments.size(slots)];
    }
    return buffers[index];
  }

  /** Refuses a segment that no split would relieve, before the directory doubles without end. */
  private void checkSeparable(long segment) {
    int slots = segments.fullSlots;
    long seed = table.seed();
    long first = -1;
    for (int slot = Segments.nextUsed(memory, segment, slots, 0);
        slot >= 0;
        slot = Segments.nextUsed(memory, segment, slots, slot + 1)) {
      long hash = HashTable.hash(memory.getLong(segments.entry(segment, slots, slot)), seed);
      long cell = hash >>> (Long.SIZE - Directory.MAX_DEPTH);
      if (first >= 0 && cell != first) {
        return;
      }
      first = cell;
    }
    throw memory.corrupt(segment, "the entries of a full hash segment all hash alike");
  }
}
