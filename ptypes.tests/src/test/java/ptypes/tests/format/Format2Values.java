package ptypes.tests.format;

import static org.assertj.core.api.Assertions.assertThat;
import static ptypes.collections.FieldPath.anyField;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.collections.Query;
import ptypes.collections.Table;

/**
 * The values of one type in the format-2 fixture. Each is an element, a hashed key, a sorted key if
 * the type has an order, and a field with an index.
 *
 * @param values as an index sorts them
 */
record Format2Values(String type, boolean isOrdered, List<Object> values) {
  /** Of each value, so that the planner prefers the index to a scan. */
  private static final int ROWS = 8;

  private static final String LONG_TEXT = "in a block of its own, é";

  static final List<Format2Values> ALL =
      Stream.of(numbers(), times(), blobs(), composites()).flatMap(all -> all).toList();

  private static Stream<Format2Values> numbers() {
    return Stream.of(
            ordered("boolean", false, true),
            ordered("byte", Byte.MIN_VALUE, (byte) -1, (byte) 0, Byte.MAX_VALUE),
            ordered("short", Short.MIN_VALUE, (short) -1, (short) 1, (short) 256),
            ordered("char", '\0', 'a', 'Я', Character.MAX_VALUE),
            ordered("int", Integer.MIN_VALUE, -1, 1, 256),
            ordered("long", Long.MIN_VALUE, -1L, 1L, 1L << 32),
            ordered("float", Float.NEGATIVE_INFINITY, -2f, -0f, 0f, 0.1f, Float.NaN),
            ordered("double", Double.NEGATIVE_INFINITY, -2d, -0d, 0d, 0.1, Double.NaN))
        .flatMap(
            all ->
                Stream.of(
                    all, new Format2Values(Type.of(all.type).boxed().name(), true, all.values)));
  }

  private static Stream<Format2Values> times() {
    return Stream.of(
        ordered("Instant", Instant.MIN, Instant.ofEpochSecond(-1, 1), Instant.EPOCH, Instant.MAX),
        ordered("LocalDate", LocalDate.MIN, LocalDate.EPOCH, LocalDate.MAX),
        parsed("LocalTime", LocalTime::parse, "00:00 00:00:00.000000001 23:59:59.999999999"),
        parsed(
            "LocalDateTime",
            LocalDateTime::parse,
            "-0001-12-31T00:00 1969-12-31T23:59:59.5 1969-12-31T23:59:59.75 2031-03-08T09:00"),
        parsed(
            "OffsetDateTime",
            OffsetDateTime::parse,
            "1969-12-31T23:00:00.5Z 2031-03-08T09:00+18:00 2031-03-08T08:00-01:00"
                + " 2031-03-08T09:00Z 2031-03-08T10:00+01:00"),
        parsed(
            "ZonedDateTime",
            ZonedDateTime::parse,
            "1969-12-31T23:00:00.5Z 2020-10-25T02:30+02:00[Europe/Paris] 2020-10-25T02:30+01:00"
                + " 2020-10-25T02:30+01:00[Europe/Paris] 2020-10-25T01:30Z[UTC]"),
        parsed("Duration", Duration::parse, "-P9999D -PT0.5S -PT0.25S PT0S PT0.000000001S P1D"),
        ordered("Year", Year.of(Year.MIN_VALUE), Year.of(0), Year.of(2031)),
        ordered("YearMonth", YearMonth.of(-1, 12), YearMonth.of(0, 1), YearMonth.of(2031, 4)),
        unordered(
            "Period",
            Period.ofYears(-1),
            Period.ofDays(-1),
            Period.ZERO,
            Period.ofMonths(12),
            Period.ofMonths(-1),
            Period.of(1, 0, 3)));
  }

  private static Stream<Format2Values> blobs() {
    return Stream.of(
        ordered("String", "", "a", LONG_TEXT, "Ян"),
        ordered("UUID", new UUID(-1, 5), new UUID(0, -1), new UUID(0, 1)),
        parsed("BigDecimal", BigDecimal::new, "-12345678901234567890.10 0 0.50 1E+3"),
        parsed("BigInteger", BigInteger::new, "-18446744073709551617 -256 0 128 36028797018963968"),
        parsed(
            "URI",
            URI::create,
            "a/../b file:/tmp HTTP://Example.ORG/%7e http://example.org:9/ http://example.org:80/"
                + " http://me@[::1]/東京?q#f mailto:a@example.org"),
        ordered("byte[]", new byte[0], new byte[9], new byte[] {1}, new byte[] {-1}),
        ordered("boolean[]", new boolean[0], new boolean[9], new boolean[] {true}),
        ordered(
            "short[]", new short[0], new short[] {-1, 0, 0, 7}, new short[] {1}, new short[] {256}),
        ordered("char[]", new char[0], "abcde".toCharArray(), new char[] {0xD800}),
        ordered("int[]", new int[0], new int[] {-1, 2}, new int[] {1}, new int[] {256}),
        ordered("long[]", new long[0], new long[] {Long.MIN_VALUE}, new long[] {1, -1}),
        ordered(
            "float[]",
            new float[0],
            new float[] {-0f},
            new float[] {0f, 1f},
            new float[] {Float.NaN}),
        ordered(
            "double[]",
            new double[0],
            new double[] {-0d},
            new double[] {0d, 1d},
            new double[] {Double.NaN}));
  }

