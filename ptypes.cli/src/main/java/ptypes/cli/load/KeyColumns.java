package ptypes.cli.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;

/** Finds the fields that repeat a dict's keys. A store does not record which column was the key. */
public final class KeyColumns {
  private static final int SAMPLE = 100;

  private KeyColumns() {}

  /** Goes by some of the entries. An empty dict has none. */
  public static List<String> likely(Map<?, ?> dict) {
    return of(dict, SAMPLE);
  }

  /** Goes by all of the entries. */
  public static List<String> certain(Map<?, ?> dict) {
    return of(dict, Long.MAX_VALUE);
  }

  /** Returns the fields of one value that repeat its key. */
  public static List<String> inEntry(Object key, @Nullable Object value) {
    List<String> holders = new ArrayList<>();
    if (value instanceof DynamicStructure row) {
      for (Field field : row.fields()) {
        if (field.type().parameters().isEmpty() && Objects.deepEquals(key, row.get(field.name()))) {
          holders.add(field.name());
        }
      }
    }
    return holders;
  }

  private static List<String> of(Map<?, ?> dict, long entries) {
    return dict.entrySet().stream()
        .limit(entries)
        .map(entry -> inEntry(entry.getKey(), entry.getValue()))
        .reduce((some, others) -> some.stream().filter(others::contains).toList())
        .orElse(List.of());
  }
}
