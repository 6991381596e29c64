package ptypes.text.internal.strings;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Tests for the code points of a string: by a scan, or by a table if both it and its use are long.
 */
final class AnyOf implements IntPredicate {
  private static final int FEW = 64;

  private final String members;
  private int scans;
  private @Nullable BitSet table;

  AnyOf(String members) {
    this.members = members;
  }

  @Override
  public boolean test(int codePoint) {
    if (members.length() <= FEW || (table == null && ++scans <= FEW)) {
      return Searching.contains(members, codePoint);
    }
    if (table == null) {
      table = new BitSet();
      members.codePoints().forEach(table::set);
    }
    return table.get(codePoint);
  }
}
