package ptypes.cli.sql;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Output;
import ptypes.text.TextWrap;

/**
 * Writes rows in aligned columns. They are measured a page at a time, so that any number can be
 * written, and the heading is repeated where a later page needs more room.
 */
final class TableResult {
  static final int ANY_WIDTH = Integer.MAX_VALUE;

  private static final int PAGE_ROWS = 2000;
  private static final int PAGE_CHARS = 1 << 22;
  private static final int NARROWEST = 12;
  private static final String GAP = "  ";
  private static final Pattern GLYPH = Pattern.compile("\\X");

  private final List<Heading> headings;
  private final List<String> labels;
  private final Output out;
  private final int screenWidth;

  /** What each column would need for its widest cell so far. */
  private final int[] needed;

  private int[] widths = {};
  private boolean hasCut;

  TableResult(List<Heading> headings, Output out, int screenWidth) {
    this.headings = headings;
    this.labels = headings.stream().map(heading -> Escapes.line(heading.label())).toList();
    this.out = out;
    this.screenWidth = screenWidth;
    this.needed = labels.stream().mapToInt(TextWrap::columns).toArray();
  }

  void write(ResultSet result) throws SQLException {
    List<List<String>> page = new ArrayList<>();
    long rows = 0;
    for (long chars = 0; result.next(); rows++) {
      List<String> cells = new ArrayList<>(needed.length);
      for (int i = 0; i < needed.length; i++) {
        String text = result.getString(i + 1);
        cells.add(text == null ? "NULL" : Escapes.line(text));
        needed[i] = Math.max(needed[i], TextWrap.columns(cells.get(i)));
        chars += cells.get(i).length();
      }
      page.add(cells);
      if (page.size() == PAGE_ROWS || chars > PAGE_CHARS) {
        writePage(page);
        chars = 0;
      }
    }
    writePage(page);
    out.write(
        String.format(
            Locale.ROOT,
            "(%,d %s%s)\n",
            rows,
            rows == 1 ? "row" : "rows",
            hasCut ? "; text is cut to fit, and another format shows all of it" : ""));
  }

  private void writePage(List<List<String>> page) {
    int[] fitted = fitted();
    if (!Arrays.equals(fitted, widths)) {
      out.write(widths.length == 0 ? "" : "\n");
      widths = fitted;
      writeLine(labels);
      writeLine(IntStream.of(widths).mapToObj("-"::repeat).toList());
    }
    page.forEach(this::writeLine);
    page.clear();
    out.flush();
  }

  /** Narrows the widest text until a line fits. Numbers, and a lone column, are never cut. */
  private int[] fitted() {
    int[] fitted = needed.clone();
    long room = screenWidth - (long) GAP.length() * (needed.length - 1);
    int most = Math.min(screenWidth, IntStream.of(needed).max().orElse(0));
    for (; needed.length > 1 && most >= NARROWEST && sum(fitted) > room; most--) {
      for (int i = 0; i < fitted.length; i++) {
        fitted[i] = isNumber(i) ? needed[i] : Math.min(needed[i], most);
      }
    }
    return fitted;
  }

  private static long sum(int[] widths) {
    return IntStream.of(widths).asLongStream().sum();
  }

  private boolean isNumber(int column) {
    return headings.get(column).kind() == Heading.Kind.NUMBER;
  }

  private void writeLine(List<String> cells) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      String cell = cut(cells.get(i), widths[i]);
      String padding = " ".repeat(Math.max(0, widths[i] - TextWrap.columns(cell)));
      line.append(i == 0 ? "" : GAP).append(isNumber(i) ? padding : "").append(cell);
      line.append(isNumber(i) || i == widths.length - 1 ? "" : padding);
    }
    out.write(line.append('\n').toString());
  }

  private String cut(String text, int width) {
    if (TextWrap.columns(text) <= width) {
      return text;
    }
    hasCut = true;
    int end = 0;
    int used = 0;
    for (Matcher glyph = GLYPH.matcher(text); glyph.find(); end = glyph.end()) {
      used += TextWrap.columns(glyph.group());
      if (used >= width) {
        break;
      }
    }
    return text.substring(0, end) + "…";
  }
}
