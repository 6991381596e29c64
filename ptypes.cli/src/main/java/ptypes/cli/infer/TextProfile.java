package ptypes.cli.infer;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Notation;

/** The profile of a column of delimited text. */
final class TextProfile implements Profile {
  private final NumberProfile point = new NumberProfile(DecimalMark.POINT);
  private final NumberProfile comma = new NumberProfile(DecimalMark.COMMA);
  private final DateProfile dates = new DateProfile();
  private final Specimens specimens = new Specimens("if it stands for none, name it with --null");
  private boolean booleans = true;
  private boolean onlyText;
  private long values;

  @Override
  public void add(Object cell) {
    String text = ((String) cell).strip();
    values += text.isEmpty() ? 0 : 1;
    if (text.isEmpty() || specimens.isComplete()) {
      return;
    }
    specimens.add(text);
    point.add(text);
    comma.add(text);
    dates.add(text);
    booleans = booleans && (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false"));
    onlyText = !(point.isViable() || comma.isViable() || dates.isViable() || booleans);
    if (onlyText) {
      specimens.blame(text);
    }
  }

  @Override
  public long values() {
    return values;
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
    return new Notation(decimalMark(conventions), dates.order(conventions), false);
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
  public @Nullable NumberProfile numbers(Conventions conventions) {
    DecimalMark mark = decimalMark(conventions);
    NumberProfile numbers = mark == DecimalMark.POINT ? point : comma;
    return mark != null && numbers.isViable() ? numbers : null;
  }

  @Override
  public Verdict verdict(Conventions conventions) {
    if (values == 0 || onlyText) {
      return values == 0 ? Verdict.TEXT : specimens.amongAnything();
    }
    if (booleans) {
      return Verdict.of("boolean");
    }
    if (dates.isViable()) {
      return dates.verdict(conventions);
    }
    DecimalMark mark = decimalMark(conventions);
    NumberProfile numbers = mark == DecimalMark.POINT ? point : comma;
    if (numbers.hasCodes() || (numbers.isViable() && numbers.isBeyondLong())) {
      return Verdict.TEXT;
    }
    String amount = numbers.amount();
    if (amount != null) {
      String meaning = amount.contains("%") ? "may be a number of hundredths" : "may be a number";
      return Verdict.TEXT.unless(
          amount,
          meaning + (mark == null ? ", with a mark that --decimal decides" : ""),
          "BigDecimal");
    }
    if (mark == null) {
      return Verdict.text(
          numbers.punctuated() + " is ambiguous; decide with --decimal point or --decimal comma");
    }
    return numbers.isViable()
        ? Verdict.of(numbers.type())
        : Verdict.text("its numbers do not have the mark of --decimal");
  }

  @Override
  public List<String> specimens() {
    return specimens.values();
  }
}
