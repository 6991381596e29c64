package ptypes.cli.infer;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.value.DateOrder;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Notation;

/** The profile of a column of delimited text. */
final class TextProfile implements Profile {
  private final NumberProfile point = new NumberProfile(DecimalMark.POINT);
  private final NumberProfile comma = new NumberProfile(DecimalMark.COMMA);
  private final DateProfile dates = new DateProfile();
  private final Strays strays = new Strays();
  private boolean booleans = true;
  private boolean instants = true;
  private boolean onlyText;
  private long values;

  @Override
  public void add(Object cell) {
    String text = onlyText && strays.isSettled() ? "" : ((String) cell).strip();
    if (text.isEmpty()) {
      return;
    }
    values++;
    strays.add(text);
    point.add(text);
    comma.add(text);
    dates.add(text);
    booleans = booleans && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"));
    instants = instants && isInstant(text);
    onlyText = !(point.isViable() || comma.isViable() || dates.isViable() || booleans || instants);
    if (onlyText) {
      strays.blame(text);
    }
  }

  /** Only UTC counts: an instant would forget any other offset, and a leap second. */
  private static boolean isInstant(String text) {
    try {
      return text.endsWith("Z") && !text.contains(":60") && Instant.parse(text) != null;
    } catch (DateTimeException _) {
      return false;
    }
  }

  /** Returns the decimal mark that this column cannot be read without, if there is one. */
  Optional<DecimalMark> shownMark() {
    if (point.isViable() == comma.isViable()
        || !(point.isViable() ? point : comma).hasFractions()) {
      return Optional.empty();
    }
    return Optional.of(point.isViable() ? DecimalMark.POINT : DecimalMark.COMMA);
  }

  @Override
  public Notation notation(Conventions conventions) {
    DateOrder order = conventions.dateOrder() != null ? conventions.dateOrder() : dates.order();
    return new Notation(decimalMark(conventions), order, false);
  }

  /** Returns null if it is in doubt. */
  private @Nullable DecimalMark decimalMark(Conventions file) {
    if (file.decimalMark() != null) {
      return file.decimalMark();
    }
    boolean commasLikely = file.delimiter() != ',' && file.shown().contains(DecimalMark.COMMA);
    boolean pointsShown = file.shown().contains(DecimalMark.POINT);
    if (!comma.isViable()) {
      // For a column that is no number at all, this finds the value to blame.
      return !point.isViable() && commasLikely ? DecimalMark.COMMA : DecimalMark.POINT;
    }
    if (!point.isViable()) {
      // "1,2" between commas may be a list, and 192.168.100.200 is no number.
      boolean sure = comma.hasFractions() && (file.delimiter() != ',' || comma.hasGroups());
      return sure ? DecimalMark.COMMA : null;
    }
    if (point.hasGroups()) { // 1,234
      return commasLikely && !pointsShown ? DecimalMark.COMMA : null;
    }
    boolean pointsInDoubt = commasLikely || (file.delimiter() == ';' && !pointsShown);
    return point.hasFractions() && pointsInDoubt ? null : DecimalMark.POINT; // 1.234
  }

  @Override
  public Type type(String column, long slots, Inference inference) {
    if (values == 0 || onlyText) {
      String stray = strays.amongNumbers();
      return stray == null
          ? Inference.TEXT
          : inference.keepText(
              column,
              Escapes.quote(stray) + " is no number; if it stands for none, name it with --null");
    }
    if (booleans) {
      return Inference.primitive("boolean", values, slots);
    }
    if (instants) {
      return Type.of("Instant");
    }
    return dates.isViable() ? dateType(column, inference) : numberType(column, slots, inference);
  }

  private Type dateType(String column, Inference inference) {
    DateOrder decided = inference.conventions().dateOrder();
    if (decided != null && !dates.allows(decided)) {
      return inference.keepText(column, "its dates are not in the order of --dates");
    }
    String ambiguous = dates.ambiguous();
    if (decided == null && ambiguous != null) {
      return inference.keepText(
          column, ambiguous + " is ambiguous; decide with --dates dmy or --dates mdy");
    }
    return Type.of("LocalDate");
  }

  private Type numberType(String column, long slots, Inference inference) {
    DecimalMark mark = decimalMark(inference.conventions());
    NumberProfile numbers = mark == DecimalMark.POINT ? point : comma;
    if (numbers.hasCodes() || (numbers.isViable() && numbers.isBeyondLong())) {
      return Inference.TEXT;
    }
    if (mark == null) {
      return inference.keepText(
          column,
          numbers.punctuated() + " is ambiguous; decide with --decimal point or --decimal comma");
    }
    if (!numbers.isViable()) {
      return inference.keepText(column, "its numbers do not have the mark of --decimal");
    }
    String version = numbers.possibleVersion();
    if (version != null) {
      return inference.keepText(
          column,
          "%s may be a version; for numbers, add --type %s"
              .formatted(version, Escapes.quote(column + "=BigDecimal")));
    }
    return numbers.type(values, slots);
  }
}
