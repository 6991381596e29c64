package ptypes.collections.support;

import java.util.Collections;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import junit.framework.Test;
import junit.framework.TestCase;
import junit.framework.TestSuite;
import org.junit.jupiter.api.DynamicTest;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;

/**
 * Runs one of Guava's collection suites from a {@code @TestFactory}, on one store.
 *
 * <p>Each case has a write transaction of its own. A tester class is reported as one test, since
 * reporting many thousands of cases takes longer than running them.
 */
public final class GuavaSuite<R extends Structure> {
  private final TestStore<R> store;
  private WriteTransaction<R> transaction;

  private GuavaSuite(Class<R> root) {
    store = new TestStore<>(root);
  }

  /**
   * Returns the tests of a suite, followed by a check of the store.
   *
   * @param suite builds the suite, given the source of the running case's transaction
   */
  public static <R extends Structure> Stream<DynamicTest> of(
      Class<R> root, Function<Supplier<WriteTransaction<R>>, TestSuite> suite) {
    GuavaSuite<R> runner = new GuavaSuite<>(root);
    return Stream.concat(
        runner.testers(suite.apply(runner::transaction)),
        Stream.of(DynamicTest.dynamicTest("the store is sound", runner.store::close)));
  }

  private WriteTransaction<R> transaction() {
    if (transaction == null) {
      transaction = store.storage().beginWrite();
    }
    return transaction;
  }

  private Stream<DynamicTest> testers(Test test) {
    if (test instanceof TestSuite suite
        && Collections.list(suite.tests()).stream().anyMatch(TestSuite.class::isInstance)) {
      return Collections.list(suite.tests()).stream().flatMap(this::testers);
    }
    return Stream.of(DynamicTest.dynamicTest(test.toString(), () -> run(test)));
  }

  private void run(Test test) {
    if (test instanceof TestSuite suite) {
      Collections.list(suite.tests()).forEach(this::run);
      return;
    }
    try {
      ((TestCase) test).runBare();
      if (transaction != null) {
        transaction.commit();
      }
    } catch (Throwable failure) {
      throw new AssertionError(test + ": " + failure, failure);
    } finally {
      if (transaction != null) {
        transaction.close();
        transaction = null;
      }
    }
  }
}
