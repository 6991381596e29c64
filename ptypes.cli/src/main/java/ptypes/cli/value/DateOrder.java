package ptypes.cli.value;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How to read a date whose year comes last. One whose year comes first reads the same in both. */
public enum DateOrder {
  DMY,
  MDY;

  /** Returns the date that all of {@code text} spells, or null if it spells none. */
  public @Nullable LocalDate parse(String text) {
    int first = Numeral.afterDigits(text, 0);
    if (text.length() > 10 || first == text.length() || "-/.".indexOf(text.charAt(first)) < 0) {
      return null;
    }
    int second = Numeral.afterDigits(text, first + 1);
    if (second == text.length()
        || text.charAt(second) != text.charAt(first)
        || Numeral.afterDigits(text, second + 1) != text.length()) {
      return null;
    }
    int middle = dayOrMonth(text, first + 1, second);
    if (first == 4) {
      // With points and short parts, as in 2025.1.2, this is how versions are numbered.
      boolean version = text.charAt(first) == '.' && text.length() < 10;
      int last = dayOrMonth(text, second + 1, text.length());
      return version ? null : date(Integer.parseInt(text, 0, first, 10), middle, last);
    }
    if (text.length() - (second + 1) != 4) {
      return null;
    }
    int year = Integer.parseInt(text, second + 1, text.length(), 10);
    int leading = dayOrMonth(text, 0, first);
    return this == DMY ? date(year, middle, leading) : date(year, leading, middle);
  }

  private static int dayOrMonth(String text, int from, int to) {
    return to - from == 1 || to - from == 2 ? Integer.parseInt(text, from, to, 10) : 0;
  }

  private static @Nullable LocalDate date(int year, int month, int day) {
    boolean exists = month >= 1 && month <= 12 && YearMonth.of(year, month).isValidDay(day);
    return exists ? LocalDate.of(year, month, day) : null;
  }

  /** Returns the spelling of the command line. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
