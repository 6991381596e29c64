package ptypes.api.codec;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a record looks to a program. Components are in the file's order. */
public interface RecordForm {
  Class<?> javaType();

  /** Returns the components, or null if {@code value} is not of this form. */
  @Nullable Object @Nullable [] split(@Nullable Object value);

  Object join(@Nullable Object[] components);

  /** A record as a map from component names to values. A name that is left out means null. */
  record OfMap(List<String> names) implements RecordForm {
    @Override
    public Class<?> javaType() {
      return Map.class;
    }

    @Override
    public @Nullable Object @Nullable [] split(@Nullable Object value) {
      if (!(value instanceof Map<?, ?> map)) {
        return null;
      }
      @Nullable Object[] components = new Object[names.size()];
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        int index = entry.getKey() instanceof String name ? names.indexOf(name) : -1;
        if (index < 0) {
          return null;
        }
        components[index] = entry.getValue();
      }
      return components;
    }

    @Override
    public Object join(@Nullable Object[] components) {
      Map<String, @Nullable Object> map = new LinkedHashMap<>();
      for (int i = 0; i < components.length; i++) {
        map.put(names.get(i), components[i]);
      }
      return Collections.unmodifiableMap(map);
    }
  }
}
