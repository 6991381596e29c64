package ptypes.tests.types;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Type;

/**
 * Distinct values of one type, from the ends of its range and close to each other.
 *
 * @param order Java's, or null if the type has none
 */
record Specimens(Type type, List<Object> values, @Nullable Comparator<Object> order) {
  private static final List<LocalDateTime> MOMENTS =
      List.of(
          LocalDateTime.MIN,
          LocalDateTime.MAX,
          LocalDateTime.parse("1969-12-31T23:59:59.999999999"),
          LocalDateTime.parse("1970-01-01T00:00"),
          LocalDateTime.parse("2025-10-26T01:30"),
          LocalDateTime.parse("2025-10-26T02:30"),
          LocalDateTime.parse("2025-10-26T02:30:00.000000001"));

  @Override
  public String toString() {
    return type.toString();
  }

  @SuppressWarnings("unchecked") // The order is only given these values.
  static <T> Specimens of(Type type, @Nullable Comparator<T> order, Stream<? extends T> values) {
    return new Specimens(
        type, values.<Object>map(it -> it).distinct().toList(), (Comparator<Object>) order);
  }

  private static <T extends Comparable<? super T>> Specimens natural(String type, Stream<T> all) {
    return of(Type.of(type), Comparator.<T>naturalOrder(), all);
  }

  private static <T> Specimens arrays(String type, Comparator<T> order, List<T> values) {
    return of(Type.of(type), order, values.stream());
  }

  private static Stream<ZonedDateTime> inZones(String... zones) {
    return Stream.of(zones)
        .flatMap(zone -> MOMENTS.stream().map(moment -> moment.atZone(ZoneId.of(zone))))
        .flatMap(time -> Stream.of(time, time.withLaterOffsetAtOverlap()));
  }

  /** Starts a schema with the types of the {@link #composite} values. */
  static Schema.Builder definitions() {
    Type text = Type.of("String");
    return Schema.builder()
        .record("Words", new Field("all", Type.of("List", text)))
        .record("Tags", new Field("all", Type.of("Set", Type.of("BigDecimal"))))
        .record("Bags", new Field("all", Type.of("Map", text, Type.of("List", Type.of("long")))))
        .enumeration("Nothing", "NIL")
        .record("Pair", new Field("head", Type.of("int")), new Field("tail", Type.of("Chain")))
        .sealed("Chain", "Nothing", "Pair");
  }

  private static Object holding(@Nullable Object collection) {
    return Collections.singletonMap("all", collection);
  }

  private static Object chain(int... numbers) {
    Object chain = Map.of("Nothing", "NIL");
    for (int i = numbers.length - 1; i >= 0; i--) {
      chain = Map.of("Pair", Map.of("head", numbers[i], "tail", chain));
    }
    return chain;
  }

  private static Specimens ascending(String type, Object... values) {
    List<Object> all = List.of(values);
    return of(Type.of(type), Comparator.comparingInt(all::indexOf), all.reversed().stream());
  }

  static Stream<Specimens> composite() {
    BigDecimal one = BigDecimal.ONE;
    BigDecimal huge = BigDecimal.TEN.pow(40);
    return Stream.of(
        ascending(
            "Words",
            holding(null),
            holding(List.of()),
            holding(List.of("")),
            holding(List.of("", "")),
            holding(List.of("a", "a longer word")),
            holding(Collections.nCopies(2000, "a longer word")),
            holding(List.of("b"))),
        ascending("Chain", chain(), chain(-1, 5), chain(new int[99]), chain(1), chain(1, 0)),
        of(
            Type.of("Tags"),
            null,
            Stream.of(null, Set.of(), Set.of(one), Set.of(huge), Set.of(one, huge))
                .map(Specimens::holding)),
        of(
            Type.of("Bags"),
            null,
            Stream.of(
                    Map.of(),
                    Map.of("a", List.of()),
                    Map.of("a", List.of(1L), "b", List.of(2L)),
                    Map.of("a", List.of(2L), "b", List.of(1L)))
                .map(Specimens::holding)));
  }

