package ptypes.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StringsTest {
  @Test
  void printableIsVisibleAsciiAndWhitespace() {
    assertThat(Strings.PRINTABLE.chars().distinct()).hasSize(100).allMatch(c -> c < 127);
    assertThat(Strings.PRINTABLE).startsWith("0123456789abc").endsWith("|}~ \t\n\r\013\f");
  }

  @Test
  void changesCase() {
    assertThat(Strings.capitalize("ǆUNGLA ΟΔΟΣ")).isEqualTo("ǅungla οδος");
    assertThat(Strings.capitalize("")).isEmpty();
    assertThat(Strings.title("it's ﬁne, 3rd ßet")).isEqualTo("It'S Fine, 3Rd Sset");
    assertThat(Strings.capwords("  it's \t FINE ")).isEqualTo("It's Fine");
    assertThat(Strings.capwords("a-b c--d", "-")).isEqualTo("A-B c--D");
    assertThat(Strings.swapCase("Straße ǅ 𐐀")).isEqualTo("sTRASSE ǅ 𐐨");
    assertThat(Strings.lower("Σ ΑΣ ΑΣ'Α Α.Σ İ")).isEqualTo("σ ας ασ'α α.ς i\u0307");
    assertThat(Strings.upper("ŉß")).isEqualTo("ʼNSS");
  }

  @Test
  void ignoresTheDefaultLocale() {
    Locale original = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    try {
      assertThat(Strings.upper("title") + Strings.lower("TITLE")).isEqualTo("TITLEtitle");
      assertThat(Strings.atof("INF")).isInfinite();
      assertThat(PercentFormat.format("%F %.1f %d", 1 / 0.0, 1.5, 12)).isEqualTo("INF 1.5 12");
    } finally {
      Locale.setDefault(original);
    }
  }

  @Test
  void usesTheUnicodeOfCPythonOnEveryJdk() {
    assertThat(Strings.isAlpha(Character.toString(0x2ebf0))).as("added in 15.1").isTrue();
    assertThat(Strings.isAlpha(Character.toString(0x105c0))).as("added in 16").isFalse();
    assertThat(Strings.upper("ɤ")).as("given a capital in 16").isEqualTo("ɤ");
  }

  @Test
  void padsByCodePoints() {
    assertThat(Strings.center("ab", 5)).isEqualTo("  ab ");
    assertThat(Strings.center("😀", 4, '*')).isEqualTo("*😀**");
    assertThat(Strings.ljust("a", 3, 0x1f600)).isEqualTo("a😀😀");
    assertThat(Strings.ljust("a", 2) + Strings.rjust("b", 2)).isEqualTo("a  b");
    assertThat(Strings.rjust("abc", Integer.MIN_VALUE)).isEqualTo("abc");
    assertThat(Strings.zfill("-42", 5)).isEqualTo("-0042");
    assertThat(Strings.expandTabs("😀\tb\n\tc")).isEqualTo("😀       b\n        c");
    assertThat(Strings.expandTabs("a\tb", 0)).isEqualTo("ab");
    assertThatIllegalArgumentException().isThrownBy(() -> Strings.center("a", 3, -1));
  }

  @Test
  void strips() {
    assertThat(Strings.strip("\u00a0\u0085 a b\037")).isEqualTo("a b");
    assertThat(Strings.lstrip(" a ") + Strings.rstrip(" b ")).isEqualTo("a  b");
    assertThat(Strings.strip("xyaxy", "yx")).isEqualTo("a");
    assertThat(Strings.strip("xx", "x")).isEmpty();
    assertThat(Strings.rstrip("😀😁", "😁")).isEqualTo("😀");
  }

  @Test
  void splitsAndJoins() {
    assertThat(Strings.split(" a \t b "))
        .isEqualTo(Strings.rsplit("a b"))
        .containsExactly("a", "b");
    assertThat(Strings.split(" a b c ", null, 1)).containsExactly("a", "b c ");
    assertThat(Strings.rsplit(" a b c ", null, 1)).containsExactly(" a b", "c");
    assertThat(Strings.split(".a..", ".")).containsExactly("", "a", "", "");
    assertThat(Strings.split("a.b", ".", 0)).containsExactly("a.b");
    assertThat(Strings.rsplit("aaa", "aa")).containsExactly("a", "");
    assertThat(Strings.splitLines("a\r\n\nb\u2028")).containsExactly("a", "", "b");
    assertThat(Strings.splitLines("a\r\nb", true)).containsExactly("a\r\n", "b");
    assertThat(Strings.partition("a=b=c", "=")).isEqualTo(new Partition("a", "=", "b=c"));
    assertThat(Strings.rpartition("a=b=c", "=")).isEqualTo(new Partition("a=b", "=", "c"));
    assertThat(Strings.partition("a", "=")).isEqualTo(new Partition("a", "", ""));
    assertThat(Strings.rpartition("a", "=")).isEqualTo(new Partition("", "", "a"));
    assertThat(Strings.join(List.of("a", "b"))).isEqualTo("a b");
    assertThat(Strings.join("+", List.of("a", "b"))).isEqualTo("a+b");
    assertThatIllegalArgumentException().isThrownBy(() -> Strings.split("a", ""));
    assertThatIllegalArgumentException().isThrownBy(() -> Strings.partition("a", ""));
    assertThatNullPointerException().isThrownBy(() -> Strings.join(Arrays.asList("a", null)));
  }

  @Test
  void searchesSlicesByCharIndex() {
    assertThat(Strings.find("😀ab", "b")).isEqualTo(3);
    assertThat(Strings.find("abab", "a", -2)).isEqualTo(2);
    assertThat(Strings.find("abab", "ab", 1, -1)).isEqualTo(-1);
    assertThat(Strings.find("ab", "", 3)).isEqualTo(-1);
    assertThat(Strings.rfind("abab", "ab", Integer.MIN_VALUE, Integer.MAX_VALUE)).isEqualTo(2);
    assertThat(Strings.index("abab", "b")).isEqualTo(1);
    assertThat(Strings.rindex("abab", "b")).isEqualTo(3);
    assertThat(Strings.count("aaaaa", "aa")).isEqualTo(2);
    assertThat(Strings.startsWith("abc", "b", 1)).isTrue();
    assertThat(Strings.startsWith("abc", "bc", 1, 2)).isFalse();
    assertThat(Strings.endsWith("abc", "b", 0, -1)).isTrue();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Strings.index("abc", "a", 1))
        .withMessage("Substring not found: 'a'");
  }

  @Test
  void neverSplitsASurrogatePair() {
    assertThat(Strings.find("😀", "\ude00")).isEqualTo(-1);
    assertThat(Strings.startsWith("😀", "\ud83d")).isFalse();
    assertThat(Strings.count("😀", "")).isEqualTo(2);
    assertThat(Strings.replace("a😀", "", "-")).isEqualTo("-a-😀-");
    assertThat(Strings.split("😀", "\ud83d")).containsExactly("😀");
    assertThat(Strings.strip("\ud83da", "😀")).isEqualTo("\ud83da");
  }

  @Test
  void replacesAndTranslates() {
    assertThat(Strings.replace("a.a.a", ".", "$1", 1)).isEqualTo("a$1a.a");
    assertThat(Strings.translate("ab😀c", Strings.makeTrans("a😀", "😀a", "c"))).isEqualTo("😀ba");
    assertThat(Strings.translate("abc", Strings.makeTrans("a", "b"), "b")).isEqualTo("bc");
    assertThat(Strings.translate("a<", Map.of((int) '<', "&lt;"))).isEqualTo("a&lt;");
    assertThat(Strings.translate("ab", Collections.singletonMap((int) 'a', null))).isEqualTo("b");
    assertThatIllegalArgumentException().isThrownBy(() -> Strings.makeTrans("ab", "😀"));
  }

  @Test
  void classifies() {
    Predicate<String> nonEmptyTests = s -> Strings.isAlnum(s) || Strings.isSpace(s);
    assertThat(nonEmptyTests).accepts("é½", "\u00a0\n").rejects("", "a b", "\u200b");
    assertThat((Predicate<String>) Strings::isAlpha).accepts("é日").rejects("a1");
    assertThat((Predicate<String>) Strings::isDecimal).accepts("1٣").rejects("²");
    assertThat((Predicate<String>) Strings::isDigit).accepts("1²").rejects("½");
    assertThat((Predicate<String>) Strings::isNumeric).accepts("½五").rejects("1.5");
    assertThat((Predicate<String>) Strings::isAscii).accepts("", "\177").rejects("é");
    assertThat((Predicate<String>) Strings::isPrintable).accepts("", "a 😀").rejects("\n");
    assertThat((Predicate<String>) Strings::isIdentifier).accepts("_é1").rejects("", "1a", "a$");
    assertThat((Predicate<String>) Strings::isLower).accepts("a1").rejects("1", "aǅ");
    assertThat((Predicate<String>) Strings::isUpper).accepts("A1").rejects("1", "Ab");
    assertThat((Predicate<String>) Strings::isTitle).accepts("It'S ǅa").rejects("It's", "AB", "");
  }

  @Test
  void readsNumbers() {
    assertThat(Strings.atoi(" -2147483648\n")).isEqualTo(Integer.MIN_VALUE);
    assertThat(Strings.atoi("٤٢")).isEqualTo(42);
    assertThat(List.of("0x1F", "0o17", "017", "-0b11", "0"))
        .map(text -> Strings.atoi(text, 0))
        .containsExactly(31, 15, 15, -3, 0);
    assertThat(Strings.atoi("0b1", 16)).isEqualTo(0xb1);
    assertThat(Strings.atol("18446744073709551616L")).isEqualTo(BigInteger.TWO.pow(64));
    assertThat(Strings.atof(" -.5E1 ")).isEqualTo(-5.0);
    assertThat(Strings.atof("-Infinity")).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThatThrownBy(() -> Strings.atoi("2147483648")).hasMessageContaining("use atol");
    assertThatIllegalArgumentException().isThrownBy(() -> Strings.atoi("1", 37));
  }

  @Test
  void readsHugeIntegers() {
    BigInteger huge = new BigInteger(50_000, new Random(1));
    assertThat(Strings.atol(huge.toString(7), 7)).isEqualTo(huge);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "-", "--1", "1_000", "1 2", "1d", "0x1p3", "1e", ".", "²"})
  void refusesWhatIsNoNumber(String text) {
    assertThatThrownBy(() -> Strings.atol(text, 0)).isInstanceOf(NumberFormatException.class);
    assertThatThrownBy(() -> Strings.atof(text)).isInstanceOf(NumberFormatException.class);
  }
}
