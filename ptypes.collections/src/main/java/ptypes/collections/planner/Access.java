package ptypes.collections.planner;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import ptypes.collections.query.Condition;
import ptypes.collections.query.KeySet;
import ptypes.collections.query.Order;
import ptypes.collections.query.Path;
import ptypes.collections.query.Selection;

/** A way to go through rows, among which are all that a selection wants. */
abstract class Access {
  final Selection selection;

  /** What the rows must still be tested for, their type and their place after a row aside. */
  Condition residual;

  /** By how many of the order's terms the rows come in order. */
  int sortedTerms;

  /** Whether they come in the whole order, ties included. */
  boolean sorted;

  private long size = -1;

  Access(Selection selection) {
    this.selection = selection;
    this.residual = selection.condition();
  }

  /** Returns the rows. Some or all that are not after the selection's row may be left out. */
  abstract RowCursor open();

  /** Returns how many rows {@link #open} gives, or more if it is not {@link #isExact}. */
  final long size() {
    if (size < 0) {
      size = count();
    }
    return size;
  }

  abstract long count();

  /** Returns whether rows come in the order in which they lie in the file, more or less. */
  boolean isSequential() {
    return false;
  }

  /** Returns whether all the rows are of the selection's type. */
  boolean hasRightType() {
    return selection.table().type().isSubtypeOf(selection.type());
  }

  /** Returns whether all the rows come after the selection's row. */
  boolean startsRight() {
    return selection.after() == 0;
  }

  /** Returns whether the rows are the selection's and no others, and {@link #size} their number. */
  boolean isExact() {
    return residual.isAlways() && hasRightType() && startsRight();
  }

  /** Returns the set of one key that the conditions allow a field, if they do. */
  final @Nullable KeySet onlyKey(Predicate<Path> field) {
    for (Condition condition : selection.condition().conjuncts()) {
      if (condition instanceof Condition.In in && field.test(in.path()) && in.keys().isOneKey()) {
        return in.keys();
      }
    }
    return null;
  }

  /** Returns the first term of the order, from a given one on, in which the rows can differ. */
  final int nextOpenTerm(int from) {
    List<Order.Term> terms = selection.order().terms();
    int term = from;
    while (term < terms.size() && onlyKey(terms.get(term).path()::isSameAs) != null) {
      term++;
    }
    return term;
  }

  /** Returns whether the row to continue after ties with all the rows where those tie. */
  final boolean canSeek() {
    if (selection.after() == 0) {
      return false;
    }
    for (Order.Term term : selection.order().terms()) {
      KeySet only = onlyKey(term.path()::isSameAs);
      if (only != null
          && !only.contains(term.path().keyIn(selection.memory(), selection.after()))) {
        return false;
      }
    }
    return true;
  }
}
