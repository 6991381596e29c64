package ptypes.cli.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import ptypes.api.Type;

/** Turns the values of the built-in types into text and back, and refuses to round or cut. */
public final class Scalars {
  /** The built-in types that a text can spell, with each primitive under the name of its box. */
  public static final List<String> NAMES =
      List.of(
          "String",
          "Boolean",
          "Byte",
          "Short",
          "Integer",
          "Long",
          "Float",
          "Double",
          "BigDecimal",
          "Character",
          "LocalDate",
          "Instant",
          "UUID",
          "byte[]",
          "BigInteger",
          "LocalTime",
          "LocalDateTime",
          "OffsetDateTime",
          "ZonedDateTime",
          "Duration",
          "Period",
          "Year",
          "YearMonth",
          "URI");

  private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

  private Scalars() {}

  public static boolean isBuiltIn(Type type) {
    return NAMES.contains(type.boxed().name());
  }

  /** Returns a parser for a built-in type, which throws {@link Misfit}. */
  public static Function<String, Object> parser(Type type, Notation notation) {
    Function<String, Object> parser = plainParser(type, notation);
    return notation.converts() ? inOneUnit(parser) : parser;
  }

  /** Returns whether a text is how JSON and this command spell NaN or an infinity. */
  public static boolean isNotFinite(String text) {
    return !text.isEmpty() && text.charAt(text.length() - 1) > '9' && NOT_FINITE.contains(text);
  }

  /** Dollars and euros must not end up as numbers that look alike. */
  private static Function<String, Object> inOneUnit(Function<String, Object> parser) {
    List<String> unit = new ArrayList<>(1);
    return text -> {
      Object value = parser.apply(text);
      Amount amount = value instanceof Number ? Amount.parse(text.strip()) : null;
      if (amount != null && !amount.unit().isEmpty()) {
        if (unit.isEmpty()) {
          unit.add(amount.unit());
        } else if (!unit.contains(amount.unit())) {
          throw new Misfit("is not in " + unit.getFirst() + ", as the values before it are");
        }
      }
      return value;
    };
  }

  private static Function<String, Object> plainParser(Type type, Notation notation) {
    return switch (type.boxed().name()) {
      case "String" -> text -> text;
      case "Character" -> Scalars::character;
      case "Boolean" -> text -> notation.truth(text.strip());
      case "Byte" -> text -> (byte) integer(text, notation, Byte.SIZE);
      case "Short" -> text -> (short) integer(text, notation, Short.SIZE);
      case "Integer" -> text -> (int) integer(text, notation, Integer.SIZE);
      case "Long" -> text -> integer(text, notation, Long.SIZE);
      case "Float" -> text -> single(real(text.strip(), notation));
      case "Double" -> text -> real(text.strip(), notation);
      case "BigDecimal" -> text -> notation.numeral(text.strip()).decimal();
      case "BigInteger" -> text -> wholeNumber(notation.numeral(text.strip()).decimal());
      case "LocalDate" -> moment(notation, LocalDate.class, LocalDate::parse, "a date");
      case "LocalTime" ->
          moment(notation, LocalTime.class, LocalTime::parse, "a time of day such as 12:30:00");
      case "LocalDateTime" ->
          moment(
              notation,
              LocalDateTime.class,
              LocalDateTime::parse,
              "a time such as 2025-04-03T12:00:00");
      case "OffsetDateTime" ->
          moment(
              notation,
              OffsetDateTime.class,
              OffsetDateTime::parse,
              "a time such as 2025-04-03T12:00+02:00");
      case "Instant" ->
          moment(
                  notation,
                  OffsetDateTime.class,
                  Instant::parse,
                  "a time such as 2025-04-03T12:00:00Z")
              .andThen(time -> Instant.from((TemporalAccessor) time));
      case "ZonedDateTime" ->
          iso(ZonedDateTime::parse, "a time such as 2025-04-03T12:00+02:00[Europe/Paris]");
      case "Duration" -> iso(Duration::parse, "a duration such as PT1H30M");
      case "Period" -> iso(Period::parse, "a period such as P1Y2M3D");
      case "Year" -> iso(text -> Year.of(Integer.parseInt(text)), "a year");
      case "YearMonth" -> iso(Scalars::month, "a month such as 2025-04");
      case "URI" -> iso(URI::create, "a URI");
      case "UUID" -> text -> uuid(text.strip());
      case "byte[]" -> text -> bytes(text.strip());
      default -> throw new IllegalArgumentException(type + " is not built in");
    };
  }

