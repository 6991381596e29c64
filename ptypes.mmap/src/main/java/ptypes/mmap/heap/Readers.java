package ptypes.mmap.heap;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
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

    void addPins(Pinned pinned) {
      if (count.get() > 0) {
        for (Reader member : members) {
          member.addPin(pinned);
        }
      }
    }

    Set<Reader> members() {
      return count.get() > 0 ? members : Set.of();
    }
  }

  /** One hold on a version. Letting go is a write to a field, which a full stack cannot prevent. */
  static final class Reader {
    private static final VarHandle PIN;

    static {
      try {
        PIN = MethodHandles.lookup().findVarHandle(Reader.class, "pin", long.class);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("Reader has no pin", e);
      }
    }

    /** The version plus one, or zero. */
    volatile long pin;

    /** When the hold began, or zero while it is beginning or ending. */
    private long since;

    /** Keeps the next seat off this one's cache lines. */
    @SuppressWarnings({"UnusedVariable", "MultiVariableDeclaration"})
    private long p0, p1, p2, p3, p4, p5, p6, p7, p8, p9, p10, p11;

    /** Null for a seat. */
    private final @Nullable Crowd crowd;

    private @Nullable Thread thread;

    /** The transaction's views, if it has any, for when its own thread closes the heap. */
    @Nullable Views views;

    private Reader(@Nullable Crowd crowd) {
      this.crowd = crowd;
    }

    private boolean tryEnter(long version) {
      Thread current = Thread.currentThread();
      boolean isNewHere = !current.equals(thread);
      long now = System.nanoTime() | 1;
      if (pin != 0 || !PIN.compareAndSet(this, 0L, version + 1)) {
        return false;
      }
      if (isNewHere) {
        thread = current;
      }
      VarHandle.releaseFence();
      since = now;
      return true;
    }

    private void addPin(Pinned pinned) {
      long seen = pin;
      if (seen != 0) {
        pinned.add(seen - 1);
      }
    }

    long since() {
      long seen = since;
      VarHandle.acquireFence();
      return seen;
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
    reader.since = 0;
    reader.pin = 0;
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
    List<Reader> open = new ArrayList<>(pins.members());
    for (Reader seat : seats) {
      if (seat.pin != 0) {
        open.add(seat);
      }
    }
    open.addAll(standing.members());
    return open;
  }

  /**
   * Adds the versions that are held. Those of the pins are read first: a transaction enters while
   * its pin is still there, so one of the two is always seen.
   */
  void addPins(Pinned pinned) {
    pins.addPins(pinned);
    for (Reader seat : seats) {
      seat.addPin(pinned);
    }
    standing.addPins(pinned);
  }
}
