package ptypes.kafka.store;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;
import ptypes.kafka.buffer.Span;

/**
 * The keys of a window or session store. They are the changelog's, after the number of a segment of
 * time. Kafka's cache merges its entries with ours in that order, and what has expired lies
 * together at the start.
 *
 * <pre>
 * an entry        2 × segment (8)       key        time (8)   tail
 * in time order   2 × segment + 1 (8)   time (8)   tail       key
 * </pre>
 *
 * <p>A window's time is its start, and its tail the number of the duplicate (4). A session's time
 * is its end, and its tail its start (8).
 *
 * @param retention how long an entry lasts from its time
 * @param reprieve how much longer it is kept for the search for final results, which comes just as
 *     it expires, or a little after
 * @param interval the length of a segment
 * @param hasTimeOrder whether each entry is stored in time order as well, for that search
 */
record Segments(
    long retention,
    long reprieve,
    long interval,
    int tailSize,
    boolean hasDuplicates,
    boolean hasTimeOrder) {
  private static final int PREFIX = Long.BYTES;

  static Segments ofWindows(long retention, boolean hasDuplicates) {
    return new Segments(retention, 0, half(retention), Integer.BYTES, hasDuplicates, false);
  }

  /** These may be cached, which allows one order only. Short segments bring that close to time. */
  static Segments ofFinalWindows(long retention, long windowSize) {
    long interval = Math.max(windowSize, retention / 1024 + 2);
    return new Segments(retention, half(retention), interval, Integer.BYTES, false, false);
  }

  static Segments ofFinalSlidingWindows(long retention) {
    return new Segments(retention, half(retention), half(retention), Integer.BYTES, false, true);
  }

  static Segments ofSessions(long retention, boolean emitsFinals) {
    return new Segments(
        retention, half(retention), half(retention), Long.BYTES, false, emitsFinals);
  }

  /** Kafka's cache visits every segment of a range, empty or not, so they should not be short. */
  private static long half(long retention) {
    return Math.max(retention / 2, 60_000);
  }

  String describe() {
    return (hasDuplicates ? " with duplicates" : "")
        + (hasTimeOrder ? " also in time order" : "")
        + (", in segments of " + interval + " ms");
  }

  /** Returns the earliest time that has not expired. */
  long oldest(long streamTime) {
    return streamTime - retention + 1;
  }

  /** Returns the earliest time that is still kept. */
  long oldestKept(long streamTime) {
    return Math.max(oldest(streamTime), Long.MIN_VALUE + reprieve) - reprieve;
  }

  long segment(long time) {
    return Math.max(time, 0) / interval;
  }

  /** Returns the least key of a segment. */
  static byte[] floor(long segment) {
    return ByteBuffer.allocate(PREFIX).putLong(2 * segment).array();
  }

  byte[] encode(byte[] key, long time, long tail) {
    return encode(segment(time), key, key.length, time, tail);
  }

  private byte[] encode(long segment, byte[] key, int length, long time, long tail) {
    ByteBuffer bytes = ByteBuffer.allocate(PREFIX + length + Long.BYTES + tailSize);
    bytes.putLong(2 * segment).put(key, 0, length).putLong(time);
    return (tailSize == Long.BYTES ? bytes.putLong(tail) : bytes.putInt((int) tail)).array();
  }

  /** Returns the key part of one of the changelog's keys. */
  byte[] loggedKey(byte[] logged) {
    return Arrays.copyOf(logged, timeAt(logged));
  }

  Bytes key(byte[] stored) {
    return Bytes.wrap(Arrays.copyOfRange(stored, PREFIX, timeAt(stored)));
  }

  /** Returns the time in one of our keys, or in one of the changelog's. */
  long time(byte[] key) {
    return ByteBuffer.wrap(key).getLong(timeAt(key));
  }

  long tail(byte[] key) {
    ByteBuffer bytes = ByteBuffer.wrap(key, key.length - tailSize, tailSize);
    return tailSize == Long.BYTES ? bytes.getLong() : bytes.getInt();
  }

  private int timeAt(byte[] key) {
    return key.length - tailSize - Long.BYTES;
  }

  /** Returns whether the key part of one of our keys lies between two optional bounds. */
  boolean isBetween(byte[] stored, @Nullable Bytes from, @Nullable Bytes to) {
    return (from == null || compareKey(stored, from.get()) >= 0)
        && (to == null || compareKey(stored, to.get()) <= 0);
  }

  private int compareKey(byte[] stored, byte[] key) {
    return Arrays.compareUnsigned(stored, PREFIX, timeAt(stored), key, 0, key.length);
  }

  /** Returns spans that hold all entries within the bounds, and may hold others. */
  List<Span> spans(
      @Nullable Bytes from, @Nullable Bytes to, long earliest, long latest, boolean forward) {
    List<Span> spans = new ArrayList<>(2);
    for (long segment = segment(earliest); segment <= segment(latest); segment++) {
      byte[] low = floor(segment);
      byte[] high = inTimeOrder(segment, 0);
      if (from != null && from.equals(to)) {
        low = encode(segment, from.get(), from.get().length, earliest, 0);
        high = Span.after(encode(segment, from.get(), from.get().length, latest, -1));
      } else {
        low = from == null ? low : concat(low, from.get());
        high = to == null ? high : above(segment, to.get(), latest);
      }
      spans.add(new Span(low, high, forward));
    }
    return forward ? spans : spans.reversed();
  }

  /** Returns spans of the entries in time order. */
  List<Span> timeSpans(long earliest, long latest) {
    List<Span> spans = new ArrayList<>(2);
    for (long segment = segment(earliest); segment <= segment(latest); segment++) {
      spans.add(new Span(inTimeOrder(segment, earliest), inTimeOrder(segment, latest + 1), true));
    }
    return spans;
  }

  private static byte[] inTimeOrder(long segment, long time) {
    return ByteBuffer.allocate(PREFIX + Long.BYTES).putLong(2 * segment + 1).putLong(time).array();
  }

  /** Returns the second key of an entry. */
  byte[] toTimeOrder(byte[] stored) {
    return swap(stored, timeAt(stored));
  }

  byte[] fromTimeOrder(byte[] stored) {
    return swap(stored, PREFIX + Long.BYTES + tailSize);
  }

  /** Returns a key in the other order, by swapping the parts before and after an offset. */
  private static byte[] swap(byte[] key, int offset) {
    return ByteBuffer.allocate(key.length)
        .putLong(ByteBuffer.wrap(key).getLong() ^ 1)
        .put(key, offset, key.length - offset)
        .put(key, PREFIX, offset - PREFIX)
        .array();
  }

  private static byte[] concat(byte[] first, byte[] second) {
    return ByteBuffer.allocate(first.length + second.length).put(first).put(second).array();
  }

  /**
   * A key that {@code to} starts with comes before it, but with a time behind it may come after.
   */
  private byte[] above(long segment, byte[] to, long latest) {
    byte[] greatest = {};
    for (int length = 0; length <= to.length; length++) {
      byte[] candidate = encode(segment, to, length, latest, -1);
      greatest = Arrays.compareUnsigned(candidate, greatest) > 0 ? candidate : greatest;
    }
    return Span.after(greatest);
  }
}
