package ptypes.api.trace;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import ptypes.api.CheckReport;
import ptypes.api.CorruptStorageException;
import ptypes.api.SchemaException;
import ptypes.api.binding.Bindings;
import ptypes.api.binding.Verdict;
import ptypes.api.codec.SlotCodec;
import ptypes.api.codec.StringRegistry;
import ptypes.api.heap.Space;
import ptypes.api.spi.Codec;

/** Verifies a snapshot, and goes on past each piece of damage to find the rest. */
public final class Checker {
  private static final int MAX_PROBLEMS = 10_000;

  private final Set<String> problems = new LinkedHashSet<>();
  private final Set<String> unchecked = new TreeSet<>();

  private record Report(List<String> problems, List<String> uncheckedTypes)
      implements CheckReport {}

  private Checker() {}

  /** Takes the bindings late, since the catalog may be what is damaged. */
  public static CheckReport check(Space space, Supplier<Bindings> bindings) {
    Checker checker = new Checker();
    checker.attempt(() -> space.check(checker::report));
    checker.attempt(
        () -> {
          space.checkLength();
          try (Walk walk = checker.new CheckingWalk(space, bindings.get())) {
            walk.run();
            Verdict.trace(space, walk);
            StringRegistry.trace(space, walk);
          }
        });
    return new Report(List.copyOf(checker.problems), List.copyOf(checker.unchecked));
  }

  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (CorruptStorageException e) {
      report(String.valueOf(e.getMessage()));
    }
  }

  private void report(String problem) {
    problems.add(problems.size() < MAX_PROBLEMS ? problem : "There is more damage than is listed");
  }

  private final class CheckingWalk extends Walk {
    CheckingWalk(Space space, Bindings bindings) {
      super(space, bindings);
    }

    @Override
    void visit(long address) {
      try {
        attempt(
            () -> {
              super.visit(address);
              bindings.layoutAt(space, address).check(space, address);
            });
      } catch (SchemaException _) {
        unchecked.add(bindings.typeAt(space, address).toString());
      }
    }

    @Override
    public boolean wants(Codec<?> codec) {
      return !((SlotCodec) codec).takesAnyBits();
    }

    @Override
    public void slot(Codec<?> codec, long slot) {
      attempt(
          () -> {
            super.slot(codec, slot);
            ((SlotCodec) codec).verify(space, slot);
          });
    }

    @Override
    public void interned(long word, long address, long size) {
      boolean first = !marks.isMarked(address);
      super.interned(word, address, size);
      if (first) {
        StringRegistry.verify(space, word);
      }
    }
  }
}
