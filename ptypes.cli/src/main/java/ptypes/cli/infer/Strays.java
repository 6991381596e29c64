package ptypes.cli.infer;

import org.jspecify.annotations.Nullable;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Numeral;

/** Notices a column of numbers that a few other values, such as {@code n/a}, turn into text. */
final class Strays {
  private static final int SAMPLE = 100;

  private int sampled;
  private int numbers;
  private @Nullable String first;

  void add(String text) {
    if (!isSettled()) {
      sampled++;
      numbers += isNumber(text) ? 1 : 0;
    }
  }

  /** Takes a value that came once the column could only be text. */
  void blame(String text) {
    if (first == null && !isNumber(text)) {
      first = text;
    }
  }

  /** Returns whether enough values were seen to tell what most of them are. */
  boolean isSettled() {
    return sampled == SAMPLE;
  }

  /** Returns the first value that is no number, if most are. */
  @Nullable String amongNumbers() {
    return numbers * 2 > sampled ? first : null;
  }

  private static boolean isNumber(String text) {
    return Numeral.parse(text, DecimalMark.POINT) != null
        || Numeral.parse(text, DecimalMark.COMMA) != null;
  }
}
