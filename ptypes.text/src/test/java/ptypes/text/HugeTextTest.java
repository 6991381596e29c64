package ptypes.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** At these sizes linear work takes about a second, quadratic work minutes, and recursion fails. */
@Timeout(value = 30, threadMode = ThreadMode.SEPARATE_THREAD)
class HugeTextTest {
  private static final int SIZE = 10_000_000;

  @ParameterizedTest
  @ValueSource(strings = {"a", " ", "-"})
  void wrapsTenMegabytesOfOneCharacter(String character) {
    String text = character.repeat(SIZE);
    for (boolean terminal : List.of(false, true)) {
      TextWrapper.Builder builder = TextWrapper.builder().width(50).terminalColumns(terminal);
      assertThat(builder.build().wrap(text).size()).isEqualTo(text.isBlank() ? 0 : SIZE / 50);
      if (!terminal) {
        assertThat(builder.build().shorten(text)).isEqualTo(text.isBlank() ? "" : "[...]");
        assertThat(builder.dropWhitespace(false).build().wrap(text).size()).isEqualTo(SIZE / 50);
        assertThat(builder.breakLongWords(false).build().fill(text).length()).isEqualTo(SIZE);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-", "1-", "ab-", "a--", "\u00a0", "😀", "\u200b", "\u0301", "🇳", "\033[", "\033]"
      })
  void wrapsLongRunsBetweenWords(String unit) {
    String run = unit.repeat(SIZE / 20 / unit.length());
    String text = "x" + run + "x";
    for (boolean terminal : List.of(false, true)) {
      for (String indent : List.of("", ">>>")) {
        TextWrapper wrapper =
            TextWrapper.builder()
                .width(3)
                .subsequentIndent(indent)
                .terminalColumns(terminal)
                .build();
        List<String> lines = wrapper.wrap("xxx " + text);
        assertThat(String.join("", lines).chars().filter(c -> c == 'x').count()).isEqualTo(5);
      }
    }
  }

  @Test
  void otherFunctionsAreLinearToo() {
    int size = SIZE / 5;
    String word = "a".repeat(size);
    assertThat(Template.of("$" + word).substitute(Map.of(word, 1))).isEqualTo("1");
    assertThat(TextWrap.dedent(" ".repeat(size) + "a" + "\n".repeat(size)).length())
        .isEqualTo(size + 1);
    assertThat(Strings.rsplit(word, "a").size()).isEqualTo(size + 1);
    assertThat(Strings.count(word, "aa", 0, -1)).isEqualTo(size / 2 - 1);
    assertThat(Strings.lower("Σ" + ".".repeat(size) + "Σ").endsWith("ς")).isTrue();
    assertThat(Strings.atof("0".repeat(size) + "1")).isEqualTo(1.0);
  }
}
