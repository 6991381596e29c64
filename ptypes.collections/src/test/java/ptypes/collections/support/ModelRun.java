package ptypes.collections.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;

/** Changes a stored collection and a plain one alike, with the store's upkeep in between. */
public final class ModelRun {
  private ModelRun() {}

  /** The changes of one transaction. */
  public interface Round<S, M> {
    void apply(int round, S stored, M model);
  }

  /**
   * Runs transactions, of which one in five is rolled back. After each the store is checked and
   * compared with the model, and may be reopened, collected or compacted.
   */
  public static <R extends Structure, S, M> void run(
      TestStore<R> store,
      Function<R, S> field,
      M model,
      UnaryOperator<M> copy,
      Random random,
      int rounds,
      Round<S, M> changes) {
    for (int round = 0; round < rounds; round++) {
      try (WriteTransaction<R> tx = store.storage().beginWrite()) {
        M changed = copy.apply(model);
        changes.apply(round, field.apply(tx.root()), changed);
        assertSame(field.apply(tx.root()), changed, round);
        if (random.nextInt(5) > 0) {
          tx.commit();
          model = changed;
        }
      }
      switch (random.nextInt(8)) {
        case 0 -> store.reopen();
        case 1 -> store.storage().collectGarbage();
        case 2 -> store.compact();
        default -> {}
      }
      store.storage().check().orThrow();
      try (var tx = store.storage().beginRead()) {
        assertSame(field.apply(tx.root()), model, round);
      }
    }
  }

  private static void assertSame(Object stored, Object model, int round) {
    // Each side's equals uses other methods of the stored collection, and hashCode its iterator.
    assertThat(stored.equals(model) && model.equals(stored)).as("round %d", round).isTrue();
    assertThat(stored.hashCode()).as("round %d", round).isEqualTo(model.hashCode());
  }
}
