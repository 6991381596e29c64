package ptypes.collections.planner;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.collections.index.IndexLayout;
import ptypes.collections.index.RowList;
import ptypes.collections.query.Condition;
import ptypes.collections.query.Order;
import ptypes.collections.query.Selection;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.Tuple;

/**
 * Chooses how to find a selection's rows. The trees count their entries exactly, so it needs no
 * statistics; it only has to guess how many rows will pass the conditions that are left over.
 */
public final class Planner {
  // Costs, in steps from one entry of an index to the next.
  private static final double ROW_IN_SEQUENCE = 2;
  private static final double ROW_AT_RANDOM = 8;
  private static final double SORTING_BY_NUMBER = 6;
  private static final double SORTING_BY_FIELDS = 30;
  private static final double KEEPING_THE_TOP = 1;

  /** Has a small table use its indexes as it will when it is large. */
  private static final double STARTING_A_SCAN = 10_000;

  private final Selection selection;
  private final boolean ordered;
  private final List<Access> candidates = new ArrayList<>(4);

  private Planner(Selection selection, boolean ordered) {
    this.selection = selection;
    this.ordered = ordered;
  }

  /** Returns a plan that gives the rows in their order. */
  public static Plan inOrder(Selection selection) {
    return new Planner(selection, true).choose();
  }

  /** Returns a plan that gives the same rows in any order. */
  public static Plan inAnyOrder(Selection selection) {
    return selection.dependsOnOrder() ? inOrder(selection) : forNumber(selection);
  }

  /** Returns a plan that gives as many rows, but perhaps others. */
  public static Plan forNumber(Selection selection) {
    return selection.after() != 0
        ? inOrder(selection)
        : new Planner(selection.with(Order.NONE), false).choose();
  }

  private Plan choose() {
    selection.memory().checkReadable();
    RowList group = selection.group();
    if (group != null) {
      return new Plan(new GroupScan(selection, group), ordered);
    }
    for (IndexLayout index : selection.table().indexes()) {
      IndexScan scan = scanOf(selection, index);
      if (scan != null) {
        if (scan.isLookup() || (scan.isExact() && isInOrder(scan))) {
          return new Plan(scan, ordered);
        }
        candidates.add(scan);
      }
    }
    selection.condition().conjuncts().forEach(this::considerUnion);
    candidates.add(new Scan(selection));
    return candidates.size() == 1 ? new Plan(candidates.getFirst(), ordered) : weigh();
  }

  private static @Nullable IndexScan scanOf(Selection selection, IndexLayout index) {
    Tree<Tuple> tree =
        IndexScan.isRelevant(selection, index) ? selection.table().tree(index) : null;
    IndexScan scan = tree == null ? null : new IndexScan(selection, index, tree);
    return scan != null && scan.isUseful() ? scan : null;
  }

  private void considerUnion(Condition condition) {
    if (!(condition instanceof Condition.Any any) || any.alternatives().isEmpty()) {
      return;
    }
    List<IndexScan> branches = new ArrayList<>();
    for (Condition alternative : any.alternatives()) {
      Selection branch =
          Selection.allOf(selection.table()).with(selection.type()).with(alternative);
      Optional<IndexScan> narrowest =
          selection.table().indexes().stream()
              .flatMap(index -> Stream.ofNullable(scanOf(branch, index)))
              .min(Comparator.comparingLong(IndexScan::size));
      if (narrowest.isEmpty()) {
        return;
      }
      branches.add(narrowest.get());
    }
    candidates.add(new Union(selection, branches));
  }

  private boolean isInOrder(Access access) {
    return !ordered || access.sorted;
  }

  /**
   * Under a limit, an access that gives the order can stop early, if the matches are spread evenly.
   * They may all be at the far end, so it gets as long as the surest access would take, and no
   * more.
   */
  private Plan weigh() {
    long matches = candidates.stream().mapToLong(Access::size).min().orElseThrow();
    Access surest = cheapest(access -> fullCost(access, matches));
    double share = Math.min(1, (double) selection.needed() / Math.max(1, matches));
    Access likeliest =
        cheapest(access -> fullCost(access, matches) * (canStopEarly(access) ? share : 1));
    if (likeliest.equals(surest)) {
      return new Plan(surest, ordered);
    }
    long patience = (long) (fullCost(surest, matches) / costOfARow(likeliest));
    return new Plan(likeliest, ordered).orAfter(patience, new Plan(surest, ordered));
  }

  private Access cheapest(ToDoubleFunction<Access> cost) {
    return Collections.min(candidates, Comparator.comparingDouble(cost));
  }

  private boolean canStopEarly(Access access) {
    return isInOrder(access) || access.sortedTerms > 0;
  }

  private double fullCost(Access access, long matches) {
    double cost =
        access.size() * costOfARow(access) + (access.isSequential() ? STARTING_A_SCAN : 0);
    if (isInOrder(access)) {
      return cost;
    }
    if (selection.needed() < matches / 2 || access.sortedTerms > 0) {
      return cost + matches * KEEPING_THE_TOP;
    }
    return cost
        + matches * (selection.order().terms().isEmpty() ? SORTING_BY_NUMBER : SORTING_BY_FIELDS);
  }

  private double costOfARow(Access access) {
    if (access.isSequential()) {
      return ROW_IN_SEQUENCE;
    }
    boolean readsKeys = !isInOrder(access) && !selection.order().terms().isEmpty();
    return access.isExact() && !readsKeys ? 1 : ROW_AT_RANDOM;
  }
}