  /** Returns the text of any value that has no parts. That of a plug-in's is its own. */
  public static String text(Object value) {
    return switch (value) {
      case String text -> text;
      case byte[] bytes -> Base64.getEncoder().encodeToString(bytes);
      case Double _, Float _ -> withoutNeedlessExponent(value.toString());
      case BigDecimal number when number.scale() >= 0 && number.scale() <= Numeral.MAX_LENGTH ->
          number.toPlainString();
      default -> value.toString();
    };
  }

  /** Returns whether the {@link #text} of a value is a number to JSON and to a spreadsheet. */
  public static boolean isNumber(Object value) {
    return switch (value) {
      case Long _, Integer _, Short _, Byte _, BigDecimal _, BigInteger _ -> true;
      case Double number -> Double.isFinite(number);
      case Float number -> Float.isFinite(number);
      default -> false;
    };
  }

  /** Java turns to exponents at ten million, where people and JavaScript do not. */
  private static String withoutNeedlessExponent(String number) {
    int mark = number.indexOf('E');
    int exponent = mark < 0 ? 0 : Integer.parseInt(number, mark + 1, number.length(), 10);
    if (mark < 0 || exponent < -7 || exponent > 15) {
      return number;
    }
    BigDecimal plain = new BigDecimal(number).stripTrailingZeros();
    return plain.setScale(Math.max(1, plain.scale())).toPlainString();
  }

  private static long integer(String text, Notation notation, int bits) {
    Numeral numeral = notation.numeral(text.strip());
    try {
      long value =
          numeral.fitsLong() ? Long.parseLong(numeral.plain()) : numeral.decimal().longValueExact();
      if (value >> (bits - 1) == value >> (Long.SIZE - 1)) {
        return value;
      }
    } catch (ArithmeticException _) {
      // Refused below.
    }
    throw new Misfit("is not a whole number of " + bits + " bits");
  }

  private static double real(String text, Notation notation) {
    if (isNotFinite(text)) {
      return Double.parseDouble(text);
    }
    Numeral numeral = notation.numeral(text);
    if (!numeral.fitsDouble()) {
      throw new Misfit("would be rounded");
    }
    return Double.parseDouble(numeral.plain());
  }

  private static float single(double value) {
    float nearest = (float) value;
    if (Double.compare(Double.parseDouble(Float.toString(nearest)), value) != 0
        && nearest != value) {
      throw new Misfit("would be rounded");
    }
    return nearest;
  }

  private static char character(String text) {
    if (text.length() != 1) {
      throw new Misfit("is not one character");
    }
    return text.charAt(0);
  }

  private static BigInteger wholeNumber(BigDecimal number) {
    BigDecimal shortest = number.stripTrailingZeros();
    if (shortest.scale() > 0) {
      throw new Misfit("is not a whole number");
    } else if (shortest.scale() < -Numeral.MAX_LENGTH) {
      throw new Misfit("has too many digits");
    }
    return shortest.toBigInteger();
  }

  /** A year of over four digits is printed without the plus sign that the parser asks for. */
  private static YearMonth month(String text) {
    return YearMonth.parse(text.matches("\\d{5,}-\\d\\d") ? "+" + text : text);
  }

  /** Reads what people write, and leaves the far ends of ISO 8601 to the JDK's parser. */
  private static Function<String, Object> moment(
      Notation notation,
      Class<? extends Temporal> kind,
      Function<String, Object> strict,
      String expected) {
    Function<String, Object> iso = iso(strict, expected);
    return text -> {
      Temporal value = notation.moment(text.strip(), kind);
      return value != null ? value : iso.apply(text);
    };
  }

  private static Function<String, Object> iso(Function<String, Object> parser, String expected) {
    return text -> {
      try {
        return parser.apply(text.strip());
      } catch (DateTimeException | IllegalArgumentException _) {
        throw new Misfit("is not " + expected);
      }
    };
  }

  private static UUID uuid(String text) {
    try {
      UUID uuid = UUID.fromString(text);
      if (uuid.toString().equalsIgnoreCase(text)) {
        return uuid;
      }
    } catch (IllegalArgumentException _) {
      // Refused below.
    }
    throw new Misfit("is not a UUID");
  }

  private static byte[] bytes(String text) {
    try {
      return Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException _) {
      throw new Misfit("is not Base64");
    }
  }
}
