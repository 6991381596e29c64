package ptypes.collections.element;

import java.util.Collection;
import java.util.Set;
import java.util.SortedSet;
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
    if (other instanceof Set<?>
        && other.size() > set.size()
        && set.equality().agreesWithEquals()
        && !(other instanceof SortedSet<?> sorted && sorted.comparator() != null)) {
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
}
