package ptypes.cli.load;

import java.util.ArrayList;
import java.util.Collection;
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

  /** Sets all of the fields or, if a unique index refuses their values, none. */
  public static void setAll(DynamicStructure structure, Map<String, @Nullable Object> values) {
    Map<String, @Nullable Object> before = new HashMap<>();
    List<String> changed = new ArrayList<>();
    try {
      values.forEach(
          (field, value) -> {
            before.put(field, structure.get(field));
            if (!Objects.deepEquals(before.get(field), value)) {
              set(structure, field, value);
              changed.add(field);
            }
          });
    } catch (IllegalArgumentException e) {
      changed.reversed().forEach(field -> structure.set(field, before.get(field)));
      throw e;
    }
  }
}
