package ptypes.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class TextWrapTest {
  private static TextWrapper.Builder width(int width) {
    return TextWrapper.builder().width(width);
  }

  @Test
  void fillsLinesGreedily() {
    assertThat(TextWrap.wrap("  one two\nthree   four ", 9))
        .containsExactly("  one two", "three", "four");
    assertThat(TextWrap.fill("ab ".repeat(24))).isEqualTo("ab ".repeat(22) + "ab\nab");
    assertThat(TextWrap.wrap("a b", Integer.MAX_VALUE)).containsExactly("a b");
    assertThat(TextWrap.wrap(" \n")).isEmpty();
  }

  @Test
  void breaksAtHyphensAndDashes() {
    String text = "so--a well-known x-ray, --flag 12-34 a-b-cd";
    assertThat(width(1).breakLongWords(false).build().wrap(text))
        .containsExactly(
            "so", "--", "a", "well-", "known", "x-ray,", "--flag", "12-34", "a-b-", "cd");
    assertThat(width(8).breakOnHyphens(false).build().wrap("well-known"))
        .containsExactly("well-kno", "wn");
  }

  @Test
  void cutsLongWords() {
    assertThat(TextWrap.wrap("a 😀😀😀😀😀", 4)).containsExactly("a 😀😀", "😀😀😀");
    assertThat(TextWrap.wrap("12-34567", 5)).containsExactly("12-", "34567");
    assertThat(TextWrap.wrap("--34567", 5)).containsExactly("--345", "67");
  }

  @Test
  void keepsASpaceThatFillsTheLineBeforeALongWord() {
    assertThat(TextWrap.wrap("abc defgh", 4)).containsExactly("abc ", "defg", "h");
  }

  @Test
  void doesNotBreakAtANoBreakSpace() {
    assertThat(TextWrap.wrap("a b\u00a0c \u00a0 d", 4)).containsExactly("a", "b\u00a0c", " d");
  }

  @Test
  void followsTheWhitespaceOptions() {
    assertThat(width(20).tabSize(4).build().fill("a\tb")).isEqualTo("a   b");
    assertThat(width(20).expandTabs(false).build().fill("a\tb")).isEqualTo("a b");
    assertThat(width(20).replaceWhitespace(false).build().wrap("a\nb")).containsExactly("a\nb");
    assertThat(width(3).dropWhitespace(false).build().wrap("abc de "))
        .containsExactly("abc", " de", " ");
    assertThat(width(30).fixSentenceEndings(true).build().fill("Go. 'No!' A. B is.\nOk"))
        .isEqualTo("Go.  'No!'  A. B is.  Ok");
  }

  @Test
  void countsIndentsInTheWidth() {
    assertThat(width(5).initialIndent("* ").subsequentIndent(" ").build().fill("a b c dd e"))
        .isEqualTo("* a b\n c dd\n e");
    assertThat(width(1).subsequentIndent(">").dropWhitespace(false).build().wrap("ab"))
        .containsExactly("a", ">b", ">");
  }

  @Test
  void endsWherePythonLoopsForEver() {
    assertThat(width(1).initialIndent(">>").build().wrap(" ab")).containsExactly(">>a", "b");
    assertThat(width(1).subsequentIndent(">>").dropWhitespace(false).build().wrap("ab c"))
        .containsExactly("a", ">>b", ">> ", ">>c");
  }

  @Test
  void truncates() {
    TextWrapper twoLines = width(10).maxLines(2).build();
    assertThat(twoLines.wrap("one two three four ")).containsExactly("one two", "three four");
    assertThat(twoLines.wrap("one two six ten eleven")).containsExactly("one two", "six [...]");
    assertThat(twoLines.wrap("one two three four five")).containsExactly("one two", "[...]");
    assertThat(twoLines.wrap("one elephants roam")).containsExactly("one [...]");
    assertThat(TextWrap.shorten(" one \n two ", 7)).isEqualTo("one two");
    assertThat(TextWrap.shorten("one two three", 12)).isEqualTo("one [...]");
    assertThat(TextWrap.shorten("one two three", 12, "…")).isEqualTo("one two…");
  }

  @Test
  void refusesImpossibleOptions() {
    assertThatIllegalArgumentException().isThrownBy(() -> TextWrap.wrap("", 0));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> width(6).maxLines(2).subsequentIndent("  ").build())
        .withMessage("The placeholder ' [...]' after the indent '  ' does not fit a width of 6");
    assertThatIllegalArgumentException().isThrownBy(() -> TextWrap.shorten("a", 4));
  }

  @Test
  void toBuilderCopiesEveryOption() {
    RandomText random = new RandomText(1);
    for (int i = 0; i < 50; i++) {
      TextWrapper original =
          random.options().replaceWhitespace(false).placeholder("~").terminalColumns(true).build();
      String options = original.toString();
      assertThat(original.toBuilder().build()).hasToString(options);
      assertThat(original.toBuilder().width(99).build().toString()).isNotEqualTo(options);
      assertThat(original).hasToString(options);
    }
  }

  @Test
  void losesNothingAndKeepsToTheWidth() {
    RandomText random = new RandomText(2);
    for (int i = 0; i < 5_000; i++) {
      String text = random.prose(30);
      int width = random.between(1, 20);
      var lines =
          width(width)
              .expandTabs(false)
              .replaceWhitespace(false)
              .dropWhitespace(false)
              .build()
              .wrap(text);
      assertThat(String.join("", lines)).isEqualTo(text);
      assertThat(lines).allMatch(line -> line.codePointCount(0, line.length()) <= width);
    }
  }

  @Test
  void dedents() {
    assertThat(TextWrap.dedent("    a\n \t\n  b\n   ")).isEqualTo("  a\n\nb\n");
    assertThat(TextWrap.dedent("  a\n \tb")).isEqualTo(" a\n\tb");
    assertThat(TextWrap.dedent("  a\r\n\r\n  b")).isEqualTo("  a\r\n\r\n  b");
  }

  @Test
  void indents() {
    assertThat(TextWrap.indent("a\r\n \nb", "> ")).isEqualTo("> a\r\n \n> b");
    assertThat(TextWrap.indent("a\n\n", ">", line -> true)).isEqualTo(">a\n>\n");
  }
}
