package ptypes.cli.value;

import java.util.regex.Pattern;

/**
 * The apostrophe that keeps a spreadsheet from running a cell. Text that only looks guarded gets
 * one as well, so that taking one off always gives the text back.
 */
public final class Formulas {
  private static final Pattern HARMLESS = Pattern.compile("-(\\d+([.,]\\d+)?)?");
  private static final char GUARD = '\'';

  private Formulas() {}

  public static String guarded(String text) {
    return needsGuard(text) ? GUARD + text : text;
  }

  public static String unguarded(String cell) {
    return !cell.isEmpty() && cell.charAt(0) == GUARD && needsGuard(cell)
        ? cell.substring(1)
        : cell;
  }

  private static boolean needsGuard(String text) {
    int start = 0;
    while (start < text.length() && text.charAt(start) == GUARD) {
      start++;
    }
    return isFormula(text.substring(start));
  }

  private static boolean isFormula(String text) {
    String bare = text.stripLeading();
    return text.startsWith("\t")
        || text.startsWith("\r")
        || (!bare.isEmpty()
            && "=+-@\uff1d\uff0b\uff0d\uff20".indexOf(bare.charAt(0)) >= 0
            && !HARMLESS.matcher(text).matches());
  }
}
