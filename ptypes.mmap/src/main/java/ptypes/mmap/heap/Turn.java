package ptypes.mmap.heap;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import ptypes.mmap.log.StackRoom;

/**
 * The right to write, which threads get in the order in which they came.
 *
 * <p>A thread that is running may pass those that sleep, but only while the first of them has been
 * first for less than a millisecond. Waking a thread takes longer than a small commit, so strict
 * order would leave the turn unused for most of the time.
 *
 * <p>This is no {@code Lock}, because the turn of a thread that has died must pass on, and because
 * nothing that a thread throws may keep the others waiting: every change here is a write to a
 * field.
 */
final class Turn {
  private static final long PATIENCE_NANOS = 1_000_000;
  private static final long SPIN_NANOS = 20_000;

  // Against a holder that will never wake anybody. It is for the first in line to watch for that.
  private static final long FIRST_POLL_NANOS = 100_000_000;
  private static final long POLL_NANOS = 1_000_000_000;

  private volatile @Nullable Ticket holder;
  private volatile @Nullable Ticket first;
  private @Nullable Ticket last;
  private long firstSince;

  /** One thread's place in line, and then its turn. */
  static final class Ticket {
    final Thread thread = Thread.currentThread();

    /** Setting this gives up the turn, even where no stack is left for {@link #end}. */
    volatile boolean isOver;

    private @Nullable Ticket next;
  }

  boolean isHeldByThisThread() {
    Ticket current = holder;
    return current != null && !current.isOver && current.thread.equals(Thread.currentThread());
  }

  /** Waits through interrupts. The caller must {@link #end} the ticket, and has the stack to. */
  Ticket take() {
    StackRoom.require(StackRoom.TO_END);
    Ticket ticket = new Ticket();
    try {
      if (!tryTake(ticket) && !spin(ticket)) {
        queue(ticket);
      }
      return ticket;
    } catch (RuntimeException | Error e) {
      end(ticket);
      throw e;
    }
  }

  private synchronized boolean tryTake(Ticket ticket) {
    Ticket current = holder;
    if (current != null && !current.isOver && current.thread.isAlive()) {
      return false;
    }
    Ticket head = firstInLine();
    if (ticket.equals(head)) {
      removeFirst(ticket);
    } else if (head != null && System.nanoTime() - firstSince > PATIENCE_NANOS) {
      return false;
    }
    holder = ticket;
    return true;
  }

  private @Nullable Ticket firstInLine() {
    for (Ticket head = first; head != null && head.isOver; head = first) {
      removeFirst(head);
    }
    return first;
  }

  private void removeFirst(Ticket head) {
    firstSince = System.nanoTime();
    first = head.next;
    last = head.next == null ? null : last;
    head.next = null;
  }

  private boolean spin(Ticket ticket) {
    for (long start = System.nanoTime(); System.nanoTime() - start < SPIN_NANOS; ) {
      Ticket current = holder;
      if (current == null || current.isOver) {
        return tryTake(ticket);
      }
      Thread.onSpinWait();
    }
    return false;
  }

  private void queue(Ticket ticket) {
    synchronized (this) {
      if (last == null) {
        firstSince = System.nanoTime();
        first = ticket;
      } else {
        last.next = ticket;
      }
      last = ticket;
    }
    boolean interrupted = false;
    try {
      while (!(isFirst(ticket) && (tryTake(ticket) || spin(ticket)))) {
        interrupted |= Thread.interrupted();
        long start = System.nanoTime();
        LockSupport.parkNanos(this, isFirst(ticket) ? FIRST_POLL_NANOS : POLL_NANOS);
        Ticket current = holder;
        if (System.nanoTime() - start >= FIRST_POLL_NANOS
            && current != null
            && isFirst(ticket)
            && isExiting(current.thread)) {
          current.isOver = true;
        }
      }
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private synchronized boolean isFirst(Ticket ticket) {
    return ticket.equals(firstInLine());
  }

  /**
   * {@link System#exit} never returns, and waits for the hooks that may be waiting for the turn.
   */
  private static boolean isExiting(Thread thread) {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false; // That would have thrown if the JVM were shutting down.
    } catch (IllegalStateException _) {
      for (StackTraceElement frame : thread.getStackTrace()) {
        if (frame.getClassName().equals(Runtime.class.getName())
            && frame.getMethodName().equals("exit")) {
          return true;
        }
      }
      return false;
    }
  }

  /** Gives up the turn, or the place in line. Throws nothing once it has been entered. */
  void end(Ticket ticket) {
    ticket.isOver = true;
    Ticket head = first;
    try {
      if (head != null) {
        LockSupport.unpark(head.thread);
      }
    } catch (VirtualMachineError _) {
      // It will look for itself.
    }
  }
}
