package ptypes.api.engine;

import java.util.concurrent.ThreadFactory;

/**
 * Lets a test hold a collection at any step. With one, a store of any size collects as a large one
 * does, and neither a writer nor {@code close} waits for that.
 */
public interface Stepper extends ThreadFactory {
  /** Returns how many blocks one step deals with. Up to 16, the clock has no say in that. */
  int stepSize();

  /** Is called on the collector's thread before it marks, and before each of its transactions. */
  void awaitStep() throws InterruptedException;
}
