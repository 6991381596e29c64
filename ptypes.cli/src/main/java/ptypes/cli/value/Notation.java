package ptypes.cli.value;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * How a column writes its numbers and dates.
 *
 * @param decimalMark null if unknown; a number that it would matter to is then refused
 * @param dateOrder null if unknown; a date that it would matter to is then refused
 * @param codesAreNumbers whether {@code 007} may be read as 7
 */
public record Notation(
    @Nullable DecimalMark decimalMark, @Nullable DateOrder dateOrder, boolean codesAreNumbers) {
  /** The notation of JSON, and of what the command prints. */
  public static final Notation PLAIN = new Notation(DecimalMark.POINT, null, true);

  public Notation withCodesAsNumbers() {
    return new Notation(decimalMark, dateOrder, true);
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
      throw new Misfit("is not a number");
    }
    if (numeral.looksLikeCode() && !codesAreNumbers) {
      throw new Misfit(
          "would lose its spelling as a number; name the column in --type to allow it");
    }
    return numeral;
  }

  LocalDate date(String text) {
    LocalDate date = requireNonNullElse(dateOrder, DateOrder.DMY).parse(text);
    if (dateOrder == null) {
      LocalDate other = DateOrder.MDY.parse(text);
      if (date != null && other != null && !date.equals(other)) {
        throw new Misfit("is ambiguous; decide with --dates dmy or --dates mdy");
      }
      date = date == null ? other : date;
    }
    if (date == null) {
      throw new Misfit("is not a date");
    }
    return date;
  }
}
