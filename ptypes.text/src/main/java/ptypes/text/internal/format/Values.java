package ptypes.text.internal.format;

import java.lang.reflect.Array;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import ptypes.text.internal.strings.Quoting;

/** Writes a Java value as Python writes its counterpart. */
public final class Values {
  /** The containers being written, so that one that holds itself comes to an end. */
  private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

  private Values() {}

  /** Python's {@code str}. */
  public static String str(@Nullable Object value) {
    return value != null && isText(value) ? value.toString() : repr(value);
  }

  /** Python's {@code repr}. */
  static String repr(@Nullable Object value) {
    return value != null && isContainer(value) ? new Values().nested(value) : scalar(value);
  }

  static boolean isText(Object value) {
    return value instanceof CharSequence || value instanceof Character;
  }

  private static boolean isContainer(Object value) {
    return value instanceof List<?>
        || value instanceof Set<?>
        || value instanceof Map<?, ?>
        || value.getClass().isArray();
  }

  private static String scalar(@Nullable Object value) {
    if (value == null) {
      return "None";
    } else if (value instanceof Boolean flag) {
      return flag ? "True" : "False";
    } else if (value instanceof Double number) {
      return Floats.repr(number.doubleValue());
    } else if (value instanceof Float number) {
      return Floats.repr(number.floatValue());
    }
    return isText(value) ? Quoting.quote(value.toString()) : String.valueOf(value);
  }

  private String nested(@Nullable Object value) {
    if (value == null || !isContainer(value)) {
      return scalar(value);
    }
    if (value instanceof Set<?> set && set.isEmpty()) {
      return "set()";
    }
    StringJoiner out =
        value instanceof Set<?> || value instanceof Map<?, ?>
            ? new StringJoiner(", ", "{", "}")
            : new StringJoiner(", ", "[", "]");
    if (!open.add(value)) {
      return out.add("...").toString();
    }
    if (value instanceof Map<?, ?> map) {
      map.forEach((key, item) -> out.add(nested(key) + ": " + nested(item)));
    } else if (value instanceof Iterable<?> items) {
      items.forEach(item -> out.add(nested(item)));
    } else {
      for (int i = 0; i < Array.getLength(value); i++) {
        out.add(nested(Array.get(value, i)));
      }
    }
    open.remove(value);
    return out.toString();
  }
}
