package ptypes.text.internal.wrap;

import static java.util.Objects.requireNonNull;

import java.util.function.Predicate;
import ptypes.text.internal.strings.Splitting;

/** Adds and removes the left margin of a block of lines. */
public final class Margins {
  private Margins() {}

  public static String indent(String text, String prefix, Predicate<? super String> selected) {
    requireNonNull(prefix, "prefix");
    requireNonNull(selected, "predicate");
    StringBuilder out = new StringBuilder(text.length());
    for (String line : Splitting.splitLines(text, /* keepEnds= */ true)) {
      out.append(selected.test(line) ? prefix : "").append(line);
    }
    return out.toString();
  }

  /** Here, as in Python, only a line feed ends a line, and only spaces and tabs are blank. */
  public static String dedent(String text) {
    int margin = commonMargin(text);
    StringBuilder out = new StringBuilder(text.length());
    int start = 0;
    while (start < text.length()) {
      int end = endOfLine(text, start);
      int next = Math.min(end + 1, text.length());
      out.append(text, endOfIndent(text, start) == end ? end : start + margin, next);
      start = next;
    }
    return out.toString();
  }

  private static int commonMargin(String text) {
    int firstLine = -1;
    int margin = 0;
    int start = 0;
    while (start < text.length()) {
      int end = endOfLine(text, start);
      int indent = endOfIndent(text, start) - start;
      if (start + indent < end) {
        if (firstLine < 0) {
          firstLine = start;
          margin = indent;
        }
        int shared = 0;
        while (shared < margin && text.charAt(start + shared) == text.charAt(firstLine + shared)) {
          shared++;
        }
        margin = shared;
      }
      start = end + 1;
    }
    return margin;
  }

  private static int endOfLine(String text, int start) {
    int end = text.indexOf('\n', start);
    return end < 0 ? text.length() : end;
  }

  private static int endOfIndent(String text, int start) {
    int end = start;
    while (end < text.length() && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
      end++;
    }
    return end;
  }
}
