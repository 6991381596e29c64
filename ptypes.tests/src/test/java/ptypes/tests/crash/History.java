package ptypes.tests.crash;

import java.util.ArrayList;
import java.util.List;
import ptypes.api.WriteTransaction;

/**
 * The one sequence of changes that a shop goes through, whichever threads or processes commit them.
 * Each transaction finds the next change in the shop itself, so a change's number tells the whole
 * contents.
 */
final class History {
  private static final long SEEDS_PER_HISTORY = 1_000_000;

  private final long origin;
  private final ModelShop model = new ModelShop();
  private final List<Object> contents = new ArrayList<>(List.of(model.contents()));

  History(long seed) {
    origin = seed * SEEDS_PER_HISTORY;
  }

  /** Returns how many changes a shop has had. */
  int lengthIn(Shop shop) {
    return Math.toIntExact(Math.max(0, shop.lastChange() - origin));
  }

  /** Makes the next change, and returns its number. */
  int advance(WriteTransaction<Shop> tx) {
    int number = lengthIn(tx.root()) + 1;
    Shop.change(tx, origin + number);
    return number;
  }

  synchronized Object contentsAfter(int changes) {
    while (contents.size() <= changes) {
      model.change(origin + contents.size());
      contents.add(model.contents());
    }
    return contents.get(changes);
  }

  /** Reads all of a shop, and returns how many changes it has had if it holds just those. */
  int verify(Shop shop) {
    int changes = lengthIn(shop);
    if (!shop.contents().equals(contentsAfter(changes))) {
      throw new AssertionError("After " + changes + " changes, a shop holds " + shop.contents());
    }
    return changes;
  }
}
