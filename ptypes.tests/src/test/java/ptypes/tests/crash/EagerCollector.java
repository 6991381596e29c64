package ptypes.tests.crash;

import ptypes.api.engine.Stepper;

/** Has a small store collect as a large one does: in many short commits, beside the writers. */
record EagerCollector(Runnable beforeEachStep) implements Stepper {
  @Override
  public int stepSize() {
    return 16;
  }

  @Override
  public void awaitStep() {
    beforeEachStep.run();
  }

  @Override
  public Thread newThread(Runnable collection) {
    return Thread.ofPlatform().daemon().unstarted(collection);
  }
}
