package ptypes.tests.support;

import ptypes.api.engine.Stepper;

/**
 * Lets the collector of a storage move only when it is told to: give it to {@code
 * StorageBuilder.stepper}. A write that finds the store grown by a third, and by 22 KiB, starts a
 * collection. Its first step marks, and each of the others is one write transaction.
 */
public final class SteppedCollector implements Stepper {
  private enum State {
    ABSENT,
    MOVING,
    HELD
  }

  private final int stepSize;
  private State state = State.ABSENT;
  private int started;

  public SteppedCollector(int stepSize) {
    this.stepSize = stepSize;
  }

  /** Runs one step to its end, or returns false if no collection is under way. Not in a write. */
  public synchronized boolean step() {
    if (!isUnderWay()) {
      return false;
    }
    moveTo(State.MOVING);
    boolean _ = isUnderWay();
    return true;
  }

  /** Runs the collection that is under way to its end, and returns how many steps that took. */
  public int finish() {
    int steps = 0;
    while (step()) {
      steps++;
    }
    return steps;
  }

  /** Waits until the collector is held or has ended, and tells which. */
  public synchronized boolean isUnderWay() {
    try {
      while (state == State.MOVING) {
        wait();
      }
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
    return state == State.HELD;
  }

  /** Returns how many collections have been started. */
  public synchronized int started() {
    return started;
  }

  @Override
  public int stepSize() {
    return stepSize;
  }

  @Override
  public synchronized Thread newThread(Runnable collection) {
    boolean _ = isUnderWay(); // The last thread may be on its way out.
    started++;
    moveTo(State.MOVING);
    return Thread.ofPlatform()
        .daemon()
        .name("stepped collector")
        .unstarted(
            () -> {
              try {
                collection.run();
              } finally {
                moveTo(State.ABSENT);
              }
            });
  }

  @Override
  public synchronized void awaitStep() throws InterruptedException {
    moveTo(State.HELD);
    while (state == State.HELD) {
      wait();
    }
  }

  private synchronized void moveTo(State next) {
    state = next;
    notifyAll();
  }
}
