package ptypes.sql.table;

import java.util.Set;
import java.util.TreeSet;

/** Hands out names that differ in more than letter case, which SQL ignores. */
final class UniqueNames {
  private final Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

  boolean has(String name) {
    return taken.contains(name);
  }

  /** Returns {@code wanted}, with the lowest number from 2 on if it is taken. */
  String take(String wanted) {
    String name = wanted;
    for (int number = 2; !taken.add(name); number++) {
      name = wanted + "_" + number;
    }
    return name;
  }
}
