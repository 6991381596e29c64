package ptypes.tests.errors;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import ptypes.api.Storage;
import ptypes.api.WriteTransaction;
import ptypes.tests.errors.Script.Operation;
import ptypes.tests.support.WatchedSpaces;

/** Runs a script, and cuts each of its operations short at each of its steps. */
final class Trial<S, M> implements AutoCloseable {
  private final Script<S, M> script;
  private final int range;
  private final Trap trap = new Trap();
  private final Storage<?> storage;
  private final M model;
  private long refusals;

  // The operation in hand.
  private Operation<S, M> operation;
  private long seed;
  private Object before;
  private Object after;

  /** Draws keys and elements from {@code range} values. */
  Trial(Script<S, M> script, Path path, int range) {
    this.script = script;
    this.range = range;
    script.history.accept(path);
    storage = WatchedSpaces.builder(path, trap).open(script.root);
    model = script.model.get();
  }

  /** Tries every operation once, in a random order. */
  void round(Random random) {
    List<Operation<S, M>> operations = new ArrayList<>(script.operations);
    Collections.shuffle(operations, random);
    for (Operation<S, M> next : operations) {
      rehearse(script.refill, random.nextLong());
      storage.write(this::perform);
      rehearse(next, random.nextLong());
      letEachErrorOut();
      catchEachError();
    }
    storage.collectGarbage();
    storage.check().orThrow();
    assertThat(committed()).as("%s after collection", script).isEqualTo(after);
  }

  /** Returns how many commits were refused. */
  long refusals() {
    return refusals;
  }

  /** Applies an operation to the model, and compares that with a run that is rolled back. */
  private void rehearse(Operation<S, M> next, long nextSeed) {
    operation = next;
    seed = nextSeed;
    before = script.modelContents.apply(model);
    try (WriteTransaction<?> tx = storage.beginWrite()) {
      Dice forModel = new Dice(seed, range, null);
      forModel.chosen = perform(tx).chosen;
      operation.onModel().accept(model, forModel);
      after = script.modelContents.apply(model);
      assertThat(script.storedContents.apply(script.stored.apply(tx.root())))
          .as("%s: %s, undisturbed", script, operation.name())
          .isEqualTo(after);
    }
  }

  private Dice perform(WriteTransaction<?> tx) {
    Dice dice = new Dice(seed, range, tx);
    operation.onStore().accept(script.stored.apply(tx.root()), dice);
    return dice;
  }

  private void letEachErrorOut() {
    boolean[] finished = {false};
    for (long next = 0; !finished[0]; next++) {
      long step = next;
      try {
        storage.write(
            tx -> {
              trap.springAt(step, () -> perform(tx));
              finished[0] = true;
              throw new Trap.Sprung();
            });
        throw failure(step, "write swallowed the error");
      } catch (Trap.Sprung _) {
        if (!committed().equals(before)) {
          throw failure(step, "a write that threw left " + committed());
        }
      }
    }
    storage.check().orThrow();
  }

  /** Ends with the operation committed. */
  private void catchEachError() {
    for (long step = 0; ; step++) {
      boolean sprung = false;
      try (WriteTransaction<?> tx = storage.beginWrite()) {
        try {
          trap.springAt(step, () -> perform(tx));
        } catch (Trap.Sprung _) {
          sprung = true;
        }
        if (!commits(tx, sprung)) {
          continue;
        }
      }
      List<String> problems = storage.check().problems();
      if (!problems.isEmpty()) {
        throw failure(step, "the commit left " + problems);
      }
      Object found = committed();
      if (found.equals(after) && !(sprung && found.equals(before))) {
        return;
      }
      if (!sprung || !found.equals(before)) {
        throw failure(step, "the commit left " + found);
      }
    }
  }

  private boolean commits(WriteTransaction<?> tx, boolean sprung) {
    try {
      tx.commit();
      return true;
    } catch (IllegalStateException refusal) {
      if (!sprung || !refusal.getMessage().contains("half of an operation")) {
        throw refusal;
      }
      refusals++;
      return false;
    }
  }

  private Object committed() {
    return storage.read(tx -> script.storedContents.apply(script.stored.apply(tx.root())));
  }

  private AssertionError failure(long step, String problem) {
    return new AssertionError(
        "%s: %s, cut short at step %d: %s%nbefore: %s%nafter: %s"
            .formatted(script, operation.name(), step, problem, before, after));
  }

  @Override
  public void close() {
    storage.close();
  }
}
