package ptypes.text;

import java.util.List;
import java.util.Random;

/** Seeded texts and wrapper options, dense in the characters that the rules single out. */
public final class RandomText {
  public static final List<String> ASCII_PROSE =
      List.of(
          "a",
          "b",
          "I",
          "to",
          "the",
          "well",
          "known",
          "x",
          "Supercalifragilistic",
          "_",
          "7",
          "42",
          " ",
          " ",
          " ",
          " ",
          " ",
          "  ",
          "     ",
          "-",
          "-",
          "-",
          "--",
          "---",
          "a-b",
          "co-op",
          ".",
          "end. ",
          "why?' ",
          "!",
          "?",
          ",",
          "\"",
          "'",
          "&",
          "(",
          "\t",
          "\n",
          "\r\n",
          "\r",
          "\013",
          "\f");

  /** Odd whitespace, dashes, other scripts, marks and characters outside the BMP. */
  public static final List<String> BEYOND_ASCII =
      List.of(
          "\u00a0", "\u00a0", "\u2003", "\u3000", "\u0085", "\u2028", "\034", "\037", "\u200b",
          "\0", "—", "–", "‐", "\u00ad", "é", "e\u0301", "ß", "İ", "ǅ", "ﬁ", "ᾳ", "Σ", "ΟΔΟΣ",
          "слово", "日本語", "五", "مرحبا", "٣", "²", "½", "ª", "ʰ", "😀", "𝐀", "𐐨", "𝟗");

  private final Random random;

  public RandomText(long seed) {
    random = new Random(seed);
  }

  /** A number from {@code min} to {@code max}, both included. */
  public int between(int min, int max) {
    return random.nextInt(min, max + 1);
  }

  public long bits() {
    return random.nextLong();
  }

  public boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }

  public <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public String text(List<String> pieces, int maxPieces) {
    StringBuilder text = new StringBuilder();
    for (int i = between(0, maxPieces); i > 0; i--) {
      text.append(pick(pieces));
    }
    return text.toString();
  }

  /** ASCII, with none, some or many other characters. */
  public String prose(int maxPieces) {
    int rarity = pick(List.of(2, 8, Integer.MAX_VALUE));
    StringBuilder text = new StringBuilder();
    for (int i = between(0, maxPieces); i > 0; i--) {
      text.append(pick(oneIn(rarity) ? BEYOND_ASCII : ASCII_PROSE));
    }
    return text.toString();
  }

  /** Valid options of every kind, with indents that may leave no room. */
  public TextWrapper.Builder options() {
    int width = between(1, 20);
    boolean limited = width >= 10 && oneIn(3);
    return TextWrapper.builder()
        .width(width)
        .initialIndent(text(List.of(" ", "*"), 4))
        .subsequentIndent(text(List.of(" ", ">"), 4))
        .expandTabs(!oneIn(3))
        .tabSize(between(0, 8))
        .fixSentenceEndings(oneIn(2))
        .breakLongWords(!oneIn(3))
        .dropWhitespace(!oneIn(3))
        .breakOnHyphens(!oneIn(3))
        .maxLines(limited ? between(1, 4) : Integer.MAX_VALUE);
  }
}
