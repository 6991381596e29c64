package ptypes.sql;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes up queries about the {@link Shop}, each of which has one right answer. */
final class Queries {
  /** A query. If it is {@code ordered}, so is its answer. */
  record Query(String sql, List<Object> parameters, boolean ordered) {}

  private enum Kind {
    WHOLE,
    DOUBLE,
    DECIMAL,
    TEXT,
    DATE,
    TIME,
    FLAG,
    ID
  }

  private record Column(String name, Kind kind) {}

  private static final String CUSTOMER =
      "_id:ID email:TEXT city:TEXT age:WHOLE vip:FLAG rank:TEXT credit:DECIMAL";

  private static final Map<String, String> TABLES =
      Map.of(
          "customers", CUSTOMER,
          "links_nodes", CUSTOMER,
          "orders",
              "id:WHOLE customer:ID placed:TIME date:DATE amount:WHOLE weight:DOUBLE product:TEXT",
          "products", "key:TEXT year:WHOLE price:DECIMAL",
          "codes", "key:WHOLE value:TEXT",
          "events", "kind:TEXT value:WHOLE score:DOUBLE date:DATE",
          "links_edges", "\"FROM\":ID type:TEXT \"TO\":ID value:WHOLE");

  private static final List<String> NAMES = TABLES.keySet().stream().sorted().toList();
  private static final List<String> COMPARISONS = List.of("=", "=", "<>", "<", "<=", ">", ">=");

  private final Random random;
  private final List<Object> parameters = new ArrayList<>();

  Queries(long seed) {
    random = new Random(seed);
  }

  Query next() {
    parameters.clear();
    int form = random.nextInt(10);
    String sql =
        switch (form) {
          case 0, 1 -> page();
          case 2 -> selection(from(1));
          case 3, 4 -> selection(from(2 + random.nextInt(2)));
          case 5, 6 -> grouping(from(1 + random.nextInt(2)));
          case 7 -> subquery();
          case 8 -> setOperation();
          default -> window();
        };
    return new Query(sql, new ArrayList<>(parameters), form <= 1);
  }

  private record From(String sql, List<Column> columns) {}

  private From table(String alias) {
    String name = any(NAMES);
    return new From(
        name + " " + alias,
        Stream.of(TABLES.get(name).split(" ", -1))
            .map(column -> column.split(":", -1))
            .map(parts -> new Column(alias + "." + parts[0], Kind.valueOf(parts[1])))
            .toList());
  }

  /** Joins tables on columns of one kind. Three are joined by ids, to keep the result small. */
  private From from(int tables) {
    From from = table("t0");
    for (int joined = 1; joined < tables; ) {
      From next = table("t" + joined);
      Column left = any(from.columns);
      List<Column> partners = ofKind(next.columns, left.kind);
      if (partners.isEmpty() || left.kind == Kind.FLAG || (tables > 2 && left.kind != Kind.ID)) {
        from = joined == 1 ? table("t0") : from;
        continue;
      }
      List<Column> all = Stream.concat(from.columns.stream(), next.columns.stream()).toList();
      String on = left.name + " = " + any(partners).name + maybe(() -> " AND " + test(all));
      String join = any(List.of(" JOIN ", " JOIN ", " LEFT JOIN ", " RIGHT JOIN "));
      from = new From(from.sql + join + next.sql + " ON " + on, all);
      joined++;
    }
    return from;
  }

  /** Selects only what it orders by, so that ties cannot be told apart. */
  private String page() {
    From from = from(1);
    List<String> names = some(() -> any(from.columns).name).stream().distinct().toList();
    String direction = any(List.of("", " DESC"));
    String order =
        names.stream()
            .map(
                name ->
                    name
                        + (random.nextInt(4) > 0
                            ? direction
                            : any(List.of(" DESC NULLS FIRST", " NULLS LAST", " DESC"))))
            .collect(joining(", "));
    return "SELECT %s FROM %s%s ORDER BY %s%s"
        .formatted(
            String.join(", ", names),
            from.sql,
            where(from.columns),
            order,
            maybe(
                () ->
                    " LIMIT " + random.nextInt(30) + maybe(() -> " OFFSET " + random.nextInt(30))));
  }

