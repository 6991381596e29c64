package ptypes.sql.table;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.runtime.FlatLists;
import org.jspecify.annotations.Nullable;
import ptypes.collections.Buffer;
import ptypes.collections.graph.Graph;
import ptypes.sql.runtime.Checkpoint;
import ptypes.sql.value.Scalar;
import ptypes.sql.value.SqlTypes;

/** A column of a table, or a field of the rows in an array. Immutable. */
public abstract sealed class Column {
  private final String name;
  final Route route;

  private Column(String name, Route route) {
    this.name = name;
    this.route = route;
  }

  public final String name() {
    return name;
  }

  /** Returns itself, and the fields that UNNEST would make columns. */
  public Stream<Column> andFields() {
    return Stream.of(this);
  }

  /** Says what its type alone does not. */
  public abstract @Nullable String remark();

  public abstract RelDataType type(RelDataTypeFactory types);

  /** Returns this column's value in an element, as Calcite computes with it. */
  abstract @Nullable Object read(Object element);

  public static RelDataType rowType(List<Column> columns, RelDataTypeFactory types) {
    RelDataTypeFactory.Builder row = types.builder();
    columns.forEach(column -> row.add(column.name, column.type(types)));
    return row.build();
  }

  /** A column of single values. */
  public static final class Single extends Column {
    private final Scalar scalar;
    private final boolean nullable;
    private final Set<String> targets;

    /** Makes a column of references if there are {@code targets}, the types that they may have. */
    Single(String name, Route route, Scalar scalar, boolean nullable, Set<String> targets) {
      super(name, route);
      this.scalar = scalar;
      this.nullable = nullable;
      this.targets = targets;
    }

    public Scalar scalar() {
      return scalar;
    }

    public boolean isNullable() {
      return nullable;
    }

    /** Returns whether it holds the ids of structures. */
    public boolean isReference() {
      return !targets.isEmpty();
    }

    /** Returns whether it stands for that part of an element as a whole. */
    boolean isIdentity(Route.Start part) {
      return route.is(part) && scalar.canBeFound();
    }

    /** Returns the names of the structures whose ids it may hold. */
    public Set<String> targets() {
      return targets;
    }

    @Override
    public @Nullable String remark() {
      return isReference() ? "id of " + targets.iterator().next() : null;
    }

    @Override
    public RelDataType type(RelDataTypeFactory types) {
      return SqlTypes.widest(types, scalar.sqlType(), nullable);
    }

    @Override
    @Nullable Object read(Object element) {
      Object stored = route.follow(element);
      return stored == null ? null : scalar.toSql().apply(stored);
    }
  }

  /** A nested collection, as an array: of values if its elements are single, or else of rows. */
  public static final class Nested extends Column {
    private final List<Column> fields;
    private final boolean ofValues;

    Nested(String name, Route route, List<Column> fields, boolean ofValues) {
      super(name, route);
      this.fields = fields;
      this.ofValues = ofValues;
    }

    @Override
    public RelDataType type(RelDataTypeFactory types) {
      return types.createArrayType(
          ofValues ? fields.getFirst().type(types) : rowType(fields, types), -1);
    }

    /** Returns the fields of its rows, or none if it is of values. */
    public List<Column> rowFields() {
      return ofValues ? List.of() : fields;
    }

    @Override
    public Stream<Column> andFields() {
      return Stream.concat(super.andFields(), fields.stream().flatMap(Column::andFields));
    }

    @Override
    public String remark() {
      return ofValues
          ? "of values"
          : fields.stream().map(Column::name).collect(Collectors.joining(", ", "of (", ")"));
    }

    /**
     * Gives lists that Calcite can compare, and an empty one for null, which UNNEST cannot take.
     */
    @Override
    List<@Nullable Object> read(Object element) {
      List<@Nullable Object> array = new ArrayList<>();
      for (Object inner : elementsOf(route.follow(element))) {
        Checkpoint.pass();
        array.add(ofValues ? fields.getFirst().read(inner) : row(inner));
      }
      return FlatLists.of(array);
    }

    private List<@Nullable Object> row(Object element) {
      @Nullable Object[] values = new Object[fields.size()];
      for (int i = 0; i < values.length; i++) {
        values[i] = fields.get(i).read(element);
      }
      return FlatLists.of(Arrays.asList(values));
    }

    private static Iterable<?> elementsOf(@Nullable Object collection) {
      return switch (collection) {
        case null -> List.of();
        case Iterable<?> elements -> elements;
        case Map<?, ?> map -> map.entrySet();
        case Graph<?, ?, ?> graph -> Streams.iterable(graph::edges);
        case Buffer<?> buffer ->
            Streams.iterable(() -> LongStream.range(0, buffer.size()).mapToObj(buffer::get));
        default ->
            Streams.iterable(
                () ->
                    IntStream.range(0, Array.getLength(collection))
                        .mapToObj(i -> Array.get(collection, i)));
      };
    }
  }
}
