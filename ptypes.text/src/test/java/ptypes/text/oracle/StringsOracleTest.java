package ptypes.text.oracle;

import java.math.BigInteger;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import ptypes.text.Partition;
import ptypes.text.PercentFormat;
import ptypes.text.RandomText;
import ptypes.text.Strings;

@Tag("oracle")
class StringsOracleTest {
  private record Method(String python, Function<String, Object> ours) {}

  private static final List<Method> WITHOUT_ARGUMENTS =
      List.of(
          new Method("s.capitalize()", Strings::capitalize),
          new Method("string.capwords(s)", Strings::capwords),
          new Method("s.title()", Strings::title),
          new Method("s.swapcase()", Strings::swapCase),
          new Method("s.lower()", Strings::lower),
          new Method("s.upper()", Strings::upper),
          new Method("s.expandtabs()", Strings::expandTabs),
          new Method("s.strip()", Strings::strip),
          new Method("s.split()", Strings::split),
          new Method("s.splitlines()", Strings::splitLines),
          new Method("s.isalnum()", Strings::isAlnum),
          new Method("s.isalpha()", Strings::isAlpha),
          new Method("s.isascii()", Strings::isAscii),
          new Method("s.isdecimal()", Strings::isDecimal),
          new Method("s.isdigit()", Strings::isDigit),
          new Method("s.isidentifier()", Strings::isIdentifier),
          new Method("s.islower()", Strings::isLower),
          new Method("s.isnumeric()", Strings::isNumeric),
          new Method("s.isprintable()", Strings::isPrintable),
          new Method("s.isspace()", Strings::isSpace),
          new Method("s.istitle()", Strings::isTitle),
          new Method("s.isupper()", Strings::isUpper),
          new Method("repr(s)", s -> PercentFormat.format("%r", s)),
          new Method("('a' + s).isidentifier()", s -> Strings.isIdentifier("a" + s)),
          new Method("('A' + s + '\\u03a3').lower()[-1]", s -> last(Strings.lower("A" + s + "Σ"))),
          new Method("(s + '\\u03a3').lower()[-1]", s -> last(Strings.lower(s + "Σ"))),
          new Method("int(s) % 1000 if s.isdecimal() else -1", StringsOracleTest::decimal));

  /** Few enough that searches succeed, with a pair and each of its halves alone. */
  private static final List<String> FEW =
      List.of("a", "a", "b", "ab", " ", "\u00a0", "-", "😀", "\ud83d", "\ude00");

  private final RandomText random = new RandomText(Oracle.SEED);
  private final Oracle oracle = new Oracle("3.13");

  @Test
  void everyCodePoint() throws Exception {
    int block = 0x1000;
    for (Method method : WITHOUT_ARGUMENTS) {
      for (int first = 0; first <= Character.MAX_CODE_POINT; first += block) {
        List<String> characters =
            IntStream.range(first, first + block).mapToObj(Character::toString).toList();
        oracle.add(
            () -> checksum(characters.stream().map(method.ours()).toList()),
            "checksum([" + method.python() + " for s in map(chr, range(@, @))])",
            first,
            first + block);
      }
    }
    oracle.verify("blocks of 4096 code points");
  }

  @Test
  void methodsWithoutArguments() throws Exception {
    for (int i = 0; i < 4_000; i++) {
      String s = random.prose(random.pick(List.of(2, 8)));
      for (Method method : WITHOUT_ARGUMENTS) {
        oracle.add(() -> method.ours().apply(s), "(lambda s: " + method.python() + ")(@)", s);
      }
    }
    oracle.verify("methods without arguments");
  }

  @Test
  void methodsWithArguments() throws Exception {
    for (int i = 0; i < 5_000; i++) {
      String s = random.oneIn(3) ? random.prose(8) : random.text(FEW, 10);
      String sub = random.text(FEW, 2);
      String optional = random.oneIn(3) ? null : sub;
      int n = random.between(-2, 4);
      addPadding(s, random.between(-1, 16), random.pick(List.of("*", "😀")));
      addSearches(s, sub);
      oracle.add(() -> Strings.capwords(s, optional), "string.capwords(@, @)", s, optional);
      oracle.add(() -> Strings.expandTabs(s, n), "@.expandtabs(@)", s, n);
      oracle.add(() -> Strings.strip(s, optional), "@.strip(@)", s, optional);
      oracle.add(() -> Strings.lstrip(s, optional), "@.lstrip(@)", s, optional);
      oracle.add(() -> Strings.rstrip(s, optional), "@.rstrip(@)", s, optional);
      oracle.add(() -> Strings.split(s, optional, n), "@.split(@, @)", s, optional, n);
      oracle.add(() -> Strings.rsplit(s, optional, n), "@.rsplit(@, @)", s, optional, n);
      oracle.add(() -> Strings.splitLines(s, true), "@.splitlines(True)", s);
      oracle.add(() -> parts(Strings.partition(s, sub)), "@.partition(@)", s, sub);
      oracle.add(() -> parts(Strings.rpartition(s, sub)), "@.rpartition(@)", s, sub);
      oracle.add(() -> Strings.replace(s, sub, "<>", n), "@.replace(@, '<>', @)", s, sub, n);
      oracle.add(() -> Strings.join(sub, Strings.split(s)), "@.join(@.split())", sub, s);
      String to = random.text(FEW, 2);
      String delete = random.text(FEW, 1);
      oracle.add(
          () -> Strings.translate(s, Strings.makeTrans(sub, to, delete)),
          "@.translate(str.maketrans(@, @, @))",
          s,
          sub,
          to,
          delete);
    }
    oracle.verify("methods with arguments");
  }

