package ptypes.cli.infer;

import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.cli.value.Amount;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Numeral;

/** What the values of a column have in common when they are read with one decimal mark. */
final class NumberProfile {
  private final DecimalMark mark;
  private boolean viable = true;
  private boolean integers = true;
  private boolean longs = true;
  private boolean doubles = true;
  private boolean trailingZeros;
  private boolean notFinite;
  private boolean codes;
  private @Nullable String withFraction;
  private @Nullable String withGroups;
  private @Nullable String amount;

  NumberProfile(DecimalMark mark) {
    this.mark = mark;
  }

  void add(String text) {
    if (!viable) {
      return;
    }
    Numeral numeral = Numeral.parse(text, mark);
    Amount shown = numeral == null ? Amount.parse(text) : null;
    if (shown != null) {
      numeral = Numeral.parse(shown.number(), mark);
      amount = amount == null ? text : amount;
    }
    if (numeral == null) {
      viable = false;
      return;
    }
    integers &= numeral.isInteger();
    longs = longs && numeral.equalsLong();
    doubles = doubles && numeral.fitsDouble();
    trailingZeros |= numeral.hasTrailingZero();
    codes |= numeral.looksLikeCode();
    if (withFraction == null && numeral.fractionDigits() > 0) {
      withFraction = text;
    }
    if (withGroups == null && numeral.isGrouped()) {
      withGroups = text;
    }
  }

  /** Takes in a NaN or an infinity, which only a double holds. */
  void addNotFinite() {
    notFinite = true;
    integers = false;
    longs = false;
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

  /** Returns a value such as {@code $3.00} or {@code 12%}, if there is one. */
  @Nullable String amount() {
    return amount;
  }

  boolean isBeyondLong() {
    return integers && !longs;
  }

  /** Returns whether some type holds all the values. */
  boolean hasType() {
    return viable && (doubles || !notFinite);
  }

  /** Returns the simplest type that gives every value back with all its digits. */
  String type() {
    if (integers) {
      return longs ? "long" : "BigDecimal";
    }
    return notFinite || (doubles && !trailingZeros) ? "double" : "BigDecimal";
  }

  /** Returns a stored type, or a wider one if it is a long or a double that some value overruns. */
  Type widen(Type stored) {
    boolean fits =
        switch (stored.boxed().name()) {
          case "Long" -> longs;
          case "Double" -> doubles;
          default -> true;
        };
    // A code or an amount is a reason to ask, since widening would not keep its spelling either.
    if (fits || codes || amount != null || !hasType()) {
      return stored;
    }
    Type wider = Type.of(doubles ? type() : "BigDecimal");
    return stored.isPrimitive() ? wider : wider.boxed();
  }
}
