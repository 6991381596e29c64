package ptypes.text.oracle;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import ptypes.text.PercentFormat;
import ptypes.text.RandomText;
import ptypes.text.Template;

@Tag("oracle")
class FormatOracleTest {
  private static final List<String> TYPES =
      "diuoxXeEfFgGcsra".chars().mapToObj(Character::toString).toList();
  private static final List<Double> SPECIAL =
      List.of(
          0.0,
          -0.0,
          0.5,
          1.5,
          2.5,
          9.995,
          999999.5,
          1e16,
          1e15,
          1e-4,
          1e-5,
          1e23,
          2e23,
          Double.MIN_VALUE,
          Double.MAX_VALUE,
          Double.NaN,
          Double.POSITIVE_INFINITY,
          Double.NEGATIVE_INFINITY);

  private final RandomText random = new RandomText(Oracle.SEED);
  private final Oracle oracle = new Oracle("3.13");

  @Test
  void conversions() throws Exception {
    for (int i = 0; i < 100_000; i++) {
      List<Object> args = new ArrayList<>();
      String type = random.pick(TYPES);
      String pattern =
          "<%"
              + random.text(List.of("#", "0", "-", " ", "+"), 3)
              + count(args)
              + (random.oneIn(2) ? "." + count(args) : "")
              + (random.oneIn(10) ? "l" : "")
              + type
              + ">";
      args.add("eEfFgG".contains(type) && !random.oneIn(4) ? real() : value());
      oracle.add(
          () -> PercentFormat.format(pattern, args.toArray()), "@ % tuple(@)", pattern, args);
    }
    oracle.verify("conversions");
  }

  @Test
  void shortestFloats() throws Exception {
    for (int i = 0; i < 50_000; i++) {
      double x = i < 2098 ? Math.scalb(1.0, i - 1074) : real();
      oracle.add(() -> PercentFormat.format("%r", x), "repr(@)", x);
    }
    for (double x : SPECIAL) {
      for (String pattern : List.of("%.1200f", "%.1200e", "%.1200g", "%#.1200g")) {
        oracle.add(() -> PercentFormat.format(pattern, x), "@ % @", pattern, x);
      }
    }
    oracle.verify("floats");
  }

  @Test
  void keysAndMalformedPatterns() throws Exception {
    List<String> pieces =
        List.of(
            "%",
            "%", "%%", "%s", "%d", "%(a)s", "%(a)", "%((b))", "%()", "%(z)", "(", ")", "s", "d",
            "*", ".", "3", "-", "h", "L", "y", "😀");
    Map<String, Object> values = new LinkedHashMap<>();
    values.put("a", 5);
    values.put("(b)", "text");
    values.put("", null);
    for (int i = 0; i < 15_000; i++) {
      String pattern = random.text(pieces, 5);
      List<Integer> args = List.of(4, -3, 2).subList(0, random.between(0, 3));
      oracle.add(() -> PercentFormat.format(pattern, values), "@ % @", pattern, values);
      oracle.add(
          () -> PercentFormat.format(pattern, args.toArray()), "@ % tuple(@)", pattern, args);
    }
    oracle.verify("patterns");
  }

  @Test
  void templates() throws Exception {
    List<String> pieces =
        List.of(
            "$", "$a", "$a", "${a}", "${b.c}", "$$", "{", "}", "a", "B", "_1", "9", ".c", " ", "\n",
            "\r\n", "\u2028", "é", "ſ", "😀", "X");
    Map<String, Object> values = Map.of("a", "$a", "B", 1e16, "b.c", true, "aé", List.of("x"));
    for (int i = 0; i < 10_000; i++) {
      String delimiter = random.pick(List.of("$", "$", "%", "x", "\\E", "😀😀"));
      String text = random.text(pieces, 7).replace("$", delimiter);
      Template.Builder builder = Template.builder().delimiter(delimiter);
      String python = "template(@, delimiter=@";
      if (random.oneIn(4)) {
        builder.idPattern("\\w+");
        python += ", idpattern=r'\\w+'";
      }
      if (random.oneIn(4)) {
        builder.braceIdPattern("[a-z.]+");
        python += ", braceidpattern='[a-z.]+'";
      }
      if (random.oneIn(8)) {
        String regex = "\\{(?:(?<escaped>\\{)|(?<named>a)\\}|(?<braced>B)|(?<invalid>))";
        builder.pattern(Pattern.compile(regex, Pattern.CASE_INSENSITIVE));
        python += ", pattern=r'" + regex.replace("(?<", "(?P<") + "'";
      }
      Template template = builder.build(text);
      Object[] call = {text, delimiter, values};
      oracle.add(template::identifiers, python + ").get_identifiers()", call);
      oracle.add(template::isValid, python + ").is_valid()", call);
      oracle.add(() -> template.safeSubstitute(values), python + ").safe_substitute(@)", call);
      oracle.add(
          () -> resultOrMessage(template, values),
          "message(lambda: " + python + ").substitute(@))",
          call);
    }
    oracle.verify("templates");
  }

  private static String resultOrMessage(Template template, Map<String, Object> values) {
    try {
      return template.substitute(values);
    } catch (IllegalArgumentException e) {
      return e.getMessage();
    }
  }

  private String count(List<Object> args) {
    if (random.oneIn(5)) {
      args.add(random.between(-12, 12));
      return "*";
    }
    return random.oneIn(3) ? "" : Integer.toString(random.between(0, 20));
  }

  private double real() {
    return switch (random.between(0, 3)) {
      case 0 -> random.pick(SPECIAL);
      case 1 -> Double.longBitsToDouble(random.bits());
      case 2 -> random.between(-9999, 9999) / 16.0;
      default -> random.between(-99999, 99999) * Math.pow(10, random.between(-10, 18));
    };
  }

  private Object value() {
    return switch (random.between(0, 9)) {
      case 0, 1 -> random.between(-300, 300);
      case 2 -> random.pick(List.of(Long.MIN_VALUE, 0L, 0x1f600L, 0x110000L, random.bits()));
      case 3 -> BigInteger.valueOf(random.bits()).pow(random.pick(List.of(2, 3, 20)));
      case 4 -> real();
      case 5 -> random.pick(Arrays.asList(true, false, null));
      case 6 -> Arrays.asList(random.prose(2), real(), null, Map.of("k", List.of()));
      default -> random.prose(random.pick(List.of(1, 6)));
    };
  }
}
