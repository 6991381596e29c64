package ptypes.cli.export;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** A set of ids, at a bit each where they lie close together, as those of a store do. */
public final class IdSet {
  private static final int PAGE_SIZE = 1 << 13;

  private final Map<Long, BitSet> pages = new HashMap<>();

  /** Returns whether the id was absent. */
  public boolean add(long id) {
    BitSet page = pages.computeIfAbsent(id / PAGE_SIZE, _ -> new BitSet(PAGE_SIZE));
    boolean absent = !page.get(bit(id));
    page.set(bit(id));
    return absent;
  }

  boolean contains(long id) {
    BitSet page = pages.isEmpty() ? null : pages.get(id / PAGE_SIZE);
    return page != null && page.get(bit(id));
  }

  boolean isEmpty() {
    return pages.isEmpty();
  }

  private static int bit(long id) {
    return (int) (id % PAGE_SIZE);
  }
}
