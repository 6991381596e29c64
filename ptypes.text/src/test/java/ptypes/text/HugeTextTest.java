package ptypes.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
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

  @Test
  void everySearchIsLinear() {
    String a = "a".repeat(SIZE / 10);
    String b = "b".repeat(SIZE / 10);
    String absent = a + b + b + a;
    String text = a + a + b + a + a + "." + absent + "." + a + a + b + a + a;
    int at = 5 * a.length() + 1;
    List<String> parts = List.of(text.substring(0, at), text.substring(at + absent.length()));

    assertThat(Strings.find(a + a + b + a + a, absent)).isEqualTo(-1);
    assertThat(Strings.find(text, absent)).isEqualTo(at);
    assertThat(Strings.find(text, absent, 1, -1)).isEqualTo(at);
    assertThat(Strings.rfind(text, absent)).isEqualTo(at);
    assertThat(Strings.count(text, absent)).isEqualTo(1);
    assertThat(Strings.split(text, absent).equals(parts)).isTrue();
    assertThat(Strings.rsplit(text, absent).equals(parts)).isTrue();
    assertThat(Strings.replace(text, absent, "").equals(String.join("", parts))).isTrue();
    assertThat(Strings.partition(text, absent).equals(Strings.rpartition(text, absent))).isTrue();
  }

  @Test
  void matchesThatSplitAPairAreSkippedInLinearTime() {
    String text = "😀".repeat(SIZE / 5);
    for (String sub : List.of(text.substring(1, SIZE / 5), text.substring(0, SIZE / 5 + 1))) {
      assertThat(Strings.find(text, sub)).isEqualTo(-1);
      assertThat(Strings.rfind(text, sub)).isEqualTo(-1);
    }
  }

  @Test
  void aLongDelimiterIsFoundInLinearTimeAndInAnyCase() {
    String delimiter = "a".repeat(SIZE / 100) + "é%";
    String filler = "a".repeat(SIZE / 10) + " ";
    String text =
        filler + "aaa" + delimiter.toUpperCase(Locale.ROOT) + "x " + delimiter + delimiter + filler;
    String result = Template.of(text, delimiter).substitute(Map.of("x", 1));
    assertThat(result.equals(filler + "aaa1 " + delimiter + filler)).isTrue();
  }

  @Test
  void aLongSetOfCharactersIsNotScannedForEach() {
    String text = "a".repeat(SIZE / 5);
    String set = "b".repeat(SIZE) + "😀a";
    assertThat(Strings.strip(text + "\ud83d." + text + "😀", set)).isEqualTo("\ud83d.");
    assertThat(Strings.translate(text + "c", Map.of(), set)).isEqualTo("c");
  }
}
