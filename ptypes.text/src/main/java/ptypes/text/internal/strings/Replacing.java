package ptypes.text.internal.strings;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import ptypes.text.internal.unicode.CodePoints;

/** Builds new text by replacing substrings or code points, or by joining words. */
public final class Replacing {
  private Replacing() {}

  public static String replace(String text, String old, String replacement, int count) {
    requireNonNull(replacement, "replacement");
    int at = Searching.find(text, old, 0, text.length());
    if (at < 0) {
      return text;
    }
    StringBuilder out = new StringBuilder(text.length());
    int copied = 0;
    for (int done = 0; at >= 0 && done != count; done++) {
      out.append(text, copied, at).append(replacement);
      copied = at + old.length();
      at = Searching.following(text, old, at, text.length());
    }
    return out.append(text, copied, text.length()).toString();
  }

  public static Map<Integer, String> makeTrans(String from, String to, String delete) {
    int[] sources = from.codePoints().toArray();
    int[] targets = to.codePoints().toArray();
    if (sources.length != targets.length) {
      throw new IllegalArgumentException(
          "Cannot pair " + sources.length + " characters with " + targets.length);
    }
    Map<Integer, String> table = new HashMap<>();
    for (int i = 0; i < sources.length; i++) {
      table.put(sources[i], Character.toString(targets[i]));
    }
    delete.codePoints().forEach(c -> table.put(c, ""));
    return Collections.unmodifiableMap(table);
  }

  public static String translate(String text, Map<Integer, String> table, String delete) {
    requireNonNull(table, "table");
    boolean deletes = !delete.isEmpty();
    AnyOf deleted = new AnyOf(delete);
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i = CodePoints.next(text, i)) {
      int c = text.codePointAt(i);
      String replacement = deletes && deleted.test(c) ? "" : table.get(c);
      if (replacement != null) {
        out.append(replacement);
      } else if (!table.containsKey(c)) { // A null value deletes, as None does.
        out.appendCodePoint(c);
      }
    }
    return out.toString();
  }

  /** Unlike {@link String#join}, refuses a null word instead of writing "null". */
  public static String join(Iterable<? extends CharSequence> words, String separator) {
    StringJoiner out = new StringJoiner(separator);
    for (CharSequence word : words) {
      out.add(requireNonNull(word, "A word to join is null"));
    }
    return out.toString();
  }
}
