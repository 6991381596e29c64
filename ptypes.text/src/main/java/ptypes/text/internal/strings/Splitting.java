package ptypes.text.internal.strings;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.text.internal.unicode.CodePoints;
import ptypes.text.internal.unicode.Unicode;

/** Cuts text into fields or lines. A negative {@code maxSplit} is never reached. */
public final class Splitting {
  private Splitting() {}

  public static List<String> split(String text, @Nullable String separator, int maxSplit) {
    return Collections.unmodifiableList(
        separator == null ? words(text, maxSplit) : fields(text, separator, maxSplit));
  }

  public static List<String> rsplit(String text, @Nullable String separator, int maxSplit) {
    List<String> parts =
        separator == null
            ? wordsBackwards(text, maxSplit)
            : fieldsBackwards(text, separator, maxSplit);
    Collections.reverse(parts);
    return Collections.unmodifiableList(parts);
  }

  public static List<String> splitLines(String text, boolean keepEnds) {
    List<String> lines = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int end = CodePoints.endOfRun(text, start, c -> !Unicode.isLineBreak(c));
      int next = Math.min(end + (text.startsWith("\r\n", end) ? 2 : 1), text.length());
      lines.add(text.substring(start, keepEnds ? next : end));
      start = next;
    }
    return Collections.unmodifiableList(lines);
  }

  public static void checkSeparator(String separator) {
    if (separator.isEmpty()) {
      throw new IllegalArgumentException("The separator is empty");
    }
  }

  private static List<String> words(String text, int maxSplit) {
    List<String> words = new ArrayList<>();
    int start = CodePoints.endOfRun(text, 0, Unicode::isSpace);
    while (start < text.length()) {
      int end =
          words.size() == maxSplit
              ? text.length()
              : CodePoints.endOfRun(text, start, c -> !Unicode.isSpace(c));
      words.add(text.substring(start, end));
      start = CodePoints.endOfRun(text, end, Unicode::isSpace);
    }
    return words;
  }

  private static List<String> wordsBackwards(String text, int maxSplit) {
    List<String> words = new ArrayList<>();
    int end = CodePoints.startOfRun(text, text.length(), Unicode::isSpace);
    while (end > 0) {
      int start =
          words.size() == maxSplit ? 0 : CodePoints.startOfRun(text, end, c -> !Unicode.isSpace(c));
      words.add(text.substring(start, end));
      end = CodePoints.startOfRun(text, start, Unicode::isSpace);
    }
    return words;
  }

  private static List<String> fields(String text, String separator, int maxSplit) {
    checkSeparator(separator);
    List<String> fields = new ArrayList<>();
    int start = 0;
    while (fields.size() != maxSplit) {
      int at = Searching.find(text, separator, start, text.length());
      if (at < 0) {
        break;
      }
      fields.add(text.substring(start, at));
      start = at + separator.length();
    }
    fields.add(text.substring(start));
    return fields;
  }

  private static List<String> fieldsBackwards(String text, String separator, int maxSplit) {
    checkSeparator(separator);
    List<String> fields = new ArrayList<>();
    int end = text.length();
    while (fields.size() != maxSplit) {
      int at = Searching.rfind(text, separator, 0, end);
      if (at < 0) {
        break;
      }
      fields.add(text.substring(at + separator.length(), end));
      end = at;
    }
    fields.add(text.substring(0, end));
    return fields;
  }
}
