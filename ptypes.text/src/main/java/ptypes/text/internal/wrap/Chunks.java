package ptypes.text.internal.wrap;

import ptypes.text.internal.unicode.CodePoints;
import ptypes.text.internal.unicode.Unicode;

/**
 * Divides text into chunks, between which a line may break: runs of whitespace, words, the parts of
 * a hyphenated word, and dashes. For example: {@code so|--|a| |well-|known| |x-ray}.
 *
 * <p>Whether an index is a boundary depends only on its surroundings. So the text is never
 * tokenised, and the wrapper looks at just the few characters around the end of each line.
 */
final class Chunks {
  private static final int OUTSIDE = ' ';

  private final String text;
  private final boolean breakOnHyphens;

  // A chunk that spans many lines is asked about once per line. Remembering how far the last
  // searches went keeps that linear; it holds because they are asked about in text order.
  private int knownEnd;
  private int knownVisible = -1;

  Chunks(String text, boolean breakOnHyphens) {
    this.text = text;
    this.breakOnHyphens = breakOnHyphens;
  }

  /** The last boundary up to {@code limit}, or {@code floor} if there is none after it. */
  int lastBoundary(int floor, int limit) {
    int index = limit;
    while (index > floor && !isBoundary(index)) {
      index--;
    }
    return index;
  }

  /** The end of the chunk that holds {@code from}. Calls must not go back in the text. */
  int endOfChunk(int from) {
    if (from >= knownEnd) {
      knownEnd = from + 1;
      while (!isBoundary(knownEnd)) {
        knownEnd++;
      }
    }
    return knownEnd;
  }

  /** Whether the rest of the chunk at {@code from} is blank. Calls must not go back in the text. */
  boolean isRestBlank(int from) {
    if (from > knownVisible) {
      knownVisible = CodePoints.endOfRun(text, from, Unicode::isSpace);
    }
    return knownVisible > from && knownVisible >= endOfChunk(from);
  }

  /** The end of a range without its trailing Unicode whitespace. */
  int trimEnd(int from, int to) {
    int end = to;
    while (end > from && Unicode.isSpace(text.charAt(end - 1))) {
      end--;
    }
    return end;
  }

  /** Where best to cut a word by {@code limit}: after a hyphen that follows something else. */
  int cut(int from, int limit) {
    if (!breakOnHyphens) {
      return limit;
    }
    int first = from;
    while (first < limit && text.charAt(first) == '-') {
      first++;
    }
    for (int end = limit; end > first; end--) {
      if (text.charAt(end - 1) == '-') {
        return end;
      }
    }
    return limit;
  }

  private boolean isBoundary(int index) {
    if (index == text.length()) {
      return true;
    }
    char before = text.charAt(index - 1);
    char after = text.charAt(index);
    if (Spacing.isGap(before) != Spacing.isGap(after)) {
      return true;
    }
    if (!breakOnHyphens || (before == '-') == (after == '-')) {
      return false;
    }
    if (after == '-') {
      return isDash(index, CodePoints.endOfRun(text, index, c -> c == '-'));
    }
    return isDash(CodePoints.startOfRun(text, index, c -> c == '-'), index)
        || (lettersBefore(index - 1) && lettersAfter(index));
  }

  /** Whether a run of hyphens stands for a dash between two words. */
  private boolean isDash(int start, int end) {
    int before = before(start);
    return end - start >= 2
        && isWordCharacter(at(end))
        && (isWordCharacter(before) || "!\"'&.,?".indexOf(before) >= 0);
  }

  /** Whether two letters, with at most a hyphen between them, end at {@code end}. */
  private boolean lettersBefore(int end) {
    int nearest = before(end);
    int rest = end - Character.charCount(nearest);
    return isLetter(nearest) && isLetter(before(before(rest) == '-' ? rest - 1 : rest));
  }

  /** Whether two letters, with at most a hyphen between them, begin at {@code start}. */
  private boolean lettersAfter(int start) {
    int nearest = at(start);
    int rest = start + Character.charCount(nearest);
    return isLetter(nearest) && isLetter(at(at(rest) == '-' ? rest + 1 : rest));
  }

  private int before(int index) {
    return index > 0 ? text.codePointBefore(index) : OUTSIDE;
  }

  private int at(int index) {
    return index < text.length() ? text.codePointAt(index) : OUTSIDE;
  }

  static boolean isWordCharacter(int c) {
    return Unicode.isAlnum(c) || c == '_';
  }

  static boolean isLetter(int c) {
    return isWordCharacter(c) && !Unicode.isDecimal(c);
  }
}
