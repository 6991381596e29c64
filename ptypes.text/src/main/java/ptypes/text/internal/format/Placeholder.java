package ptypes.text.internal.format;

import java.util.List;
import ptypes.text.internal.strings.Splitting;
import ptypes.text.internal.unicode.CodePoints;

/**
 * One match of a template's pattern.
 *
 * @param kind what the match stands for
 * @param name the key to look up; empty unless the kind is {@code NAMED}
 * @param start the index of the match
 * @param end the index after it
 * @param blamed the index just after the character that an error points at
 */
public record Placeholder(Kind kind, String name, int start, int end, int blamed) {
  public enum Kind {
    NAMED,
    ESCAPED,
    INVALID
  }

  /** The line and the column, both counted from one, in Python's words. */
  public String location(String text) {
    List<String> lines = Splitting.splitLines(text.substring(0, blamed), /* keepEnds= */ true);
    return lines.isEmpty()
        ? "line 1, col 1"
        : "line " + lines.size() + ", col " + CodePoints.count(lines.get(lines.size() - 1));
  }
}
