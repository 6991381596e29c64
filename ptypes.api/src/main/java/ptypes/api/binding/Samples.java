package ptypes.api.binding;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.api.scan.JavaTypes;

/**
 * The values in the fields of a {@link Recorder}'s stand-ins: odd ones, which computing changes.
 */
final class Samples {
  private static final ZonedDateTime MOMENT =
      ZonedDateTime.of(2003, 8, 13, 7, 17, 37, 987_654_321, ZoneOffset.ofHoursMinutes(5, 45));

  /** Which value of a type. */
  enum Kind {
    USUAL,

    /** The negative of the usual number, and null for all else. */
    OPPOSITE,

    /** The last constant of an enum or case of a sealed interface, and the usual for all else. */
    LAST
  }

  private Samples() {}

  /** Returns null where no value can be made up, as for a plug-in's type. */
  static @Nullable Object of(Bindings bindings, Type type, Kind kind) {
    int sign = kind == Kind.OPPOSITE ? -1 : 1;
    if (sign < 0 && !type.isPrimitive()) {
      return null;
    }
    if (!bindings.schema().isBuiltin(type)) {
      return ofDefined(bindings, type, kind);
    }
    return switch (type.boxed().name()) {
      case "Boolean" -> (Object) (sign > 0);
      case "Byte" -> (Object) (byte) (sign * 113);
      case "Short" -> (Object) (short) (sign * 31_013);
      case "Character" -> (Object) (sign > 0 ? 'q' : 'Ж');
      case "Integer" -> (Object) (sign * 2_017_654_321);
      case "Long" -> (Object) (sign * 9_017_654_321_987_654_321L);
      case "Float" -> (Object) (sign * 70_123.45f);
      case "Double" -> (Object) (sign * 9_017_654_321.987_654);
      case "String" -> " Stand-In für 1 Text\n";
      case "Instant" -> Instant.ofEpochSecond(1_017_654_321, 987_654_321);
      case "LocalDate" -> LocalDate.of(2003, 8, 13);
      case "UUID" -> new UUID(113, -7);
      case "BigDecimal" -> new BigDecimal("-9017654321.98765432100");
      case "BigInteger" -> new BigInteger("-901765432198765432113");
      case "LocalTime" -> MOMENT.toLocalTime();
      case "LocalDateTime" -> MOMENT.toLocalDateTime();
      case "OffsetDateTime" -> MOMENT.toOffsetDateTime();
      case "ZonedDateTime" -> MOMENT;
      case "Duration" -> Duration.ofSeconds(-1_017_654, 987_654_321);
      case "Period" -> Period.of(-7, 113, 13);
      case "Year" -> Year.from(MOMENT);
      case "YearMonth" -> YearMonth.from(MOMENT);
      case "URI" -> URI.create("stand-in://a/../b?c#d");
      case "List" -> new ArrayList<>();
      case "Set" -> new HashSet<>();
      case "Map" -> new HashMap<>();
      default -> Array.newInstance(bindings.codec(type).javaType().componentType(), 3);
    };
  }

  private static @Nullable Object ofDefined(Bindings bindings, Type type, Kind kind) {
    return switch (bindings.schema().find(type)) {
      case Definition.OfEnum enumeration -> constant(bindings, enumeration, kind);
      case Definition.OfRecord sealed when bindings.schema().isSealed(sealed.name()) ->
          anyCase(bindings, sealed, kind);
      case Definition.OfRecord record -> instance(bindings, record);
      case null, default -> null;
    };
  }

  private static @Nullable Object constant(
      Bindings bindings, Definition.OfEnum enumeration, Kind kind) {
    JavaTypes.JavaEnum known = bindings.java.enums().get(enumeration.name());
    for (String name : inTurn(enumeration.constants(), kind)) {
      Object constant = known == null ? name : known.constants().get(name);
      if (constant != null) {
        return constant;
      }
    }
    return null;
  }

  private static @Nullable Object anyCase(
      Bindings bindings, Definition.OfRecord sealed, Kind kind) {
    for (Field each : inTurn(sealed.components(), kind)) {
      Object value = ofDefined(bindings, each.type(), kind);
      if (value != null) {
        return bindings.java.isDynamic() ? Map.of(each.name(), value) : value;
      }
    }
    return null;
  }

  private static <T> List<T> inTurn(List<T> choices, Kind kind) {
    return kind == Kind.LAST ? choices.reversed() : choices;
  }

  private static @Nullable Object instance(Bindings bindings, Definition.OfRecord record) {
    List<Field> components = record.components();
    @Nullable Object[] parts = new Object[components.size()];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = component(bindings, components.get(i).type());
    }
    List<String> names = components.stream().map(Field::name).toList();
    try {
      return bindings.formOf(Type.of(record.name()), names).join(parts);
    } catch (RuntimeException | AssertionError refusedByItsConstructor) {
      return null;
    }
  }

  /** A constructor checks what it is given, so these are tame. */
  private static @Nullable Object component(Bindings bindings, Type type) {
    return switch (type.boxed().name()) {
      case "Byte" -> (Object) (byte) 1;
      case "Short" -> (Object) (short) 1;
      case "Integer" -> (Object) 1;
      case "Long" -> (Object) 1L;
      case "Float" -> (Object) 1f;
      case "Double" -> (Object) 1d;
      case "String" -> "A";
      case "BigDecimal" -> BigDecimal.ONE;
      // A case may hold its own sealed interface, without end.
      default -> bindings.schema().isSealed(type.name()) ? null : of(bindings, type, Kind.USUAL);
    };
  }
}
