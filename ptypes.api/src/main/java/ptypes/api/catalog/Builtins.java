package ptypes.api.catalog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;

/**
 * The list of built-in types, each stored under the simple name of its class. It spells the classes
 * out, so that a program loads only those that it uses.
 */
public final class Builtins {
  /** Those of format 1, whose names nothing else can have. */
  private static final List<String> RESERVED =
      List.of(
          "boolean",
          "byte",
          "short",
          "char",
          "int",
          "long",
          "float",
          "double",
          "java.lang.Boolean",
          "java.lang.Byte",
          "java.lang.Short",
          "java.lang.Character",
          "java.lang.Integer",
          "java.lang.Long",
          "java.lang.Float",
          "java.lang.Double",
          "java.lang.String",
          "byte[]",
          "java.time.Instant",
          "java.time.LocalDate",
          "java.util.UUID",
          "java.math.BigDecimal");

  /** Those of format 2. Programs and plug-ins had these names first, so they yield to both. */
  private static final List<String> YIELDING =
      List.of(
          "java.math.BigInteger",
          "java.time.LocalTime",
          "java.time.LocalDateTime",
          "java.time.OffsetDateTime",
          "java.time.ZonedDateTime",
          "java.time.Duration",
          "java.time.Period",
          "java.time.Year",
          "java.time.YearMonth",
          "java.net.URI",
          "boolean[]",
          "short[]",
          "char[]",
          "int[]",
          "long[]",
          "float[]",
          "double[]",
          "java.util.List",
          "java.util.Set",
          "java.util.Map");

  private static final Map<String, String> CLASS_NAMES = new HashMap<>();

  static {
    for (List<String> classes : List.of(RESERVED, YIELDING)) {
      for (String name : classes) {
        CLASS_NAMES.put(name.substring(name.lastIndexOf('.') + 1), name);
      }
    }
  }

  private Builtins() {}

  public static Set<String> names() {
    return Set.copyOf(CLASS_NAMES.keySet());
  }

  public static boolean contains(Class<?> javaType) {
    return javaType.getTypeName().equals(CLASS_NAMES.get(javaType.getSimpleName()));
  }

  /** Returns whether a name means a built-in type in every store. */
  public static boolean isReserved(String name) {
    String className = CLASS_NAMES.get(name);
    return className != null && RESERVED.contains(className);
  }

  /** Returns whether a type is spelled as a built-in one, which a store may mean by it. */
  static boolean spells(Type type) {
    return CLASS_NAMES.containsKey(type.name())
        && type.parameters().size() == parameterCount(type.name())
        && type.orderField().isEmpty();
  }

  private static int parameterCount(String name) {
    return switch (name) {
      case "List", "Set" -> 1;
      case "Map" -> 2;
      default -> 0;
    };
  }

  /** Returns whether a built-in name is that of a collection, which only a record can hold. */
  public static boolean isCollection(String name) {
    return parameterCount(name) > 0;
  }

  public static Class<?> classOf(String name) {
    String className = Objects.requireNonNull(CLASS_NAMES.get(name), name);
    if (className.endsWith("[]")) {
      return classOf(name.substring(0, name.length() - 2)).arrayType();
    }
    Class<?> primitive = Class.forPrimitiveName(className);
    return primitive != null ? primitive : Class.forName(Object.class.getModule(), className);
  }

  /** Lists them for a message. */
  public static String describe() {
    StringJoiner names = new StringJoiner(", ", "a primitive, its box or an array of it, ", "");
    for (String name : Stream.concat(RESERVED.stream(), YIELDING.stream()).toList()) {
      String simple = name.substring(name.lastIndexOf('.') + 1);
      if (simple.equals("String") || (name.matches("java\\.(?!lang).*") && !isCollection(simple))) {
        names.add(simple);
      }
    }
    return names.toString();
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
