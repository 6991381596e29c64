package ptypes.text.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import ptypes.text.RandomText;
import ptypes.text.TextWrap;
import ptypes.text.TextWrapper;

@Tag("oracle")
class TextWrapOracleTest {
  private static final List<String> HYPHENS =
      List.of("a", "b", "𝐀", "-", "-", "--", "1", ".", "(", " ", "\u00a0");
  private static final List<String> INDENTS = List.of(" ", " ", "*", "😀", "\t", "\u00a0");
  private static final List<String> PLACEHOLDERS =
      List.of("", " ", "…", " ...", " [...]", "\u00a0😀 ");

  private final RandomText random = new RandomText(Oracle.SEED);
  private final Oracle oracle = new Oracle("3.13");

  @Test
  void wrapping() throws Exception {
    for (int i = 0; i < 200_000; i++) {
      String text = random.oneIn(4) ? random.text(HYPHENS, 25) : random.prose(30);
      TextWrapper.Builder builder = TextWrapper.builder();
      Map<String, Object> options = chooseOptions(builder);
      if (random.oneIn(8)) {
        oracle.add(() -> builder.build().shorten(text), "shorten(@, **@)", text, options);
        continue;
      }
      if (random.oneIn(3)) {
        set(options, "max_lines", random.between(-1, 5), builder::maxLines);
      }
      if (random.oneIn(8)) {
        oracle.add(() -> builder.build().fill(text), "Wrapper(**@).fill(@)", options, text);
      } else {
        oracle.add(() -> builder.build().wrap(text), "Wrapper(**@).wrap(@)", options, text);
      }
    }
    assertThat(oracle.verify("wrapping")).isGreaterThan(100_000);
  }

  @Test
  void functionsAndMargins() throws Exception {
    List<String> margins =
        List.of(
            " ", "  ", "\t", "\n", "\n  ", "\n  ", "\n\t", "\r\n", "\f", "\u00a0", "\u2028", "a");
    for (int i = 0; i < 10_000; i++) {
      String block = random.text(margins, 12);
      oracle.add(() -> TextWrap.dedent(block), "textwrap.dedent(@)", block);
      oracle.add(() -> TextWrap.indent(block, "> "), "textwrap.indent(@, '> ')", block);
      oracle.add(
          () -> TextWrap.indent(block, "+", line -> line.endsWith("\n")),
          "textwrap.indent(@, '+', lambda line: line.endswith('\\n'))",
          block);
      String text = random.prose(80);
      int width = random.between(-1, 40);
      oracle.add(() -> TextWrap.wrap(text), "textwrap.wrap(@)", text);
      oracle.add(() -> TextWrap.fill(text, width), "textwrap.fill(@, @)", text, width);
      oracle.add(() -> TextWrap.shorten(text, width), "textwrap.shorten(@, @)", text, width);
    }
    oracle.verify("textwrap's functions");
  }

  private Map<String, Object> chooseOptions(TextWrapper.Builder builder) {
    Map<String, Object> options = new LinkedHashMap<>();
    set(options, "width", random.between(1, random.pick(List.of(4, 12, 40))), builder::width);
    maybe(options, "initial_indent", random.text(INDENTS, 5), builder::initialIndent);
    maybe(options, "subsequent_indent", random.text(INDENTS, 5), builder::subsequentIndent);
    maybe(options, "expand_tabs", random.oneIn(3), builder::expandTabs);
    maybe(options, "tabsize", random.between(-1, 9), builder::tabSize);
    maybe(options, "replace_whitespace", random.oneIn(3), builder::replaceWhitespace);
    maybe(options, "fix_sentence_endings", !random.oneIn(3), builder::fixSentenceEndings);
    maybe(options, "break_long_words", random.oneIn(3), builder::breakLongWords);
    maybe(options, "drop_whitespace", random.oneIn(3), builder::dropWhitespace);
    maybe(options, "break_on_hyphens", random.oneIn(3), builder::breakOnHyphens);
    maybe(options, "placeholder", random.pick(PLACEHOLDERS), builder::placeholder);
    return options;
  }

  private <T> void maybe(Map<String, Object> options, String name, T value, Consumer<T> setter) {
    if (random.oneIn(2)) {
      set(options, name, value, setter);
    }
  }

  private static <T> void set(
      Map<String, Object> options, String name, T value, Consumer<T> setter) {
    options.put(name, value);
    setter.accept(value);
  }
}
