package ptypes.sql.syntax;

import java.util.Collection;
import java.util.Set;
import java.util.TreeSet;

/** The names that a store gives a meaning, in any letter case. */
public record Vocabulary(Set<String> tables, Set<String> columns) {
  public static Vocabulary of(Collection<String> tables, Collection<String> columns) {
    return new Vocabulary(inAnyCase(tables), inAnyCase(columns));
  }

  static Set<String> inAnyCase(Collection<String> names) {
    Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    set.addAll(names);
    return set;
  }
}
