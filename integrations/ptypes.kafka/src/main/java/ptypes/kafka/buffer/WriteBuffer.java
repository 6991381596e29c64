package ptypes.kafka.buffer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Writes in the order in which they came: first those that are committed, and then the rest.
 *
 * <p>A write only appends. Nothing is hashed until somebody wants a key, nor sorted until somebody
 * wants a range, and then only what has come since the last time. Entries are never overwritten, so
 * {@link #sorted} is a snapshot. Not thread-safe.
 */
public final class WriteBuffer {
  /** The most that a buffer may weigh before a write: its offsets must fit {@link KeySort}. */
  public static final int MAX_WEIGHT = 256 << 20;

  /** What an entry takes in its run and while that is sorted. */
  private static final int BYTES_TO_SORT = Integer.BYTES + Long.BYTES;

  private static final int BYTES_TO_INDEX = 2 * Long.BYTES;

  /** Each run is kept this many times as long as the next, so there are few. */
  private static final int RUN_RATIO = 4;

  private static final int PIECE_SIZE = 64 << 10;

  private final Entries entries = new Entries();
  private final KeyIndex index = new KeyIndex();
  private final List<Run> runs = new ArrayList<>();
  private final Entry entry = new Entry();
  private int count;
  private int committedCount;
  private int committedSize;
  private int sortedCount;
  private int indexedCount;
  private int indexedSize;

  /** The entries of a buffer at one moment, in order. Thread-safe. */
  public static final class Sorted {
    private final byte[] bytes;
    private final List<Run> runs;

    private Sorted(byte[] bytes, List<Run> runs) {
      this.bytes = bytes;
      this.runs = runs;
    }

    /** Returns the entries of a span, deletions included, laid over those of {@code older}. */
    public Cursor cursor(Span span, @Nullable Cursor older) {
      List<Cursor> cursors = new ArrayList<>(runs.size() + 1);
      if (older != null) {
        cursors.add(older);
      }
      for (Run run : runs) {
        cursors.add(run.cursor(bytes, span));
      }
      return Cursor.merge(cursors, span.forward);
    }
  }

  public void put(byte[] key, byte @Nullable [] value) {
    entries.add(key, value);
    count++;
  }

  /** Adds encoded entries. */
  public void putAll(byte[] encoded) {
    putAll(encoded, 0, encoded.length);
  }

  private void putAll(byte[] encoded, int from, int to) {
    entries.add(encoded, from, to);
    for (int at = from; at < to; at = entry.read(encoded, at).end) {
      count++;
    }
  }

  /** Makes room for this many more bytes of entries at once, which saves growing in steps. */
  public void reserve(int bytes) {
    entries.reserve(bytes);
  }

  private KeyIndex index() {
    for (; indexedCount < count; indexedCount++) {
      index.put(entries.read(indexedSize, entry));
      indexedSize = entry.end;
    }
    return index;
  }

  /** Returns a key's latest entry, which may be a deletion and is good until the next call. */
  public @Nullable Entry get(byte[] key) {
    int offset = index().get(entries.bytes, key);
    return offset == KeyIndex.ABSENT ? null : entries.read(offset, entry);
  }

  public void commit() {
    committedSize = entries.size();
    committedCount = count;
  }

  /** Returns a new buffer with the entries that are not committed. */
  public WriteBuffer uncommitted() {
    WriteBuffer rest = new WriteBuffer();
    rest.putAll(entries.bytes, committedSize, entries.size());
    return rest;
  }

  /** Returns the bytes of all entries. */
  public int size() {
    return entries.size();
  }

  public int committedSize() {
    return committedSize;
  }

  /** Returns the heap that the entries need. */
  public long weight() {
    return entries.size() + (long) count * BYTES_TO_SORT;
  }

  /** Returns the heap that the buffer takes, with its room to grow. */
  public long footprint() {
    long toIndex = (long) (count - indexedCount) * BYTES_TO_INDEX;
    return entries.bytes.length == 0
        ? 0
        : entries.bytes.length + (long) count * BYTES_TO_SORT + index.footprint() + toIndex;
  }

  /** Returns the number of distinct keys. */
  public int keys() {
    return index().size();
  }

  /** Returns the latest entries of up to {@code limit} keys, chosen at random. */
  public List<Entry> sample(int limit) {
    return Arrays.stream(index().sample(limit))
        .mapToObj(offset -> entries.read(offset, new Entry()))
        .toList();
  }

  /** Hands over the entries from an offset on, in pieces of whole entries. */
  public void copy(int from, Consumer<byte[]> pieces) {
    Entry last = new Entry();
    for (int start = from, end = from; start < entries.size(); start = end) {
      while (end < entries.size() && end - start < PIECE_SIZE) {
        end = entries.read(end, last).end;
      }
      pieces.accept(Arrays.copyOfRange(entries.bytes, start, end));
    }
  }

  public Sorted sorted(boolean committedOnly) {
    sortUpTo(committedCount, committedSize);
    if (!committedOnly) {
      sortUpTo(count, entries.size());
    }
    int visible = runs.size();
    while (committedOnly && visible > 0 && runs.get(visible - 1).end > committedSize) {
      visible--;
    }
    return new Sorted(entries.bytes, List.copyOf(runs.subList(0, visible)));
  }

  private void sortUpTo(int newCount, int end) {
    if (newCount <= sortedCount) {
      return;
    }
    int start = runs.isEmpty() ? 0 : runs.getLast().end;
    runs.add(new Run(KeySort.sort(entries.bytes, start, newCount - sortedCount), end));
    sortedCount = newCount;
    for (int i = runs.size() - 1; i > 0; i--) {
      Run earlier = runs.get(i - 1);
      // No run may hold both committed entries and others.
      if (earlier.end != committedSize && earlier.size() < RUN_RATIO * runs.get(i).size()) {
        runs.set(i - 1, earlier.join(runs.get(i), entries.bytes));
        runs.remove(i);
        i = runs.size();
      }
    }
  }
}
