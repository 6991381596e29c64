package ptypes.cli.infer;

import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Numeral;

/** What the values of a column have in common when they are read with one decimal mark. */
final class NumberProfile {
  private static final int VERSION_DIGITS = 3;

  private final DecimalMark mark;
  private boolean viable = true;
  private boolean integers = true;
  private boolean longs = true;
  private boolean doubles = true;
  private boolean versions;
  private boolean codes;
  private @Nullable String withFraction;
  private @Nullable String withGroups;
  private @Nullable String withTrailingZero;

  NumberProfile(DecimalMark mark) {
    this.mark = mark;
    this.versions = mark == DecimalMark.POINT;
  }

  void add(String text) {
    Numeral numeral = viable ? Numeral.parse(text, mark) : null;
    if (numeral == null) {
      viable = false;
      return;
    }
    integers &= numeral.isInteger();
    longs = longs && numeral.fitsLong();
    doubles = doubles && numeral.fitsDouble();
    versions = versions && couldBeVersion(numeral);
    codes |= numeral.looksLikeCode();
    if (withFraction == null && numeral.fractionDigits() > 0) {
      withFraction = text;
    }
    if (withGroups == null && numeral.isGrouped()) {
      withGroups = text;
    }
    if (withTrailingZero == null && numeral.hasTrailingZero()) {
      withTrailingZero = text;
    }
  }

  /** Nobody numbers a version -1.5, 3.00, 48.8566 or 1,200.5. */
  private static boolean couldBeVersion(Numeral numeral) {
    return numeral.fractionDigits() <= VERSION_DIGITS
        && !numeral.hasExponent()
        && !numeral.isGrouped()
        && !numeral.plain().startsWith("-")
        && !numeral.plain().endsWith(".00")
        && !numeral.plain().endsWith(".000");
  }

  /** Returns whether every value is a number. */
  boolean isViable() {
    return viable;
  }

  boolean hasFractions() {
    return withFraction != null;
  }

  boolean hasGroups() {
    return withGroups != null;
  }

  boolean hasCodes() {
    return codes;
  }

  /** Returns a value with a point or a comma in it, if there is one. */
  @Nullable String punctuated() {
    return withFraction != null ? withFraction : withGroups;
  }

  /** Returns a value such as {@code 1.10}, if all values might be versions. */
  @Nullable String possibleVersion() {
    return versions ? withTrailingZero : null;
  }

  boolean isBeyondLong() {
    return integers && !longs;
  }

  /** Returns the simplest type that gives every value back with all its digits. */
  Type type(long values, long slots) {
    if (longs) {
      return Inference.primitive("long", values, slots);
    }
    return doubles && !integers && withTrailingZero == null
        ? Inference.primitive("double", values, slots)
        : Type.of("BigDecimal");
  }
}
