package ptypes.api.catalog;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import ptypes.api.SchemaException;

/** Tells all that is wrong with a schema in one exception, which suppresses one for each. */
public final class Mistakes {
  private Mistakes() {}

  /** Takes at least one exception, and also those that this has returned. */
  public static SchemaException join(List<SchemaException> found) {
    // Sorted, since reflection lists methods in any order. Several places may meet one mistake.
    Map<String, SchemaException> distinct = new TreeMap<>();
    for (SchemaException mistake : found) {
      Throwable[] parts = mistake.getSuppressed();
      for (Throwable part : parts.length == 0 ? new Throwable[] {mistake} : parts) {
        distinct.putIfAbsent(String.valueOf(part.getMessage()), (SchemaException) part);
      }
    }
    if (distinct.size() == 1) {
      return distinct.values().iterator().next();
    }
    SchemaException all =
        new SchemaException(
            "The types have %d mistakes:\n  %s"
                .formatted(distinct.size(), String.join("\n  ", distinct.keySet())));
    distinct.values().forEach(all::addSuppressed);
    return all;
  }
}
