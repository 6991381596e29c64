package ptypes.tests.errors;

import ptypes.tests.support.WatchedSpaces;

/** Throws an error at one step of some work. Each call on a space is two: before it, and after. */
public final class Trap implements WatchedSpaces.Listener {
  /** Stands for a stack overflow or a lack of memory. */
  public static final class Sprung extends Error {
    private static final long serialVersionUID = 1;

    Sprung() {
      super("injected", null, false, false);
    }
  }

  private long stepsLeft = -1;
  private boolean hasSprung;

  /** Runs {@code work}, which throws {@link Sprung} unless it ends before that step. */
  public void springAt(long step, Runnable work) {
    stepsLeft = step;
    hasSprung = false;
    try {
      work.run();
    } finally {
      stepsLeft = -1;
    }
  }

  /** Returns whether the last work got as far as the step, even if it hid the error. */
  public boolean hasSprung() {
    return hasSprung;
  }

  @Override
  public void before(String method) {
    step();
  }

  @Override
  public void after(String method) {
    step();
  }

  private void step() {
    if (stepsLeft >= 0 && stepsLeft-- == 0) {
      hasSprung = true;
      throw new Sprung();
    }
  }
}
