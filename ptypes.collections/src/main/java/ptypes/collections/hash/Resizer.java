package ptypes.collections.hash;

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
      moveEntries(segment, slots, sibling, sibling, slots, 0);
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
      moveEntries(table.directory().address, table.slots(), segment, segment, slots, 0);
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
    long low = segments.allocate(memory, slots, depth);
    long high = segments.allocate(memory, slots, depth);
    moveEntries(segment, slots, low, high, slots, bit);
    directory.assign(prefix & ~bit, depth, low);
    directory.assign(prefix | bit, depth, high);
    if (depth == directory.depth) {
      directory.addDeepest(2);
    }
    table.reshape(directory, slots);
  }

  /** Frees a segment, after moving its entries to one of two others by a bit of their prefixes. */
  private void moveEntries(long from, int fromSlots, long low, long high, int slots, long bit) {
    long seed = table.seed();
    SegmentImage source = image(0, from, fromSlots);
    SegmentImage lows = image(1, low, slots);
    SegmentImage highs = high == low ? lows : image(2, high, slots);
    for (int slot = source.nextUsed(0); slot < fromSlots; slot = source.nextUsed(slot + 1)) {
      long hash = HashTable.hash(source.word(slot), seed);
      ((Directory.prefix(hash) & bit) == 0 ? lows : highs).add(source, slot, hash);
    }
    lows.store();
    if (high != low) {
      highs.store();
    }
    memory.free(from);
  }

  private SegmentImage image(int buffer, long segment, int slots) {
    if (buffers[buffer].length < segments.size(slots)) {
      buffers[buffer] = new byte[segments.size(slots)];
    }
    return new SegmentImage(segments, memory, segment, slots, buffers[buffer]);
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
