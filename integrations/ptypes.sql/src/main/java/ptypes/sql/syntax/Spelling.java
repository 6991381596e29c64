package ptypes.sql.syntax;

import java.util.Collection;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the name that someone meant. */
public final class Spelling {
  private static final Pattern BARE = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_.]*");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{Nd}]");

  /** Comparing takes the product of two lengths, and nobody mistypes so long a name. */
  private static final int COMPARED = 100;

  private Spelling() {}

  /** Returns a sentence that offers the nearest name, or nothing if none is near. */
  public static String offer(String word, Collection<String> names) {
    String nearest = nearest(word, names, Math.max(1, (word.length() + 1) / 3));
    return nearest == null ? "" : " Did you mean " + written(nearest) + "?";
  }

  /** Returns a name as a statement must have it. */
  public static String written(String name) {
    return BARE.matcher(name).matches() ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  private static @Nullable String nearest(String word, Collection<String> names, int maxEdits) {
    String wanted = folded(word);
    String nearest = null;
    int least = maxEdits + 1;
    for (String name : names) {
      String known = folded(name);
      int edits = edits(wanted, known);
      if (wanted.length() > 2 && (known.startsWith(wanted) || known.endsWith(wanted))) {
        edits = Math.min(edits, maxEdits);
      }
      if (edits < least && !name.equalsIgnoreCase(word)) {
        least = edits;
        nearest = name;
      }
    }
    return nearest;
  }

  private static String folded(String name) {
    String letters = PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    return letters.substring(0, Math.min(COMPARED, letters.length()));
  }

  /** Counts insertions, deletions, replacements and swaps of neighbours. */
  static int edits(String one, String other) {
    int[][] cost = new int[one.length() + 1][other.length() + 1];
    for (int i = 0; i <= one.length(); i++) {
      for (int j = 0; j <= other.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && one.charAt(i - 1) == other.charAt(j - 2)
            && one.charAt(i - 2) == other.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[one.length()][other.length()];
  }
}