  static Stream<Specimens> simple() {
    int min = Integer.MIN_VALUE;
    int max = Integer.MAX_VALUE;
    return Stream.of(
        natural("LocalDateTime", MOMENTS.stream()),
        natural("LocalTime", MOMENTS.stream().map(LocalDateTime::toLocalTime)),
        natural("Year", MOMENTS.stream().map(Year::from)),
        natural(
            "YearMonth",
            Stream.concat(MOMENTS.stream().map(YearMonth::from), Stream.of(YearMonth.of(-1, 12)))),
        natural(
            "OffsetDateTime",
            inZones("Z", "+01:00", "+18:00", "-18:00", "-00:00:01")
                .map(ZonedDateTime::toOffsetDateTime)),
        of(
            Type.of("ZonedDateTime"),
            Comparator.comparing(ZonedDateTime::toInstant)
                .thenComparing(it -> it.getZone().getId()),
            inZones("Z", "UTC", "GMT+01:00", "-18:00", "Europe/Paris", "America/St_Johns")),
        natural(
            "Duration",
            Stream.of(
                Duration.ZERO,
                Duration.ofNanos(-1),
                Duration.ofNanos(1),
                Duration.ofSeconds(-1),
                Duration.ofSeconds(Long.MIN_VALUE),
                Duration.ofSeconds(Long.MAX_VALUE, 999_999_999))),
        of(
            Type.of("Period"),
            null,
            Stream.of(
                Period.ZERO,
                Period.ofYears(1),
                Period.ofMonths(12),
                Period.ofMonths(-1),
                Period.of(-1, -1, 0),
                Period.of(min, max, min),
                Period.of(max, min, max))),
        natural(
            "BigInteger",
            IntStream.of(0, 7, 55, 56, 63, 64, 9000)
                .mapToObj(BigInteger.ONE::shiftLeft)
                .<BigInteger>flatMap(n -> Stream.of(n, n.negate(), n.subtract(BigInteger.ONE)))),
        natural(
            "URI",
            Stream.of(
                    "",
                    "#",
                    "?",
                    "a/../b",
                    "mailto:a@example.org",
                    "http:opaque",
                    "HTTP://Example.ORG/%7e",
                    "http://example.org/~",
                    "http://example.org:9/",
                    "http://example.org:80/",
                    "http://example.org.uk/",
                    "http://me@[::1%25eth0]/東京/😀?q=\uD800#é",
                    "file:/tmp")
                .map(URI::create)),
        arrays(
            "boolean[]",
            Arrays::compare,
            List.of(new boolean[0], new boolean[9], new boolean[] {true}, new boolean[] {false})),
        arrays(
            "short[]",
            Arrays::compare,
            List.of(new short[0], new short[] {Short.MIN_VALUE, 256}, new short[] {1, -1, 0, 7})),
        arrays(
            "char[]",
            Arrays::compare,
            List.of(new char[0], new char[1], new char[] {0xFFFF}, new char[] {0xD800, 1, 2, 3})),
        arrays(
            "int[]",
            Arrays::compare,
            List.of(new int[0], new int[] {min}, new int[] {max, -1}, new int[300_000])),
        arrays(
            "long[]",
            Arrays::compare,
            List.of(new long[0], new long[] {Long.MIN_VALUE}, new long[] {Long.MAX_VALUE, -1})),
        arrays(
            "float[]",
            Arrays::compare,
            List.of(
                new float[] {0f},
                new float[] {-0f},
                new float[] {Float.NaN, Float.MIN_VALUE},
                new float[] {Float.NEGATIVE_INFINITY})),
        arrays(
            "double[]",
            Arrays::compare,
            List.of(
                new double[] {0d},
                new double[] {-0d},
                new double[] {Double.NaN, Double.MIN_VALUE},
                new double[] {Double.POSITIVE_INFINITY})));
  }
}
