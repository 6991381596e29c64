package ptypes.mmap.heap;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * The open read transactions of one heap. Entering is one compare-and-set on a cache line that the
 * thread normally has to itself; only a crowd overflows into a set.
 */
final class Readers {
  private static final int SEATS = 16;
  private static final int MAX_PROBES = 4;
  private static final long[] NO_VERSIONS = {};

  private final Reader[] seats = new Reader[SEATS];
  private final Set<Reader> standing = ConcurrentHashMap.newKeySet();

  /** The set's own size is a sum of counters, which can come to zero while a reader is in it. */
  private final AtomicInteger standingCount = new AtomicInteger();

  Readers() {
    for (int i = 0; i < SEATS; i++) {
      seats[i] = new Reader(true);
    }
  }

  /** One read transaction's pin. */
  static final class Reader {
    private static final int PADDING = 8;
    private static final int PIN = PADDING;
    private static final int SINCE = PADDING + 1;

    /** The pin is the version plus one, or zero. The other cells keep neighbours off its line. */
    private final AtomicLongArray cells = new AtomicLongArray(2 + 2 * PADDING);

    private final boolean seated;
    private @Nullable Thread thread;

    /** The transaction's views, if it has any, for when its own thread closes the heap. */
    @Nullable Views views;

    private Reader(boolean seated) {
      this.seated = seated;
    }

    private boolean tryEnter(long version) {
      if (cells.get(PIN) != 0 || !cells.compareAndSet(PIN, 0, version + 1)) {
        return false;
      }
      if (!Thread.currentThread().equals(thread)) {
        thread = Thread.currentThread();
      }
      cells.setRelease(SINCE, System.nanoTime() | 1);
      return true;
    }

    void pin(long version) {
      cells.set(PIN, version + 1);
    }

    /** Returns when the transaction began, or zero while it is beginning or ending. */
    long since() {
      return cells.get(SINCE);
    }

    /** Returns the transaction's thread, provided that {@link #since} is not zero. */
    @Nullable Thread thread() {
      return thread;
    }
  }

  Reader enter(long version) {
    int start = (int) Thread.currentThread().threadId();
    for (int probe = 0; probe < MAX_PROBES; probe++) {
      Reader seat = seats[(start + probe) & (SEATS - 1)];
      if (seat.tryEnter(version)) {
        return seat;
      }
    }
    Reader extra = new Reader(false);
    extra.tryEnter(version);
    standingCount.incrementAndGet();
    standing.add(extra);
    return extra;
  }

  void leave(Reader reader) {
    reader.cells.setRelease(Reader.SINCE, 0);
    reader.cells.set(Reader.PIN, 0);
    if (!reader.seated && standing.remove(reader)) {
      standingCount.decrementAndGet();
    }
  }

  boolean isEmpty() {
    return standingCount.get() == 0 && open().isEmpty();
  }

  List<Reader> open() {
    List<Reader> open = new ArrayList<>();
    for (Reader seat : seats) {
      if (seat.cells.get(Reader.PIN) != 0) {
        open.add(seat);
      }
    }
    if (standingCount.get() > 0) {
      for (Reader reader : standing) {
        open.add(reader);
      }
    }
    return open;
  }

  /** Returns the pinned versions in ascending order, some more than once. */
  long[] versions() {
    List<Reader> open = open();
    if (open.isEmpty()) {
      return NO_VERSIONS;
    }
    long[] versions = new long[open.size()];
    int count = 0;
    for (Reader reader : open) {
      long pin = reader.cells.get(Reader.PIN);
      if (pin != 0) {
        versions[count++] = pin - 1;
      }
    }
    Arrays.sort(versions, 0, count);
    return Arrays.copyOf(versions, count);
  }
}
