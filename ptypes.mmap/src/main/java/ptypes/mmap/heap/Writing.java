package ptypes.mmap.heap;

import org.jspecify.annotations.Nullable;
import ptypes.api.heap.Watcher;
import ptypes.mmap.alloc.PageMap;
import ptypes.mmap.log.CommitLog;
import ptypes.mmap.pager.Draft;
import ptypes.mmap.pager.Pager;
import ptypes.mmap.pager.Snapshot;

/**
 * The life of the write transaction, from its turn to its end.
 *
 * <pre>
 *        commit             point of no return              stored
 * OPEN ---------> PREPARING ==================> APPENDED -----------> COMMITTED
 *  | |                |                            |
 *  | +-> FAILED       |                            | the flush failed
 *  |       |          v                            v
 *  +-------+------> UNDOING ---> ROLLED_BACK or NOT_COMMITTED
 * </pre>
 *
 * <p>Anything may be thrown at any call, the JVM's own errors included. Before the point of no
 * return that changes nothing that lasts: the draft's pages are ones that no commit reaches, and
 * the pager distrusts its own memory unless the transaction ends in good order. After it, nothing
 * is undone here and nothing is allocated, and only the log can still report a failure.
 */
final class Writing extends Life implements Draft.Owner {
  private enum State {
    OPEN,
    FAILED,
    PREPARING,
    APPENDED,
    COMMITTED,
    UNDOING,
    NOT_COMMITTED,
    ROLLED_BACK
  }

  private final Pager pager;
  private final CommitLog log;
  private final Turn turn;
  private final Turn.Ticket ticket;
  private final Draft draft;
  private final long bytesBefore;

  @Nullable Watcher watcher;

  private State state = State.OPEN;
  private MappedSpace space;
  private @Nullable Throwable failure;
  private boolean needsNewestFormat;

  /** Counted, since a thread that is out of stack could not report that it left one undone. */
  private int openChanges;

  /** Begins in a turn that the caller has taken, and must end if this throws. */
  Writing(MappedHeap heap, Pager pager, CommitLog log, Turn turn, Turn.Ticket ticket) {
    super(heap);
    this.pager = pager;
    this.log = log;
    this.turn = turn;
    this.ticket = ticket;
    // In this order: a flush that fails after the check then takes the base with it.
    Snapshot base = log.latest();
    log.checkWritable();
    this.draft = pager.begin(base, this);
    this.space = new MappedSpace(this);
    this.bytesBefore = PageMap.usedBytes(draft);
  }

  MappedSpace space() {
    return space;
  }

  /** Shuts the space, and carries on in a new one. */
  MappedSpace renew(String reason) {
    MappedSpace next = new MappedSpace(this);
    endViews();
    space.supersede(ended(reason).getMessage());
    space = next;
    return next;
  }

  @Override
  Draft pages() {
    return draft;
  }

  boolean isShortOfSpace() {
    return pager.isShortOfSpace(draft);
  }

  boolean hasRoomForSnapshot() {
    return pager.hasRoomForSnapshot(draft);
  }

  boolean followsLargeWrite() {
    return pager.followsLargeWrite(draft);
  }

  boolean isSwollenBy(long version) {
    return pager.isSwollenBy(draft, version);
  }

  void upgradeFormat() {
    needsNewestFormat = true;
  }

  @Override
  public void beginChange() {
    openChanges++;
  }

  @Override
  public void endChange() {
    if (openChanges == 0) {
      throw new IllegalStateException("endChange() has no beginChange() to match");
    }
    openChanges--;
  }

  @Override
  public void fail(Throwable cause) {
    if (state == State.OPEN) {
      state = State.FAILED;
      failure = cause;
      space.owner = null;
    }
  }

  void commit() {
    CommitLog.Receipt receipt;
    try {
      checkWhole();
      state = State.PREPARING;
      space.owner = null;
      endViews();
      Snapshot next = pager.prepare(draft, bytesBefore, PageMap.usedBytes(draft));
      if (watcher != null) {
        pager.takeAsTypical(draft.base(), next);
      }
      if (needsNewestFormat) {
        log.upgradeFormat();
      }
      receipt = log.append(draft.base(), next);
    } catch (RuntimeException | Error e) {
      undo(State.NOT_COMMITTED);
      throw e;
    }
    state = State.APPENDED;
    try {
      turn.end(ticket);
    } catch (StackOverflowError _) {
      ticket.isOver = true;
    }
    try {
      if (receipt != null) {
        receipt.await();
      }
    } catch (RuntimeException | Error e) {
      state = State.NOT_COMMITTED;
      throw e;
    }
    state = State.COMMITTED;
  }

  private void checkWhole() {
    if (state != State.OPEN) {
      throw refusal();
    } else if (openChanges != 0) {
      throw new IllegalStateException(
          "This write transaction holds half of an operation, which was cut short by something that"
              + " was thrown and caught. It has been rolled back");
    }
  }

  @Override
  void close() {
    undo(State.ROLLED_BACK);
  }

  /**
   * Hides no other failure behind its own. If the stack is too short for it, it can be repeated.
   */
  private void undo(State ending) {
    state = State.UNDOING;
    space.owner = null;
    CommitLog.Receipt base = null;
    try {
      // The turn of a dead thread may have passed on already, and the pager with it.
      if (thread.equals(Thread.currentThread())) {
        endViews();
        pager.rollBack(draft);
        base = log.receiptFor(draft.base());
      }
    } catch (RuntimeException | Error _) {
      // The next transaction starts the pager afresh.
    }
    turn.end(ticket);
    state = ending;
    try {
      if (base != null) {
        base.await(); // What the transaction has seen, the thread's next read must see too.
      }
    } catch (RuntimeException | Error _) {
      // That is for the transaction that wrote it to report.
    }
  }

  @Override
  boolean hasEnded() {
    return state == State.COMMITTED || state == State.NOT_COMMITTED || state == State.ROLLED_BACK;
  }

  @Override
  IllegalStateException refusal() {
    return switch (state) {
      case OPEN, FAILED ->
          new IllegalStateException(
              "This write transaction has failed and can only be rolled back: " + failure, failure);
      case APPENDED, COMMITTED -> ended("has committed");
      case PREPARING, NOT_COMMITTED -> ended("has failed to commit");
      case UNDOING, ROLLED_BACK -> ended("has been rolled back");
    };
  }
}
