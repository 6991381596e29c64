package ptypes.collections.element;

import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What all stored sets do alike, be they hash tables, trees or the nodes of a graph. */
public final class Sets {
  private Sets() {}

  public static boolean areEqual(StoredCollection<?> set, @Nullable Object other) {
    int size = set.size();
    if (!(other instanceof Set<?> that) || that.size() != size || !set.containsAll(that)) {
      return false;
    }
    // The other may hold two arrays, say, that are one and the same element here.
    Equality equality = set.equality();
    return equality.agreesWithEquals()
        || (that instanceof StoredCollection<?>
            ? that.containsAll(set)
            : set.stream().allMatch(equality.index(set.memory, that, set)));
  }

  public static int hashCodeOf(StoredCollection<?> set) {
    Equality equality = set.equality();
    int sum = 0;
    for (Object element : set) {
      sum += equality.hashCodeOf(element);
    }
    return sum;
  }

  /** Goes through the smaller of the two, where that makes no difference to the result. */
  public static boolean removeAll(StoredCollection<?> set, Collection<?> other) {
    set.memory.checkWritable();
    if (other.size() > set.size() && isSetWithRule(other, set.equality())) {
      return set.removeMatches(other::contains);
    }
    // Look all up first: one may be refused, and the other may be a view of this very set.
    Object[] present = other.stream().sequential().filter(set::contains).toArray();
    Bulk.run(
        set.memory,
        _ -> {
          for (Object element : present) {
            set.remove(element);
          }
        });
    return present.length > 0;
  }

  /** A set of any other class may go by identity, or hide an order behind a wrapper. */
  private static boolean isSetWithRule(Collection<?> other, Equality rule) {
    return other instanceof StoredCollection<?> stored
        ? other instanceof Set<?> && stored.equality().equals(rule)
        : other instanceof HashSet<?> && rule.agreesWithEquals();
  }
}
