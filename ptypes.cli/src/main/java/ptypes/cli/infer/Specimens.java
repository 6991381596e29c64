package ptypes.cli.infer;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import ptypes.cli.console.Escapes;
import ptypes.cli.value.Amount;
import ptypes.cli.value.DateOrder;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Moment;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Numeral;

/** The first values of a column of text, which show what else it might have been. */
final class Specimens {
  private static final int COUNT = 100;
  private static final int LENGTH = 80;

  private final List<String> values = new ArrayList<>();
  private final String remedy;
  private boolean closed;

  /** The remedy is what to advise about a value that is not of the others' kind. */
  Specimens(String remedy) {
    this.remedy = remedy;
  }

  void add(String text) {
    if (values.size() < COUNT) {
      keep(text);
    }
  }

  /** Takes the value that left the column no type but text, however late it came. */
  void blame(String text) {
    if (!closed && values.size() == COUNT) {
      keep(text);
    }
    closed = true;
  }

  private void keep(String text) {
    values.add(text.substring(0, Math.min(text.length(), LENGTH)));
  }

  /** Returns whether further values of a column of text would change nothing. */
  boolean isComplete() {
    return closed && values.size() >= COUNT;
  }

  List<String> values() {
    return values;
  }

  /** Explains a column of delimited text that has no other type. */
  Verdict amongAnything() {
    // Not 0 and 1, nor the F that goes with M.
    Predicate<String> isAnswer = text -> Notation.answer(text) != null && !isNumber(text);
    if (values.stream().allMatch(isAnswer)
        && values.stream().anyMatch(v -> !v.equalsIgnoreCase("f"))) {
      String word =
          values.stream()
              .filter(v -> !v.matches("(?i)true|false"))
              .findFirst()
              .orElse(values.getFirst());
      return Verdict.TEXT.unless(word, "may mean true or false", "boolean");
    }
    return Stream.of(
            among(Specimens::isNumber, "number", "their decimal marks or units differ"),
            amongDates(),
            among(isAnswer.and(text -> text.length() > 1), "truth value", "they differ"))
        .filter(verdict -> verdict.doubt() != null)
        .findFirst()
        .orElse(Verdict.TEXT);
  }

  Verdict amongDates() {
    return among(
        text ->
            Moment.parse(text, DateOrder.DMY) != null || Moment.parse(text, DateOrder.MDY) != null,
        "date or time",
        "they differ in kind, or in the order of day and month");
  }

  private Verdict among(Predicate<String> isOfKind, String kind, String otherwise) {
    List<String> strays = values.stream().filter(isOfKind.negate()).toList();
    // What stands for no value is the same word again and again, and may well be the commonest.
    boolean oneWord = strays.size() < values.size() - 2 && strays.stream().distinct().count() == 1;
    if (values.isEmpty() || (strays.size() * 2 > values.size() && !oneWord)) {
      return Verdict.TEXT;
    }
    return Verdict.text(
        strays.isEmpty()
            ? "each value is a " + kind + ", but " + otherwise
            : Escapes.quote(strays.getFirst()) + " is no " + kind + "; " + remedy);
  }

  private static boolean isNumber(String text) {
    return Numeral.parse(text, DecimalMark.POINT) != null
        || Numeral.parse(text, DecimalMark.COMMA) != null
        || Amount.parse(text) != null;
  }
}
