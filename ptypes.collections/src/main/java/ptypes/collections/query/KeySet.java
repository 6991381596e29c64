package ptypes.collections.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A set of keys, null being the least. It is a rising list of cuts: the set starts at the first,
 * ends at the second, and so on, and has no end if their number is odd. Every condition that an
 * index can decide is one, and so are their unions, intersections and complements.
 */
public final class KeySet {
  /** The place just before a key, or just after it. */
  public record Cut(@Nullable Object key, boolean after) {}

  private static final Cut BOTTOM = new Cut(null, false);
  private static final Cut ABOVE_NULL = new Cut(null, true);

  private final KeyOrder order;
  private final Cut[] cuts;

  private KeySet(KeyOrder order, Cut... cuts) {
    this.order = order;
    this.cuts = cuts;
  }

  public static KeySet of(KeyOrder order, @Nullable Object key) {
    return new KeySet(order, new Cut(key, false), new Cut(key, true));
  }

  public static KeySet ofAll(KeyOrder order, List<@Nullable Object> keys) {
    List<Cut> cuts = new ArrayList<>();
    List<@Nullable Object> sorted = new ArrayList<>(keys);
    sorted.sort(order);
    for (Object key : sorted) {
      if (cuts.isEmpty() || order.compare(cuts.getLast().key, key) != 0) {
        cuts.add(new Cut(key, false));
        cuts.add(new Cut(key, true));
      }
    }
    return new KeySet(order, cuts.toArray(new Cut[0]));
  }

  /** Returns the keys between two cuts, without null. An end that is left out is open. */
  public static KeySet between(KeyOrder order, @Nullable Cut from, @Nullable Cut to) {
    Cut start = from == null ? ABOVE_NULL : from;
    if (to == null) {
      return new KeySet(order, start);
    }
    return compare(order, start, to) < 0 ? new KeySet(order, start, to) : new KeySet(order);
  }

  /** Returns the strings up to the first that has a greater character within the prefix. */
  public static KeySet startingWith(KeyOrder order, String prefix) {
    int end = prefix.length();
    while (end > 0 && prefix.charAt(end - 1) == Character.MAX_VALUE) {
      end--;
    }
    Cut to =
        end == 0
            ? null
            : new Cut(prefix.substring(0, end - 1) + (char) (prefix.charAt(end - 1) + 1), false);
    return between(order, new Cut(prefix, false), to);
  }

  private static int compare(KeyOrder order, Cut left, Cut right) {
    int byKey = order.compare(left.key, right.key);
    return byKey != 0 ? byKey : Boolean.compare(left.after, right.after);
  }

  public boolean contains(@Nullable Object key) {
    int low = 0;
    int high = cuts.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      Cut cut = cuts[middle];
      int byKey = order.compare(cut.key, key);
      if (byKey < 0 || (byKey == 0 && !cut.after)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low % 2 == 1;
  }

  /** Returns {@link #contains} for keys that are longs. One interval takes one comparison. */
  LongPredicate ofWords() {
    long[] starts = new long[intervals()];
    long[] widths = new long[starts.length];
    int count = 0;
    for (int i = 0; i < starts.length; i++) {
      Cut start = start(i);
      Cut end = end(i);
      long first = start.key instanceof Long word ? word + (start.after ? 1 : 0) : Long.MIN_VALUE;
      long last =
          end != null && end.key instanceof Long word ? word - (end.after ? 0 : 1) : Long.MAX_VALUE;
      // An interval can be empty of longs, and its ends have then crossed or wrapped.
      if (first <= last && holds(start, end, first)) {
        starts[count] = first;
        widths[count++] = last - first;
      }
    }
    if (count == 1) {
      long start = starts[0];
      long width = widths[0];
      return word -> Long.compareUnsigned(word - start, width) <= 0;
    }
    int filled = count;
    return word -> {
      int found = Arrays.binarySearch(starts, 0, filled, word);
      int at = found >= 0 ? found : ~found - 1;
      return at >= 0 && Long.compareUnsigned(word - starts[at], widths[at]) <= 0;
    };
  }

  private boolean holds(Cut start, @Nullable Cut end, Object key) {
    return (end == null ? new KeySet(order, start) : new KeySet(order, start, end)).contains(key);
  }

  public KeySet complement() {
    List<Cut> changed = new ArrayList<>(List.of(cuts));
    if (cuts.length > 0 && compare(order, cuts[0], BOTTOM) == 0) {
      changed.removeFirst();
    } else {
      changed.addFirst(BOTTOM);
    }
    return new KeySet(order, changed.toArray(new Cut[0]));
  }

  /** Returns the intersection with another set, or else the union. */
  KeySet combine(KeySet other, boolean intersect) {
    List<Cut> merged = new ArrayList<>();
    int mine = 0;
    int theirs = 0;
    while (mine < cuts.length || theirs < other.cuts.length) {
      int first =
          mine < cuts.length && theirs < other.cuts.length
              ? compare(order, cuts[mine], other.cuts[theirs])
              : Boolean.compare(mine == cuts.length, theirs == other.cuts.length);
      Cut cut = first <= 0 ? cuts[mine] : other.cuts[theirs];
      mine += first <= 0 ? 1 : 0;
      theirs += first >= 0 ? 1 : 0;
      int inside = intersect ? mine & theirs & 1 : (mine | theirs) & 1;
      if (inside != merged.size() % 2) {
        merged.add(cut);
      }
    }
    return new KeySet(order, merged.toArray(new Cut[0]));
  }

  /** Returns the number of separate stretches. */
  public int intervals() {
    return (cuts.length + 1) / 2;
  }

  public Cut start(int interval) {
    return cuts[2 * interval];
  }

  /** Returns where an interval ends, or null if it does not. */
  public @Nullable Cut end(int interval) {
    return 2 * interval + 1 < cuts.length ? cuts[2 * interval + 1] : null;
  }

  /** Returns whether each interval is one key. */
  public boolean isPoints() {
    for (int i = 0; i < cuts.length; i += 2) {
      if (i + 1 == cuts.length || order.compare(cuts[i].key, cuts[i + 1].key) != 0) {
        return false;
      }
    }
    return true;
  }

  public boolean isOneKey() {
    return cuts.length == 2 && isPoints();
  }
}
