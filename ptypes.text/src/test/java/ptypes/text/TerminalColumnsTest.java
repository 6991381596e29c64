package ptypes.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TerminalColumnsTest {
  private static final String RED = "\033[31m";
  private static final String RESET = "\033[0m";
  private static final String LINK = "\033]8;;file:///a well-known.txt\033\\";
  private static final String FAMILY = "👩\u200d👩\u200d👧";
  private static final List<String> WIDE_CLUSTERS =
      List.of(
          "日", "Ａ", "😀", FAMILY, "🇳🇴", "👍🏽", "❤\ufe0f", "1\ufe0f\u20e3", "\u1112\u1161\u11ab");

  private final RandomText random = new RandomText(1);

  private static TextWrapper.Builder width(int width) {
    return TextWrapper.builder().terminalColumns(true).width(width);
  }

  @Test
  void measuresGlyphs() {
    assertThat(WIDE_CLUSTERS).allMatch(cluster -> TextWrap.columns(cluster) == 2);
    assertThat(List.of("a", "e\u0301\u0323", "ｱ", "❤", "a\ufe0f", "𝐀", "\u00ad"))
        .allMatch(cluster -> TextWrap.columns(cluster) == 1);
    assertThat(List.of("", "\u0301", "\u200b", "\r\n", RED, LINK, "\033]0;title\007", "\033(B"))
        .allMatch(invisible -> TextWrap.columns(invisible) == 0);
  }

  @Test
  void anUnfinishedEscapeHidesNoText() {
    assertThat(TextWrap.columns("a\033")).isEqualTo(1);
    assertThat(TextWrap.columns("\033[31")).isEqualTo(3);
    assertThat(TextWrap.columns("\033]8;;text" + RED)).isEqualTo(8);
  }

  @Test
  void wrapsByColumns() {
    assertThat(width(5).build().wrap("日本語の文章")).containsExactly("日本", "語の", "文章");
    assertThat(width(5).build().wrap("abc 日本語")).containsExactly("abc", "日本", "語");
    assertThat(width(1).build().wrap(FAMILY + "日")).containsExactly(FAMILY, "日");
    assertThat(width(9).tabSize(4).build().fill(RED + "日\tx")).isEqualTo(RED + "日  x");
    assertThat(width(5).initialIndent("→日").build().wrap("a b")).containsExactly("→日a", "b");
    assertThat(width(6).placeholder("…").build().shorten("日本 語の 文章")).isEqualTo("日本…");
  }

  @Test
  void keepsEscapesWithTheirWords() {
    assertThat(width(3).build().wrap(RED + "one" + RESET + " " + RED + "two" + RESET))
        .containsExactly(RED + "one" + RESET, RED + "two" + RESET);
    assertThat(width(9).build().shorten(RED + "one two three" + RESET))
        .isEqualTo(RED + "one" + RESET + " [...]");
    assertThat(width(9).build().wrap(" " + RESET)).containsExactly(RESET);
  }

  @Test
  void neverBreaksACluster() {
    List<String> clusters =
        List.of(
            "a", "e\u0301", " \u0301", "-", " ", "日", FAMILY, "🇳🇴", "👍🏽", "कि", "\u1112\u1161");
    for (int i = 0; i < 3_000; i++) {
      String text = random.text(clusters, 20);
      int width = random.between(1, 9);
      List<String> lines = width(width).dropWhitespace(false).build().wrap(text);
      assertThat(lines.stream().flatMap(line -> matches("\\X", line).stream()))
          .isEqualTo(matches("\\X", text));
      assertThat(lines)
          .allMatch(line -> TextWrap.columns(line) <= width || matches("\\X", line).size() == 1);
    }
  }

  @Test
  void wrapsAsciiAsPythonDoes() {
    for (int i = 0; i < 10_000; i++) {
      String text = random.text(RandomText.ASCII_PROSE, 20);
      TextWrapper python = random.options().build();
      assertThat(python.toBuilder().terminalColumns(true).build().wrap(text))
          .as("%s on [%s]", python, text)
          .isEqualTo(python.wrap(text));
    }
  }

  @Test
  void escapesNeitherMoveBreaksNorGetLost() {
    String escape = "\033\\[\\d+m|" + Pattern.quote(LINK);
    for (int i = 0; i < 5_000; i++) {
      String plain = random.prose(20);
      StringBuilder coloured = new StringBuilder();
      for (int c : plain.codePoints().toArray()) {
        coloured.appendCodePoint(c).append(random.pick(List.of("", "", "", RED, RESET, LINK)));
      }
      TextWrapper wrapper =
          random
              .options()
              .replaceWhitespace(random.oneIn(2))
              .placeholder("")
              .terminalColumns(true)
              .build();
      String filled = wrapper.fill(coloured.toString());
      assertThat(filled.replaceAll(escape, "")).isEqualTo(wrapper.fill(plain));
      assertThat(matches(escape, filled)).isEqualTo(matches(escape, coloured.toString()));
      TextWrapper oneLine = wrapper.toBuilder().initialIndent("").build();
      assertThat(oneLine.shorten(coloured.toString()).replaceAll(escape, ""))
          .isEqualTo(oneLine.shorten(plain));
    }
  }

  private static List<String> matches(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().map(MatchResult::group).toList();
  }
}
