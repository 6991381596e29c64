package ptypes.cli.sql;

import java.util.List;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser.ParseContext;

/**
 * What has been typed so far, as the line editor wants it.
 *
 * @param word the name that ends at the cursor, with its dots or its opening quote
 */
record Typed(String line, int cursor, String word) implements CompletingParsedLine {

  /** Asks for another line, by an {@link EOFError}, until the statement has its semicolon. */
  static ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE) {
      Script script = new Script();
      line.lines().forEach(script::add);
      if (!script.isComplete()) {
        throw new EOFError(-1, cursor, "the statement goes on");
      }
    }
    String before = line.substring(0, cursor);
    boolean inQuotes = before.chars().filter(c -> c == '"').count() % 2 == 1;
    int start = inQuotes ? before.lastIndexOf('"') : cursor;
    while (start > 0 && isInName(line.charAt(start - 1))) {
      start--;
    }
    return new Typed(line, cursor, before.substring(start));
  }

  private static boolean isInName(char c) {
    return Character.isLetterOrDigit(c) || c == '_' || c == '.';
  }

  @Override
  public int wordCursor() {
    return word.length();
  }

  @Override
  public int wordIndex() {
    return 0;
  }

  @Override
  public List<String> words() {
    return List.of(word);
  }

  @Override
  public CharSequence escape(CharSequence candidate, boolean complete) {
    return candidate;
  }

  @Override
  public int rawWordCursor() {
    return word.length();
  }

  @Override
  public int rawWordLength() {
    return word.length();
  }
}
