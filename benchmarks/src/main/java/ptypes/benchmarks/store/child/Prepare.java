package ptypes.benchmarks.store.child;

/** Creates the table that later JVMs measure. */
public final class Prepare {
  private Prepare() {}

  public static void main(String[] args) throws Exception {
    Assignment assignment = Assignment.parse(args);
    assignment.dataset().create(assignment.contender().tables(), assignment.place());
  }
}
