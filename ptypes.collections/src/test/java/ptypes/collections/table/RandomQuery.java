package ptypes.collections.table;

import static ptypes.collections.FieldPath.field;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.StringJoiner;
import java.util.function.BiFunction;
import java.util.function.Function;
import ptypes.api.DynamicStructure;
import ptypes.collections.FieldPath;
import ptypes.collections.Query;

/** A random query of the items of {@link Twins}, both as SQL and for a table. */
final class RandomQuery {
  /** The column of a join, and the path to the same field. */
  record Target(String sql, FieldPath<Object> path, Kind kind) {}

  private record Part(
      String sql,
      BiFunction<DynamicStructure, Query<DynamicStructure>, Query<DynamicStructure>> narrow) {}

  private final Twins twins;
  private final Random random;
  private final List<Long> owners;
  private final List<Target> targets = new ArrayList<>();
  private final List<Target> order = new ArrayList<>();
  private final List<Boolean> descending = new ArrayList<>();
  private final Part condition;
  private final Long after;
  private final int skip;
  private final int limit;
  final List<Object> parameters = new ArrayList<>();

  RandomQuery(Twins twins, List<Long> owners, List<Long> items) {
    this.twins = twins;
    this.random = twins.random;
    this.owners = owners;
    twins.columns.forEach((name, kind) -> targets.add(new Target("i." + name, field(name), kind)));
    targets.add(new Target("o.city", field(Twins.OWNER, "city"), Kind.TEXT));
    List<String> guide = twins.pick(twins.indexed.schema().indexes()).fields();
    condition = random.nextBoolean() ? along(guide) : condition(random.nextInt(3));
    boolean down = random.nextBoolean();
    for (String name : random.nextBoolean() ? guide : List.of(twins.someFields())) {
      if (random.nextInt(3) > 0) {
        order.add(name.equals(Twins.OWNER) ? targets.getLast() : target(name));
        descending.add(random.nextInt(6) == 0 ? !down : down);
      }
    }
    after = items.isEmpty() || random.nextInt(3) > 0 ? null : twins.pick(items);
    skip = random.nextInt(4) == 0 ? random.nextInt(40) : 0;
    limit = random.nextBoolean() ? random.nextInt(12) : Integer.MAX_VALUE;
  }

  private Target target(String name) {
    return targets.stream()
        .filter(it -> it.path.names().equals(List.of(name)))
        .findAny()
        .orElseThrow();
  }

  Target someTarget() {
    return twins.pick(targets);
  }

  /** Returns conditions on the first fields of an index, as programs write them. */
  private Part along(List<String> fields) {
    Part all = new Part("TRUE", (_, table) -> table);
    for (String name : fields.subList(0, random.nextInt(fields.size() + 1))) {
      Part next =
          name.equals(Twins.OWNER)
              ? onOwner()
              : on(target(name), random.nextBoolean() ? 0 : random.nextInt(9));
      all = combine(all, 0, next);
    }
    return all;
  }

  private Part condition(int depth) {
    if (depth == 0) {
      return random.nextInt(6) == 0 ? onOwner() : on(someTarget(), random.nextInt(9));
    }
    return combine(condition(depth - 1), random.nextInt(3), condition(random.nextInt(depth)));
  }

  private static Part combine(Part left, int how, Part right) {
    return new Part(
        "(" + left.sql + List.of(" AND ", " OR ", " AND NOT ").get(how) + right.sql + ")",
        (root, table) -> {
          Query<DynamicStructure> one = left.narrow.apply(root, table);
          Query<DynamicStructure> other = right.narrow.apply(root, table);
          return how == 0 ? one.and(other) : how == 1 ? one.or(other) : one.not(other);
        });
  }

  private Part onOwner() {
    Long owner = owners.isEmpty() || random.nextInt(8) == 0 ? null : twins.pick(owners);
    return new Part(
        "(i.owner IS NOT DISTINCT FROM " + owner + ")",
        (root, table) -> table.where(field(Twins.OWNER)).is(Twins.row(root, "owners", owner)));
  }