  private static Stream<Format2Values> composites() {
    Object end = Map.of("End", "STOP");
    return Stream.of(
        ordered("End", "STOP", "HALT"),
        ordered(
            "Chain",
            end,
            Map.of("End", "HALT"),
            link(-1, link(5, end)),
            link(1, end),
            link(1, link(0, end))),
        ordered(
            "Words",
            holding(null),
            holding(List.of()),
            holding(List.of("", "")),
            holding(Collections.nCopies(300, LONG_TEXT)),
            holding(List.of("z"))),
        unordered(
            "Years",
            holding(null),
            holding(Set.of()),
            holding(Set.of(Year.of(3), Year.of(1))),
            holding(Set.of(Year.of(2)))),
        unordered(
            "Bags",
            holding(Map.of()),
            holding(Map.of("a", List.of())),
            holding(Map.of("a", List.of(1L), LONG_TEXT, List.of(2L))),
            holding(Map.of("a", List.of(2L), LONG_TEXT, List.of(1L)))));
  }

  private static Format2Values ordered(String type, Object... values) {
    return new Format2Values(type, true, List.of(values));
  }

  private static Format2Values unordered(String type, Object... values) {
    return new Format2Values(type, false, List.of(values));
  }

  private static Format2Values parsed(String type, Function<String, ?> parser, String words) {
    return ordered(type, Stream.of(words.split(" ", -1)).map(parser).toArray());
  }

  private static Object link(int head, Object tail) {
    return Map.of("Link", Map.of("head", head, "tail", tail));
  }

  private static Object holding(Object collection) {
    return Collections.singletonMap("all", collection);
  }

  /** Defines the types of all values, and returns the root's fields that hold them. */
  static List<Field> define(Schema.Builder schema) {
    Type text = Type.of("String");
    schema
        .enumeration("End", "STOP", "HALT")
        .record("Link", new Field("head", Type.of("int")), new Field("tail", Type.of("Chain")))
        .sealed("Chain", "End", "Link")
        .record("Words", new Field("all", Type.of("List", text)))
        .record("Years", new Field("all", Type.of("Set", Type.of("Year"))))
        .record("Bags", new Field("all", Type.of("Map", text, Type.of("List", Type.of("Long")))));
    List<Field> fields = new ArrayList<>();
    for (Format2Values each : ALL) {
      Type boxed = Type.of(each.type).boxed();
      String row = each.name("Row");
      schema.structure(row, new Field("value", Type.of(each.type))).index(Index.of(row, "value"));
      fields.add(new Field(each.name("table"), Type.of("Table", Type.of(row))));
      fields.add(new Field(each.name("list"), Type.of("PList", boxed)));
      fields.add(new Field(each.name("dict"), Type.of("Dict", boxed, boxed)));
      if (each.isOrdered) {
        fields.add(new Field(each.name("sorted"), Type.of("SortedDict", boxed, boxed)));
      }
    }
    return fields;
  }

  String name(String holder) {
    return holder + "Of_" + type.replace("[]", "s");
  }

  private List<String> maps() {
    return isOrdered ? List.of(name("dict"), name("sorted")) : List.of(name("dict"));
  }

  /** What the maps have for the value at a position. */
  private Object after(int position) {
    return values.get((position + 1) % values.size());
  }

  @SuppressWarnings("unchecked") // As the schema has them.
  void write(WriteTransaction<DynamicStructure> tx) {
    DynamicStructure root = tx.root();
    root.set(name("list"), values);
    for (int i = values.size() - 1; i >= 0; i--) {
      for (String map : maps()) {
        ((Map<Object, Object>) root.get(map)).put(values.get(i), after(i));
      }
    }
    Table<DynamicStructure> table = (Table<DynamicStructure>) root.get(name("table"));
    for (int round = 0; round < ROWS; round++) {
      for (Object value : values.reversed()) {
        table.create(row -> row.set("value", value));
      }
      if (!Type.of(type).isPrimitive()) {
        table.create(_ -> {});
      }
    }
  }

  void verify(DynamicStructure root) {
    assertSame(root.get(name("list"), List.class), values);
    for (String name : maps()) {
      Map<?, ?> map = root.get(name, Map.class);
      assertThat(map).as(name).hasSameSizeAs(values);
      for (int i = 0; i < values.size(); i++) {
        assertThat(map.get(values.get(i))).as("%s at %d", name, i).isEqualTo(after(i));
      }
    }
    Table<?> table = root.get(name("table"), Table.class);
    for (Object value : values) {
      assertFinds(table.where(anyField("value")).is(value), Collections.nCopies(ROWS, value));
    }
    if (!Type.of(type).isPrimitive()) {
      assertFinds(table.where(anyField("value")).isNull(), Collections.nCopies(ROWS, null));
    }
    if (isOrdered) {
      Map<?, ?> sorted = root.get(name("sorted"), Map.class);
      assertSame(List.copyOf(sorted.keySet()), values);
      assertFinds(
          table.where(anyField("value")).atLeast(values.get(0)).orderBy(anyField("value")),
          values.stream().flatMap(value -> Collections.nCopies(ROWS, value).stream()).toList());
    }
  }

  private void assertFinds(Query<?> query, List<Object> expected) {
    assertThat(query.explain()).as(type).contains("index ");
    assertSame(query.stream().map(anyField("value")).toList(), expected);
  }

  /** Goes by the text too, since {@code equals} of a URI does not tell how it was spelled. */
  private void assertSame(List<?> found, List<Object> expected) {
    assertThat(found.toArray()).as(type).containsExactlyElementsOf(expected);
    if (type.equals("URI")) {
      assertThat(found).hasToString(expected.toString());
    }
  }
}