  @Test
  void constants() throws Exception {
    oracle.add(() -> Strings.ASCII_LETTERS, "string.ascii_letters");
    oracle.add(() -> Strings.ASCII_LOWERCASE, "string.ascii_lowercase");
    oracle.add(() -> Strings.ASCII_UPPERCASE, "string.ascii_uppercase");
    oracle.add(() -> Strings.DIGITS, "string.digits");
    oracle.add(() -> Strings.HEX_DIGITS, "string.hexdigits");
    oracle.add(() -> Strings.OCT_DIGITS, "string.octdigits");
    oracle.add(() -> Strings.PUNCTUATION, "string.punctuation");
    oracle.add(() -> Strings.PRINTABLE, "string.printable");
    oracle.add(() -> Strings.WHITESPACE, "string.whitespace");
    oracle.verify("constants");
  }

  @Test
  void whatOnlyPython2Has() throws Exception {
    Oracle old = new Oracle("2.7");
    old.add(() -> Strings.LETTERS, "string.letters");
    old.add(() -> Strings.LOWERCASE, "string.lowercase");
    old.add(() -> Strings.UPPERCASE, "string.uppercase");
    List<String> leads = List.of("", "", "", "-", "+", " ", "- ", "\u00a0", "0", "0x", "0B", "0o");
    List<String> digits = List.of("0", "1", "1", "10", "7", "9", "21474836", "48", "٣");
    List<String> odd =
        List.of(
            "", "", "", "", "L", "l", " ", "\037", "\0", "_", "f", "Z", ".", "e", "E-", "é", "+");
    List<String> words = List.of("inf", "INFINITY", "NaN", "infinit", "1d", "0x1p3", "1e400");
    for (int i = 0; i < 20_000; i++) {
      String body = random.oneIn(20) ? random.pick(words) : random.text(digits, 3);
      String s =
          random.text(leads, 2)
              + body
              + random.pick(odd)
              + random.text(digits, 1)
              + random.pick(odd);
      int base = random.pick(List.of(0, 0, 0, 10, 10, 16, 16, 2, 8, 21, 22, 36, 1, 37, -1));
      old.add(() -> Strings.atoi(s, base), "int32(string.atoi(@, @))", s, base);
      old.add(() -> Strings.atol(s, base), "string.atol(@, @)", s, base);
      old.add(() -> Strings.atof(s), "string.atof(@)", s);
    }
    for (int i = 0; i < 1_000; i++) {
      String s = random.text(RandomText.ASCII_PROSE, 10);
      old.add(() -> Strings.join(Strings.split(s)), "string.join(@.split())", s);
      old.add(
          () -> Strings.translate(s, Strings.makeTrans("ab-", "b-a"), "a."),
          "string.translate(str(@), string.maketrans('ab-', 'b-a'), 'a.')",
          s);
    }
    old.verify("Python 2's functions");
  }

  private void addPadding(String s, int width, String fill) {
    int c = fill.codePointAt(0);
    oracle.add(() -> Strings.center(s, width, c), "@.center(@, @)", s, width, fill);
    oracle.add(() -> Strings.ljust(s, width, c), "@.ljust(@, @)", s, width, fill);
    oracle.add(() -> Strings.rjust(s, width, c), "@.rjust(@, @)", s, width, fill);
    oracle.add(() -> Strings.zfill(s, width), "@.zfill(@)", s, width);
  }

  private void addSearches(String s, String sub) {
    int from = random.oneIn(2) ? 0 : random.between(-12, 12);
    int to = random.oneIn(2) ? 1000 : random.between(-12, 12);
    int start = charIndex(s, from);
    int end = charIndex(s, to);
    Object[] call = {s, sub, from, to};
    oracle.add(() -> Strings.count(s, sub, start, end), "@.count(@, @, @)", call);
    oracle.add(() -> Strings.startsWith(s, sub, start, end), "@.startswith(@, @, @)", call);
    oracle.add(() -> Strings.endsWith(s, sub, start, end), "@.endswith(@, @, @)", call);
    Object[] search = {s, s, sub, from, to};
    oracle.add(() -> Strings.find(s, sub, start, end), "char_index(@, @.find(@, @, @))", search);
    oracle.add(() -> Strings.rfind(s, sub, start, end), "char_index(@, @.rfind(@, @, @))", search);
    oracle.add(() -> Strings.index(s, sub, start, end), "char_index(@, @.index(@, @, @))", search);
    oracle.add(
        () -> Strings.rindex(s, sub, start, end), "char_index(@, @.rindex(@, @, @))", search);
  }

  /** The char index that means what a Python index does, negative if that is. */
  private static int charIndex(String s, int index) {
    int length = s.codePointCount(0, s.length());
    int inside = Math.max(-length, Math.min(index, length));
    int chars =
        index < 0
            ? s.offsetByCodePoints(s.length(), inside) - s.length()
            : s.offsetByCodePoints(0, inside);
    return chars + index - inside;
  }

  /** Python's {@code checksum}, which spares sending thirty million answers. */
  private static int checksum(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().mapToInt(StringsOracleTest::checksum).reduce(1, (a, b) -> a * 31 + b);
    } else if (value instanceof String text) {
      return text.codePoints().reduce(2, (a, b) -> a * 31 + b);
    }
    return value instanceof Boolean flag ? (flag ? 1 : 0) : (Integer) value;
  }

  private static int decimal(String s) {
    return Strings.isDecimal(s) ? Strings.atol(s).mod(BigInteger.valueOf(1000)).intValue() : -1;
  }

  private static String last(String s) {
    return s.substring(s.length() - 1);
  }

  private static List<String> parts(Partition partition) {
    return List.of(partition.before(), partition.separator(), partition.after());
  }
}
