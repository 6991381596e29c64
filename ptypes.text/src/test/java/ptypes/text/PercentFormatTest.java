package ptypes.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.text.PercentFormat.format;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PercentFormatTest {
  @ParameterizedTest
  @CsvSource({
    "%.2f, 2.675, 2.67",
    "%.0f, 2.5, 2",
    "%#.0f, 3.5, 4.",
    "%.20f, 0.1, 0.10000000000000000555",
    "%+08.2f, -0.001, -0000.00",
    "%e, 0, 0.000000e+00",
    "%.2E, 9.999e99, 1.00E+100",
    "%g, 100000, 100000",
    "%g, 999999.5, 1e+06",
    "%g, 0.00001234, 1.234e-05",
    "%#g, 1.5, 1.50000",
    "%05F, Infinity, 00INF",
    "%d, -2.9, -2",
    "%s, 1e16, 1e+16",
    "%s, 1e15, 1000000000000000.0",
    "%s, 2e23, 2e+23",
    "%s, 4.9e-324, 5e-324",
    "%s, -0.0, -0.0",
    "%s, NaN, nan",
  })
  void writesFloats(String pattern, double value, String expected) {
    assertThat(format(pattern, value)).isEqualTo(expected);
  }

  @Test
  void floatsReadBack() {
    Random random = new Random(1);
    for (int i = 0; i < 2_000; i++) {
      Double value = Double.longBitsToDouble(random.nextLong());
      assertThat(Double.valueOf(Strings.atof(format("%r", value)))).isEqualTo(value);
    }
  }

  @Test
  void writesIntegers() {
    assertThat(format("%+d|% i|%-04u|%.3ld", 1, 2, 3, -4)).isEqualTo("+1| 2|3   |-004");
    assertThat(format("%#06x|%#X|%#o", -255, 255, 8)).isEqualTo("-0x0ff|0XFF|0o10");
    assertThat(format("%x", Long.MIN_VALUE)).isEqualTo("-8000000000000000");
    assertThat(format("%d", BigInteger.TEN.pow(5000))).hasSize(5001);
    assertThat(
            format("%d %d %x", true, new BigDecimal("12345678901234567890.9"), new AtomicLong(17)))
        .isEqualTo("1 12345678901234567890 11");
  }

  @Test
  void writesTextByCodePoints() {
    assertThat(format("%3.1s|%c|%-2c|100%%", "😀😀", 0x1f600, 'x')).isEqualTo("  😀|😀|x |100%");
    assertThat(format("%r %a", "é'\n\0", "é😀")).isEqualTo("\"é'\\n\\x00\" '\\xe9\\U0001f600'");
  }

  @Test
  void takesWidthsFromArguments() {
    assertThat(format("%*d|%*d|%.*f", 3, 1, -3, 2, 1, 0.25)).isEqualTo("  1|2  |0.2");
  }

  @Test
  void spellsValuesAsPythonDoes() {
    assertThat(format("%s %s %s %r", null, false, 0.1f, Duration.ZERO))
        .isEqualTo("None False 0.1 PT0S");
    assertThat(format("%s", List.of("a", Map.of('k', Set.of(1)), Set.of(), new int[] {1, 2})))
        .isEqualTo("['a', {'k': {1}}, set(), [1, 2]]");
    List<Object> cycle = new ArrayList<>();
    cycle.addAll(List.of(cycle));
    assertThat(format("%s", cycle)).isEqualTo("[[...]]");
  }

  @Test
  void looksUpKeys() {
    assertThat(format("%(#)03d %(f(x))s", Map.of("#", 2, "f(x)", "y", "unused", 0)))
        .isEqualTo("002 y");
    assertThat(format("%(a)s", Collections.singletonMap("a", null))).isEqualTo("None");
    assertThat(format("%s", Map.of("a", 1))).isEqualTo("{'a': 1}");
    assertThatThrownBy(() -> format("x %(b)s", Map.of("a", 1)))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageStartingWith("'%(b)' at index 2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "none | 'none' uses 0 of 1 arguments",
        "%s %s | '%s' at index 3 of the pattern has no argument left",
        "%d | needs a number, not java.lang.String",
        "%x | needs an integer, not java.lang.String",
        "%c | needs one character, not 'text'",
        "%y | is not a known conversion",
        "5% | is incomplete",
        "%(a | has no closing parenthesis",
        "%(a)s | must be a Map",
        "%99999999999999999999s | too large",
        "%#.2147483647g | too large",
      })
  void explainsWhatItRefuses(String pattern, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> format(pattern, "text"))
        .withMessageContaining(message);
  }
}