  private Part on(Target target, int how) {
    Object any = twins.someValue(target.kind);
    Object low = target.kind.value.apply(random.nextInt(twins.variety));
    Object high = target.kind.value.apply(random.nextInt(twins.variety));
    boolean included = random.nextBoolean();
    String orEqual = included ? "=" : "";
    return switch (how) {
      case 0 -> leaf(target, "# IS NOT DISTINCT FROM ?", it -> it.is(any), any);
      case 1 -> leaf(target, "# IS DISTINCT FROM ?", it -> it.isNot(any), any);
      case 2 ->
          leaf(
              target,
              "# IS NOT DISTINCT FROM ? OR # IN (?, ?)",
              it -> it.isIn(Arrays.asList(any, low, high)),
              any,
              low,
              high);
      case 3 -> leaf(target, "# >= ? AND # < ?", it -> it.range(low, high), low, high);
      case 4 ->
          leaf(
              target,
              "# > ? AND # <" + orEqual + " ?",
              it -> it.range(low, false, high, included),
              low,
              high);
      case 5 ->
          leaf(
              target,
              "# <" + orEqual + " ?",
              it -> included ? it.atMost(low) : it.lessThan(low),
              low);
      case 6 ->
          leaf(
              target,
              "# >" + orEqual + " ?",
              it -> included ? it.atLeast(low) : it.greaterThan(low),
              low);
      case 7 ->
          leaf(
              target,
              included ? "# IS NULL" : "# IS NOT NULL",
              it -> included ? it.isNull() : it.isNotNull());
      default -> {
        if (target.kind != Kind.TEXT) {
          yield leaf(
              target, "# <> ?", it -> it.matches(value -> !Objects.deepEquals(value, low)), low);
        }
        String prefix = ((String) low).substring(0, random.nextInt(((String) low).length() + 1));
        yield leaf(
            target, "LEFT(#, " + prefix.length() + ") = ?", it -> it.startsWith(prefix), prefix);
      }
    };
  }

  /** In a query of ours a condition on null is false, and not unknown. */
  private Part leaf(
      Target target,
      String sql,
      Function<Query.Where<DynamicStructure, Object>, Query<DynamicStructure>> ending,
      Object... values) {
    Arrays.stream(values).map(Kind::toSql).forEach(parameters::add);
    String typed = sql.replace("#", target.sql).replace("?", "CAST(? AS " + target.kind.sql + ")");
    return new Part(
        "COALESCE(" + typed + ", FALSE)", (_, table) -> ending.apply(table.where(target.path)));
  }

  Query<DynamicStructure> on(DynamicStructure root) {
    Query<DynamicStructure> query = condition.narrow.apply(root, Twins.table(root, "items"));
    for (int i = 0; i < order.size(); i++) {
      query =
          descending.get(i)
              ? query.orderByDescending(order.get(i).path)
              : query.orderBy(order.get(i).path);
    }
    query = after == null ? query : query.after(Twins.row(root, "items", after));
    return limit == Integer.MAX_VALUE ? query.skip(skip) : query.skip(skip).limit(limit);
  }

  /** Returns the SQL that selects a column of the rows, as "x". */
  String select(String column) {
    StringJoiner terms = new StringJoiner(", ");
    for (int i = 0; i < order.size(); i++) {
      terms.add(order.get(i).sql + (descending.get(i) ? " DESC NULLS LAST" : " NULLS FIRST"));
    }
    terms.add(!order.isEmpty() && descending.getLast() ? "i.n DESC" : "i.n");
    String place = "ROW_NUMBER() OVER (ORDER BY " + terms + ") AS place";
    String join = " FROM items i LEFT JOIN owners o ON o.n = i.owner";
    String start =
        after == null
            ? "0"
            : "(SELECT place FROM (SELECT i.n, " + place + join + ") WHERE n = " + after + ")";
    return "SELECT x FROM (SELECT %s AS x, %s AS wanted, %s%s) WHERE wanted AND place > %s ORDER BY place OFFSET %d ROWS FETCH NEXT %d ROWS ONLY"
        .formatted(column, condition.sql, place, join, start, skip, limit);
  }
}
