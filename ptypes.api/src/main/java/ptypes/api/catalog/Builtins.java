package ptypes.api.catalog;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;

/** The types that every store knows, each by the simple name of its class. */
public final class Builtins {
  private static final List<Class<?>> CLASSES =
      List.of(
          boolean.class,
          byte.class,
          short.class,
          char.class,
          int.class,
          long.class,
          float.class,
          double.class,
          Boolean.class,
          Byte.class,
          Short.class,
          Character.class,
          Integer.class,
          Long.class,
          Float.class,
          Double.class,
          String.class,
          byte[].class,
          Instant.class,
          LocalDate.class,
          UUID.class,
          BigDecimal.class);

  private Builtins() {}

  public static boolean contains(Class<?> javaType) {
    return CLASSES.contains(javaType);
  }

  public static boolean contains(String name) {
    for (Class<?> builtin : CLASSES) {
      if (builtin.getSimpleName().equals(name)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether {@code to} is another type that holds every value of {@code from} exactly. */
  public static boolean widens(Type from, Type to) {
    if (from.equals(to) || (to.isPrimitive() && !from.isPrimitive())) {
      return false;
    }
    String wide = to.boxed().name();
    return from.boxed().equals(to.boxed()) || widerBoxes(from.boxed().name()).contains(wide);
  }

  private static List<String> widerBoxes(String box) {
    return switch (box) {
      case "Byte" -> List.of("Short", "Integer", "Long", "Float", "Double");
      case "Short" -> List.of("Integer", "Long", "Float", "Double");
      case "Integer" -> List.of("Long", "Double");
      case "Float" -> List.of("Double");
      default -> List.of();
    };
  }

  /** Returns a number as the wider box {@code to}, and anything else as it is. */
  public static @Nullable Object widen(@Nullable Object value, Type to) {
    String box = to.boxed().name();
    if (!(value instanceof Number number)
        || !widerBoxes(number.getClass().getSimpleName()).contains(box)) {
      return value;
    }
    return switch (box) {
      case "Short" -> (Object) number.shortValue();
      case "Integer" -> (Object) number.intValue();
      case "Long" -> (Object) number.longValue();
      case "Float" -> (Object) number.floatValue();
      default -> (Object) number.doubleValue();
    };
  }
}
