package ptypes.mmap.heap;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.supply.Pinned;

/**
 * The open read transactions and pins of one heap. Entering is one compare-and-set on a cache line
 * that the thread normally has to itself; only a crowd overflows into a set.
 */
final class Readers {
  private static final int SEATS = 16;
  private static final int MAX_PROBES = 4;

  private final Reader[] seats = new Reader[SEATS];
  private final Crowd standing = new Crowd();
  private final Crowd pins = new Crowd();

  Readers() {
    for (int i = 0; i < SEATS; i++) {
      seats[i] = new Reader(null);
    }
  }

  private static final class Crowd {
    final Set<Reader> members = ConcurrentHashMap.newKeySet();

    /** The set's own size is a sum of counters, which can come to zero while a reader is in it. */
    final AtomicInteger count = new AtomicInteger();

    Reader enter(long version) {
      Reader reader = new Reader(this);
      reader.tryEnter(version);
      count.incrementAndGet();
      members.add(reader);
      return reader;
    }

    void addTo(List<Reader> readers) {
      if (count.get() > 0) {
        for (Reader member : members) {
          readers.add(member);
        }
      }
    }
  }

  /** One hold on a version. */
  static final class Reader {
    private static final int PADDING = 8;
    private static final int PIN = PADDING;
    private static final int SINCE = PADDING + 1;

    /** The pin is the version plus one, or zero. The other cells keep neighbours off its line. */
    private final AtomicLongArray cells = new AtomicLongArray(2 + 2 * PADDING);

    /** Null for a seat. */
    private final @Nullable Crowd crowd;

    private @Nullable Thread thread;

    /** The transaction's views, if it has any, for when its own thread closes the heap. */
    @Nullable Views views;

    private Reader(@Nullable Crowd crowd) {
      this.crowd = crowd;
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

    /** Returns the version that this holds, or -1. */
    long version() {
      return cells.get(PIN) - 1;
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

  /** Enters a transaction, or a pin that transactions begin from. */
  Reader enter(long version, boolean isPin) {
    if (isPin) {
      return pins.enter(version);
    }
    int start = (int) Thread.currentThread().threadId();
    for (int probe = 0; probe < MAX_PROBES; probe++) {
      Reader seat = seats[(start + probe) & (SEATS - 1)];
      if (seat.tryEnter(version)) {
        return seat;
      }
    }
    return standing.enter(version);
  }

  void leave(Reader reader) {
    if (reader.views != null) {
      reader.views = null;
    }
    reader.cells.setRelease(Reader.SINCE, 0);
    reader.cells.set(Reader.PIN, 0);
    if (reader.crowd != null && reader.crowd.members.remove(reader)) {
      reader.crowd.count.decrementAndGet();
    }
  }

  boolean isPin(Reader reader) {
    return pins.equals(reader.crowd);
  }

  boolean isEmpty() {
    return pins.count.get() == 0 && standing.count.get() == 0 && open().isEmpty();
  }

  List<Reader> open() {
    List<Reader> open = new ArrayList<>();
    pins.addTo(open);
    for (Reader seat : seats) {
      if (seat.version() >= 0) {
        open.add(seat);
      }
    }
    standing.addTo(open);
    return open;
  }

  /**
   * Adds the versions that are held. Pins are looked at first: a transaction enters while its pin
   * is still there, so one of the two is always seen.
   */
  void addPins(Pinned pinned) {
    for (Reader reader : open()) {
      long version = reader.version();
      if (version >= 0) {
        pinned.add(version);
      }
    }
  }
}
