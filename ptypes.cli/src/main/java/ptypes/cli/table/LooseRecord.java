package ptypes.cli.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A record as one candidate delimiter splits it. Unlike the parser, this takes any text, since most
 * candidates are wrong.
 *
 * @param line the line on which it starts
 * @param afterGap whether an empty record comes right before it
 * @param extent the number of fields up to the last that is not blank
 */
record LooseRecord(int line, boolean afterGap, List<String> fields, int extent) {
  private static final int RECORDS = 200;
  private static final Pattern LINE_END = Pattern.compile("\r\n?|\n");

  /** Returns the first records that are not empty, from a line on. */
  static List<LooseRecord> split(String text, char delimiter, Quotes quotes, int fromLine) {
    String separator = "\\x{%x}".formatted((int) delimiter);
    String quoted =
        switch (quotes) {
          case DOUBLED -> "( *+)\"((?:[^\"]++|\"\")*+)\" *|";
          case BACKSLASH -> "( *+)\"((?:[^\"\\\\]++|\"\"|\\\\(?s:.))*+)\" *|";
          case NONE -> "(?!)()()|";
        };
    Matcher field =
        Pattern.compile(
                "(?:%s([^%s\r\n]*+))(?:(%s)|\r\n?|\n|\\z)".formatted(quoted, separator, separator))
            .matcher(text);

    List<LooseRecord> records = new ArrayList<>();
    int line = 1;
    int at = 0;
    for (Matcher end = LINE_END.matcher(text); line < fromLine; line++) {
      if (!end.find()) {
        return records;
      }
      at = end.end();
    }
    for (boolean afterGap = false; at < text.length() && records.size() < RECORDS; ) {
      List<String> fields = new ArrayList<>();
      int start = at;
      int extent = 0;
      do {
        field.region(at, text.length()).lookingAt();
        fields.add(field.group(3) != null ? field.group(3) : field.group(1) + field.group(2));
        extent = fields.getLast().isBlank() ? extent : fields.size();
        at = field.end();
      } while (field.group(4) != null);
      if (extent > 0) {
        records.add(new LooseRecord(line, afterGap, fields, extent));
      }
      afterGap = extent == 0;
      line += (int) LINE_END.matcher(text).region(start, at).results().count();
    }
    return records;
  }
}
