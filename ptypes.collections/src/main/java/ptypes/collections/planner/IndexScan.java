package ptypes.collections.planner;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.OnDelete;
import ptypes.api.rows.Column;
import ptypes.collections.index.IndexLayout;
import ptypes.collections.query.Condition;
import ptypes.collections.query.KeySet;
import ptypes.collections.query.Order;
import ptypes.collections.query.Selection;
import ptypes.collections.tree.Tree;
import ptypes.collections.tree.Tuple;

/**
 * Spans of an index. The conditions on its first fields choose them: any number that allow single
 * keys, and then one that allows ranges.
 */
final class IndexScan extends Access {
  /** Sets of keys multiply from field to field. Past this, testing the rows is cheaper. */
  private static final int MAX_SPANS = 4096;

  private final IndexLayout index;
  private final Tree<Tuple> tree;
  private final List<Column> columns;
  private List<Span<Tuple>> spans = List.of(new Span<>(null, null));

  /** How many of the first fields the spans decide. */
  private int decided;

  /** How many of the first fields have one key in all the spans. */
  private int fixed;

  /** How many of the first fields make the rows' order. */
  private int ordering;

  private boolean descending;

  IndexScan(Selection selection, IndexLayout index, Tree<Tuple> tree) {
    super(selection);
    this.index = index;
    this.tree = tree;
    this.columns = index.columns();
    chooseSpans();
    matchOrder();
  }

  /** Returns whether an index can be of any use, without working out how. */
  static boolean isRelevant(Selection selection, IndexLayout index) {
    String first = index.columns().getFirst().name();
    boolean relevant = conditionOn(selection.condition().conjuncts(), first) != null;
    for (Order.Term term : selection.order().terms()) {
      relevant |= term.path().isField(first);
    }
    return relevant && selection.type().isSubtypeOf(index.rows());
  }

  private static Condition.@Nullable In conditionOn(List<Condition> conditions, String field) {
    for (Condition condition : conditions) {
      if (condition instanceof Condition.In in && in.path().isField(field)) {
        return in;
      }
    }
    return null;
  }

  @SuppressWarnings("ReferenceEquality") // That very condition is decided.
  private void chooseSpans() {
    List<Condition> left = new ArrayList<>(residual.conjuncts());
    List<@Nullable Object[]> prefixes = Collections.singletonList(new Object[0]);
    while (decided < columns.size()) {
      Condition.In in = conditionOn(left, columns.get(decided).name());
      if (in == null
          || (decided > 0
              && (long) prefixes.size() * in.keys().intervals()
                  > Math.max(MAX_SPANS, prefixes.size()))) {
        break;
      }
      KeySet keys = in.keys();
      left.removeIf(condition -> condition == in);
      fixed += fixed == decided && keys.isOneKey() ? 1 : 0;
      decided++;
      spans = spansOf(prefixes, keys);
      if (decided == columns.size() || !keys.isPoints()) {
        break;
      }
      prefixes = extend(prefixes, keys);
    }
    residual = Condition.allOf(left);
  }

  private static List<Span<Tuple>> spansOf(List<@Nullable Object[]> prefixes, KeySet keys) {
    List<Span<Tuple>> spans = new ArrayList<>(prefixes.size() * keys.intervals());
    for (@Nullable Object[] prefix : prefixes) {
      for (int i = 0; i < keys.intervals(); i++) {
        KeySet.Cut end = keys.end(i);
        Tuple open = prefix.length == 0 ? null : Tuple.place(prefix, true);
        spans.add(
            new Span<>(place(prefix, keys.start(i)), end == null ? open : place(prefix, end)));
      }
    }
    return spans;
  }

  private static Tuple place(@Nullable Object[] prefix, KeySet.Cut cut) {
    return Tuple.place(append(prefix, cut.key()), cut.after());
  }

  private static List<@Nullable Object[]> extend(List<@Nullable Object[]> prefixes, KeySet points) {
    List<@Nullable Object[]> longer = new ArrayList<>();
    for (@Nullable Object[] prefix : prefixes) {
      for (int i = 0; i < points.intervals(); i++) {
        longer.add(append(prefix, points.start(i).key()));
      }
    }
    return longer;
  }

  private static @Nullable Object[] append(@Nullable Object[] prefix, @Nullable Object key) {
    @Nullable Object[] longer = Arrays.copyOf(prefix, prefix.length + 1);
    longer[prefix.length] = key;
    return longer;
  }

  private @Nullable KeySet onlyKeyOf(int column) {
    return onlyKey(path -> path.isField(columns.get(column).name()));
  }

  /** A field that has one key in all the rows is passed over, in the order and in the index. */
  private void matchOrder() {
    Order order = selection.order();
    List<Order.Term> terms = order.terms();
    int term = nextOpenTerm(0);
    descending = term < terms.size() ? terms.get(term).descending() : order.reversesTies();
    int column = fixed;
    for (; column < columns.size(); column++) {
      if (term < terms.size()
          && terms.get(term).path().isField(columns.get(column).name())
          && terms.get(term).descending() == descending) {
        term = nextOpenTerm(term + 1);
        sortedTerms = term;
        ordering = column + 1;
      } else if (onlyKeyOf(column) == null) {
        break;
      }
    }
    sorted = column == columns.size() && term == terms.size() && descending == order.reversesTies();
  }

  /** Returns whether it leaves out rows, or else gives them in some of the order. */
  boolean isUseful() {
    return decided > 0 || sortedTerms > 0;
  }

  /** Returns whether this is the lookup of one value of a unique index. */
  boolean isLookup() {
    Tuple start = fixed == columns.size() && index.isUnique() ? spans.getFirst().from() : null;
    return start != null && !start.hasNull();
  }

  @Override
  TreeWalk<Tuple> open() {
    Tuple after = (sorted || sortedTerms > 0) && canSeek() ? placeOfLastRow() : null;
    return new TreeWalk<>(
        selection.table(), tree, spans, descending, fixed == columns.size(), after);
  }

  /** Returns the key that the row to continue after would have, or the start of its run of ties. */
  private Tuple placeOfLastRow() {
    @Nullable Object[] parts = new Object[sorted ? columns.size() : ordering];
    for (int i = 0; i < parts.length; i++) {
      KeySet only = onlyKeyOf(i);
      parts[i] =
          only == null
              ? columns.get(i).keyIn(selection.memory(), selection.after())
              : only.start(0).key();
    }
    return sorted
        ? new Tuple(parts, selection.table().numberOf(selection.after()))
        : Tuple.place(parts, descending);
  }

  @Override
  long count() {
    return open().size();
  }

  @Override
  boolean hasRightType() {
    return super.hasRightType() || index.rows().isSubtypeOf(selection.type());
  }

  @Override
  boolean startsRight() {
    return super.startsRight() || (sorted && canSeek());
  }

  @Override
  public String toString() {
    return index.declaration().withOnDelete(OnDelete.REFUSE)
        + (descending ? " backwards" : "")
        + ": "
        + size()
        + " of "
        + Plan.rows(selection.table().byNumber().size());
  }
}