  private String selection(From from) {
    return "SELECT %s%s FROM %s WHERE %s"
        .formatted(
            random.nextInt(4) == 0 ? "DISTINCT " : "",
            String.join(", ", some(() -> expression(any(from.columns)))),
            from.sql,
            condition(from.columns, 2));
  }

  private String grouping(From from) {
    String keys = maybe(() -> String.join(", ", some(() -> any(from.columns).name)));
    String totals = String.join(", ", some(() -> aggregate(any(from.columns), true)));
    return keys.isEmpty()
        ? "SELECT " + totals + " FROM " + from.sql + where(from.columns)
        : "SELECT %s, %s FROM %s%s GROUP BY %s%s"
            .formatted(
                keys,
                totals,
                from.sql,
                where(from.columns),
                keys,
                maybe(() -> " HAVING count(*) > 1"));
  }

  private String subquery() {
    From outer = table("o");
    From inner = table("i");
    Column left = any(outer.columns);
    if (ofKind(inner.columns, left.kind).isEmpty()) {
      return subquery();
    }
    Column right = any(ofKind(inner.columns, left.kind));
    String not = maybe(() -> "NOT ");
    String matching =
        " FROM %s WHERE %s %s %s%s"
            .formatted(
                inner.sql,
                right.name,
                random.nextInt(4) == 0 ? "<" : "=",
                left.name,
                maybe(() -> " AND " + test(inner.columns)));
    String select = "SELECT " + any(outer.columns).name;
    String rest = " FROM " + outer.sql + " WHERE ";
    return switch (random.nextInt(4)) {
      case 0 -> select + rest + not + "EXISTS (SELECT 1" + matching + ")";
      case 1 ->
          select
              + ", (SELECT "
              + aggregate(any(inner.columns), false)
              + matching
              + ") FROM "
              + outer.sql;
      case 2 -> select + rest + "(SELECT count(*)" + matching + ") < 2";
      default -> {
        parameters.clear();
        yield "%s%s%s %sIN (SELECT %s FROM %s%s)"
            .formatted(select, rest, left.name, not, right.name, inner.sql, where(inner.columns));
      }
    };
  }

  private String setOperation() {
    From one = table("a");
    From other = table("b");
    Column left = any(one.columns);
    List<Column> partners = ofKind(other.columns, left.kind);
    return partners.isEmpty()
        ? setOperation()
        : "SELECT %s FROM %s%s %s SELECT %s FROM %s%s"
            .formatted(
                left.name,
                one.sql,
                where(one.columns),
                any(List.of("UNION", "UNION ALL", "INTERSECT", "EXCEPT")),
                any(partners).name,
                other.sql,
                where(other.columns));
  }

  private String window() {
    From from = from(1);
    String key = any(from.columns).name;
    return "SELECT %s, %s OVER (%sORDER BY %s%s) FROM %s%s"
        .formatted(
            key,
            random.nextBoolean()
                ? any(List.of("rank()", "dense_rank()"))
                : aggregate(any(from.columns), false),
            maybe(() -> "PARTITION BY " + any(from.columns).name + " "),
            key,
            maybe(() -> " DESC"),
            from.sql,
            where(from.columns));
  }

  private String aggregate(Column column, boolean mayBeDistinct) {
    boolean number = List.of(Kind.WHOLE, Kind.DOUBLE, Kind.DECIMAL).contains(column.kind);
    String function =
        any(number ? List.of("sum", "avg", "min", "max", "count") : List.of("min", "max", "count"));
    if (random.nextInt(5) == 0) {
      return "count(*)";
    }
    boolean distinct = mayBeDistinct && random.nextInt(5) == 0;
    return function + (distinct ? "(DISTINCT " : "(") + column.name + ")";
  }

