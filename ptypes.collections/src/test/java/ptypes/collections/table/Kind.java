package ptypes.collections.table;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.IntFunction;
import ptypes.api.DynamicStructure;
import ptypes.api.Type;

/** A type of column, as ptypes and H2 have it, with few enough values that they often repeat. */
@SuppressWarnings("ImmutableEnumChecker") // The functions hold nothing.
enum Kind {
  INT("int", "INT", n -> n - 5),
  LONG("long", "BIGINT", n -> (n - 5) * 1_000_000_000_000L),
  BOX("Short", "SMALLINT", n -> (short) (n - 5)),
  FLAG("boolean", "BOOLEAN", n -> n % 2 == 0),
  REAL("Double", "DOUBLE", n -> (n - 5) * 0.25),
  DECIMAL("BigDecimal", "NUMERIC(20, 2)", n -> BigDecimal.valueOf((n - 5) * 37L, 2)),
  TEXT("String", "VARCHAR", Kind::text),
  BYTES("byte[]", "VARBINARY", n -> text(n).getBytes(StandardCharsets.UTF_8)),
  DAY("LocalDate", "DATE", n -> LocalDate.ofEpochDay((n - 5) * 100L)),
  TIME("Instant", "TIMESTAMP(9) WITH TIME ZONE", n -> Instant.ofEpochSecond(n / 3 - 2, n % 3)),
  UNIVERSAL("UUID", "UUID", n -> new UUID(n / 3, n % 3)),
  ENUM("Color", "VARCHAR", n -> List.of("blue", "green", "red").get(n % 3)),
  RECORD("Pair", "VARCHAR", n -> Map.of("first", n % 10, "second", text(n / 10)));

  final Type type;
  final String sql;
  final IntFunction<Object> value;

  Kind(String type, String sql, IntFunction<Object> value) {
    this.type = Type.of(type);
    this.sql = sql;
    this.value = value;
  }

  private static String text(int n) {
    List<String> starts =
        List.of(
            "",
            "a",
            "ab",
            "κλειδί",
            "\uffff",
            "a prefix that no head of a key has room for, and more: ");
    return starts.get(n % starts.size()) + (n < starts.size() ? "" : n / starts.size());
  }

  /** Returns a value of any kind as H2 has it. */
  static Object toSql(Object value) {
    if (value instanceof DynamicStructure row) {
      return row.get("n");
    }
    return value instanceof Map<?, ?> pair ? pair.get("first") + "" + pair.get("second") : value;
  }
}
