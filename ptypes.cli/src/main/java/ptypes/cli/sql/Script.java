package ptypes.cli.sql;

import java.util.ArrayList;
import java.util.List;

/** Cuts lines of input into statements, at the semicolons outside quotes and comments. */
final class Script {
  private final StringBuilder pending = new StringBuilder();

  /** What ends the quote or the comment that the input is in, or nothing. */
  private String closer = "";

  private boolean hasContent;

  /** Takes the next line, and returns the statements and dot commands that it completes. */
  List<String> add(String line) {
    List<String> statements = new ArrayList<>();
    String text = line + "\n";
    int start = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!closer.isEmpty()) {
        if (text.startsWith(closer, i)) {
          i += closer.length() - 1;
          closer = "";
        }
      } else if (text.startsWith("--", i) || text.startsWith("/*", i)) {
        closer = c == '-' ? "\n" : "*/";
        i++;
      } else if (c == '.' && !hasContent) {
        statements.add(text.substring(i).strip());
        break;
      } else if (c == ';') {
        pending.append(text, start, i);
        statements.addAll(finish());
        start = i + 1;
      } else {
        closer = c == '\'' || c == '"' ? String.valueOf(c) : "";
        hasContent |= !Character.isWhitespace(c);
      }
    }
    pending.append(text, start, text.length());
    if (isComplete()) {
      pending.setLength(0);
    }
    return statements;
  }

  /** Returns whether no statement has been begun and not ended. */
  boolean isComplete() {
    return !hasContent && closer.isEmpty();
  }

  /** Returns the statement that has been begun, if any. */
  List<String> finish() {
    List<String> last = isComplete() ? List.of() : List.of(pending.toString().strip());
    pending.setLength(0);
    closer = "";
    hasContent = false;
    return last;
  }
}
