package ptypes.tests.errors;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import ptypes.api.WriteTransaction;

/** The arguments of one operation: the same each time that it is tried, and for the model. */
final class Dice {
  private final SplittableRandom random;
  private final int range;
  private final WriteTransaction<?> transaction;

  /** What the operation on the store chose for itself, so that the model can follow. */
  Object chosen;

  Dice(long seed, int range, WriteTransaction<?> transaction) {
    this.random = new SplittableRandom(seed);
    this.range = range;
    this.transaction = transaction;
  }

  /** Returns the transaction, which the model has none of. */
  WriteTransaction<?> transaction() {
    return transaction;
  }

  int below(int bound) {
    return random.nextInt(bound);
  }

  /** Returns one of so few values that a collection often holds it already. */
  <T> T one(IntFunction<T> kind) {
    return kind.apply(below(range));
  }

  /** Returns a quarter as many values as there are, with repeats. */
  <T> List<T> some(IntFunction<T> kind) {
    List<T> values = new ArrayList<>();
    while (values.size() < range / 4) {
      values.add(one(kind));
    }
    return values;
  }

  /** Returns one of these, whatever their order. */
  <T extends Comparable<T>> T among(Iterable<T> values) {
    List<T> sorted = new ArrayList<>();
    values.forEach(sorted::add);
    sorted.sort(null);
    return sorted.get(below(sorted.size()));
  }
}
