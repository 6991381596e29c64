package ptypes.cli.value;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a column writes its numbers and dates.
 *
 * @param decimalMark null if unknown; a number that it would matter to is then refused
 * @param dateOrder null if unknown; a date that it would matter to is then refused
 * @param codesAreNumbers whether {@code 007} may be read as 7
 * @param converts whether {@code yes}, {@code 12%}, {@code 1/25/99} and their like may be read
 */
public record Notation(
    @Nullable DecimalMark decimalMark,
    @Nullable DateOrder dateOrder,
    boolean codesAreNumbers,
    boolean converts) {
  /** The notation of JSON, and of what the command prints. */
  public static final Notation PLAIN = new Notation(DecimalMark.POINT, null, true);

  private static final String ON_REQUEST = "; name the column in --type to allow it";

  public Notation(
      @Nullable DecimalMark decimalMark, @Nullable DateOrder dateOrder, boolean codesAreNumbers) {
    this(decimalMark, dateOrder, codesAreNumbers, false);
  }

  /** Returns the notation of a column whose type the user has named. */
  public Notation onRequest() {
    return new Notation(decimalMark, dateOrder, true, true);
  }

  /** Returns the notation of this column's JSON numbers, which no local custom applies to. */
  public Notation ofJson() {
    return new Notation(DecimalMark.POINT, null, true, converts);
  }

  /** Returns what a word such as {@code yes} or {@code off} says, or null if it is none. */
  public static @Nullable Boolean answer(String word) {
    return switch (word.toLowerCase(Locale.ROOT)) {
      case "true", "t", "yes", "y", "on", "1" -> true;
      case "false", "f", "no", "n", "off", "0" -> false;
      default -> null;
    };
  }

  boolean truth(String text) {
    if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
      return text.length() == "true".length();
    }
    Boolean answer = answer(text);
    if (answer == null || !converts) {
      throw new Misfit("is neither true nor false" + (answer == null ? "" : ON_REQUEST));
    }
    return answer;
  }

  Numeral numeral(String text) {
    Numeral numeral = Numeral.parse(text, requireNonNullElse(decimalMark, DecimalMark.POINT));
    if (decimalMark == null) {
      Numeral other = Numeral.parse(text, DecimalMark.COMMA);
      if (other != null && !other.equals(numeral)) {
        throw new Misfit("is ambiguous; decide with --decimal point or --decimal comma");
      }
    }
    if (numeral == null) {
      return amount(text);
    }
    if (numeral.looksLikeCode() && !codesAreNumbers) {
      throw new Misfit("would lose its spelling as a number" + ON_REQUEST);
    }
    return numeral;
  }

  private Numeral amount(String text) {
    Amount amount = Amount.parse(text);
    if (amount == null || !converts) {
      throw new Misfit(
          amount == null ? "is not a number" : "would lose its spelling as a number" + ON_REQUEST);
    }
    Numeral number = numeral(amount.number());
    if (!amount.isPercent()) {
      return number;
    }
    Numeral share =
        Numeral.parse(number.decimal().movePointLeft(2).toPlainString(), DecimalMark.POINT);
    if (share == null) {
      throw new Misfit("has too many digits");
    }
    return share;
  }

  /**
   * Returns the date or time of one class that a text spells, or null if it spells none.
   *
   * @param kind one of the classes that a {@link Moment} has
   */
  <T extends Temporal> @Nullable T moment(String text, Class<T> kind) {
    Moment moment = Moment.parse(text, requireNonNullElse(dateOrder, DateOrder.DMY));
    if (dateOrder == null && Numeral.afterDigits(text, 0) <= 2) {
      Moment other = Moment.parse(text, DateOrder.MDY);
      if (moment != null && other != null && !moment.equals(other)) {
        throw new Misfit("is ambiguous; decide with --dates dmy or --dates mdy");
      }
      moment = moment == null ? other : moment;
    }
    Temporal written = moment == null ? LooseDates.ofNumber(text) : moment.value();
    boolean usual = moment != null && !moment.isLoose() && kind.isInstance(written);
    Temporal value =
        written instanceof LocalDate day && kind != LocalDate.class ? day.atStartOfDay() : written;
    if (kind.isInstance(value) && !usual && !converts) {
      throw new Misfit(
          "is not in a form that is sure to be a " + kind.getSimpleName() + ON_REQUEST);
    }
    return kind.isInstance(value) ? kind.cast(value) : null;
  }
}
