package ptypes.cli.value;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number as a spreadsheet shows it: {@code 12%}, {@code -$3.00}, {@code 4,50 €} or {@code (7)}.
 *
 * @param number its sign and digits
 * @param unit a percent sign, a currency sign, or nothing
 */
public record Amount(String number, String unit) {
  private static final String UNIT = "(%|[A-Z]{0,2}\\p{Sc})";
  private static final Pattern FORM =
      Pattern.compile(
          "(\\()?([-+\u2212])?(?:"
              + UNIT
              + "\\h*)?([-(])?([.,]?\\d[\\d.,'\u2019\u00a0\u202f]*?)(?:\\h*"
              + UNIT
              + ")?(\\))?");

  /** Returns null unless the text is digits with a unit, or with an uncommon sign. */
  public static @Nullable Amount parse(String text) {
    if (text.isEmpty()
        || text.length() > Numeral.MAX_LENGTH
        || (Character.isDigit(text.charAt(0))
            && Character.isDigit(text.charAt(text.length() - 1)))) {
      return null;
    }
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return null;
    }
    String signs = part(form, 1) + part(form, 2) + part(form, 4);
    String unit = part(form, 3) + part(form, 6);
    boolean sound =
        signs.length() <= 1
            && signs.equals("(") == (form.group(7) != null)
            && (form.group(3) == null || form.group(6) == null);
    boolean plain = unit.isEmpty() && "-+".contains(signs);
    return sound && !plain
        ? new Amount(("+".contains(signs) ? "" : "-") + form.group(5), unit)
        : null;
  }

  public boolean isPercent() {
    return unit.equals("%");
  }

  private static String part(Matcher form, int group) {
    return form.group(group) == null ? "" : form.group(group);
  }
}
