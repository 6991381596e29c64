package ptypes.cli.load;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.spi.Container;
import ptypes.collections.Table;

/** Changes the fields of structures that are stored already. */
public final class Fields {
  private Fields() {}

  /** Sets a field. Null gives one that holds a collection an empty one. */
  public static void set(DynamicStructure structure, String field, @Nullable Object value) {
    Object old = structure.get(field);
    if (old instanceof Table<?> table) {
      table.clear(); // Or its rows would stay in it, and those that refer to them have no say.
    }
    if (value != null || !(old instanceof Container)) {
      structure.set(field, value);
    } else if (old instanceof Collection<?> || old instanceof Map<?, ?>) {
      structure.set(field, old instanceof Map<?, ?> ? Map.of() : List.of());
    } else {
      throw new IllegalArgumentException("only a program can empty a container of that kind");
    }
  }

  /**
   * Sets all of the fields or, if a unique index refuses their values, none. A compound index sees
   * each step, so a field that it refuses is tried again after the others.
   */
  public static void setAll(DynamicStructure structure, Map<String, @Nullable Object> values) {
    Map<String, @Nullable Object> before = new HashMap<>();
    values.keySet().forEach(field -> before.put(field, structure.get(field)));
    Deque<String> waiting = new ArrayDeque<>(values.keySet());
    waiting.removeIf(field -> Objects.deepEquals(before.get(field), values.get(field)));
    List<String> changed = new ArrayList<>();
    for (int refusals = 0; !waiting.isEmpty(); ) {
      String field = waiting.remove();
      try {
        set(structure, field, values.get(field));
        changed.add(field);
        refusals = 0;
      } catch (IllegalArgumentException e) {
        waiting.add(field);
        if (++refusals == waiting.size()) {
          changed.reversed().forEach(undone -> structure.set(undone, before.get(undone)));
          throw e;
        }
      }
    }
  }
}