  private String expression(Column column) {
    List<String> forms =
        switch (column.kind) {
          case WHOLE -> List.of("%s + 1", "%s * -3", "%s / 4", "mod(%s, 3)", "abs(%s)", "%s * 0.5");
          case DOUBLE -> List.of("%s * 2", "coalesce(%s, 1)", "floor(%s)");
          case DECIMAL ->
              List.of("%s + 1", "%s / 4", "coalesce(%s, 0)", "%1$s * %1$s", "round(%s, 0)");
          case TEXT -> List.of("upper(%s)", "%s || 'x'", "substring(%s FROM 2)", "nullif(%s, 'a')");
          case DATE, TIME ->
              List.of("extract(DAY FROM %s)", "extract(YEAR FROM %s)", "CAST(%s AS DATE)");
          case FLAG, ID -> List.of("CASE WHEN %s IS NULL THEN 'none' ELSE 'any' END");
        };
    return random.nextBoolean() ? column.name : any(forms).formatted(column.name);
  }

  private String where(List<Column> columns) {
    return maybe(() -> " WHERE " + condition(columns, 2));
  }

  private String condition(List<Column> columns, int depth) {
    return switch (depth == 0 ? -1 : random.nextInt(7)) {
      case 0, 1 -> condition(columns, depth - 1) + " AND " + condition(columns, depth - 1);
      case 2 -> "(" + condition(columns, depth - 1) + " OR " + condition(columns, depth - 1) + ")";
      case 3 -> "NOT (" + condition(columns, depth - 1) + ")";
      default -> test(columns);
    };
  }

  private String test(List<Column> columns) {
    Column column = any(columns);
    String name = column.name + " ";
    String not = random.nextInt(4) == 0 ? "NOT " : "";
    if (column.kind == Kind.FLAG) {
      return not + column.name;
    }
    return switch (random.nextInt(9)) {
      case 0 -> name + "IS " + not + "NULL";
      case 1 -> name + not + "BETWEEN " + value(column) + " AND " + value(column);
      case 2 -> name + not + "IN (" + String.join(", ", some(() -> literal(column))) + ")";
      case 3 -> name + any(COMPARISONS) + " " + any(ofKind(columns, column.kind)).name;
      case 4 ->
          column.kind == Kind.TEXT
              ? name
                  + not
                  + "LIKE "
                  + quoted(maybe(() -> "%") + any(Shop.WORDS) + any(List.of("", "%", "_%", "%b%")))
              : literal(column) + " " + any(COMPARISONS) + " " + column.name;
      default -> name + any(COMPARISONS) + " " + value(column);
    };
  }

  private String value(Column column) {
    if (random.nextInt(4) > 0) {
      return literal(column);
    }
    parameters.add(random.nextInt(10) == 0 ? null : sample(column));
    return "?";
  }

  private String literal(Column column) {
    Object value = sample(column);
    return switch (column.kind) {
      case WHOLE -> value + any(List.of("", "", "", "", ".5", "0000", "0000000000"));
      case TEXT -> quoted((String) value);
      case DATE -> maybe(() -> "DATE ") + quoted(value.toString());
      case TIME -> "TIMESTAMP '%tF %<tT.%<tL'".formatted((LocalDateTime) value);
      default -> value.toString();
    };
  }

  private Object sample(Column column) {
    int small = random.nextInt(-6, 16);
    return switch (column.kind) {
      case WHOLE -> small;
      case ID -> random.nextInt(70);
      case DOUBLE -> small / 2.0;
      case DECIMAL -> BigDecimal.valueOf(small * 50L, 2);
      case TEXT -> random.nextInt(4) == 0 ? any(List.of("GOLD", "SILVER", "TIN")) : any(Shop.WORDS);
      case DATE -> Shop.FIRST_DAY.plusDays(small);
      case TIME ->
          Shop.FIRST_DAY.plusDays(small).atStartOfDay().plusNanos(random.nextInt(2) * 1_000_000L);
      case FLAG -> random.nextBoolean();
    };
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''") + "'";
  }

  private static List<Column> ofKind(List<Column> columns, Kind kind) {
    return columns.stream().filter(column -> column.kind == kind).toList();
  }

  private String maybe(Supplier<String> text) {
    return random.nextBoolean() ? text.get() : "";
  }

  private List<String> some(Supplier<String> text) {
    return IntStream.rangeClosed(0, random.nextInt(3)).mapToObj(_ -> text.get()).toList();
  }

  private <T> T any(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }
}
