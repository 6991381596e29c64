package ptypes.sql.syntax;

import java.util.Collection;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * The names that a store gives a meaning, in any letter case.
 *
 * @param soleFields for each array whose rows have one field, the name of that
 */
public record Vocabulary(Set<String> tables, Set<String> columns, Map<String, String> soleFields) {
  public static Vocabulary of(
      Collection<String> tables, Collection<String> columns, Map<String, String> soleFields) {
    Map<String, String> sole = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    sole.putAll(soleFields);
    return new Vocabulary(inAnyCase(tables), inAnyCase(columns), sole);
  }

  static Set<String> inAnyCase(Collection<String> names) {
    Set<String> set = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    set.addAll(names);
    return set;
  }
}
