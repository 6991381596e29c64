package ptypes.cli.browse.grid;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Scalars;
import ptypes.cli.value.Types;
import ptypes.collections.Buffer;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.collections.Table;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;

/** Makes the grid of each kind of collection. */
final class Grids {
  private static final Type EDGE = Type.of("(edge)");
  private static final Type UNKNOWN = Type.of("?");

  private final Reading reading;
  private final Types types;
  private final Type type;
  private final Columns columns;

  private Grids(Type type, Reading reading) {
    this.reading = reading;
    this.types = reading.types();
    this.type = types.resolve(type);
    this.columns = new Columns(types);
  }

  static Grid of(Object collection, Type type, Reading reading) {
    Grids grids = new Grids(type, reading);
    return switch (collection) {
      case Table<?> table -> grids.table(table);
      case Map<?, ?> dict -> grids.dict(dict);
      case List<?> list -> grids.indexed(grids.parameter(0), list.size(), list::get);
      case PSortedSet<?> set -> grids.sortedSet(set);
      case SortedList<?> list -> grids.sortedList(list);
      case Buffer<?> buffer -> BufferGrid.of(buffer, grids.parameter(0), grids.types);
      case GraphPart part ->
          part.isEdges() ? grids.edges(part.graph()) : grids.elements(part.graph().nodes());
      case Iterable<?> elements -> grids.elements(elements);
      default -> grids.array(collection);
    };
  }

  private Type parameter(int index) {
    return index < type.parameters().size() ? type.parameters().get(index) : UNKNOWN;
  }

  private Grid grid(Source source) {
    return new Grid(parameter(0), columns.list(), source, null);
  }

  private Grid table(Table<?> table) {
    columns.element(parameter(0));
    return grid(new TableSource(table, parameter(0).name(), columns.list(), reading));
  }

  private Grid array(Object array) {
    Type element = Type.of(array.getClass().componentType().getName());
    return indexed(element, Array.getLength(array), i -> Array.get(array, i));
  }

  private Grid indexed(Type element, int size, IntFunction<Object> elementAt) {
    Column index = columns.position(element);
    columns.element(element);
    Source source =
        Positions.numbered(size, i -> new Row(i, null, elementAt.apply((int) i)), index);
    return new Grid(element, columns.list(), source, null);
  }

  @SuppressWarnings("unchecked") // A bound has been parsed as the elements' type.
  private Grid sortedSet(PSortedSet<?> set) {
    columns.element(parameter(0));
    return grid(
        new Positions(
            set.size(),
            i -> new Row(i, null, set.get((int) i)),
            columnAt(List.of()),
            (value, orEqual) -> ((PSortedSet<Object>) set).headSet(value, orEqual).size()));
  }

  private Grid sortedList(SortedList<?> list) {
    columns.element(parameter(0));
    return grid(
        new Positions(
            list.size(),
            i -> new Row(i, null, list.get((int) i)),
            columnAt(type.orderField().stream().toList()),
            (value, orEqual) -> list.range(null, true, value, orEqual).size()));
  }

  private @Nullable Column columnAt(List<String> steps) {
    return columns.list().stream().filter(c -> steps.equals(c.steps())).findFirst().orElse(null);
  }

  @SuppressWarnings("unchecked") // A bound has been parsed as the keys' type.
  private Grid dict(Map<?, ?> dict) {
    Column key = columns.beside(parameter(1), "key", parameter(0), Row::key);
    columns.element(parameter(1));
    Source source;
    if (dict instanceof SortedDict<?, ?> sorted) {
      source =
          new Positions(
              sorted.size(),
              i -> entry(i, sorted.entryAt((int) i)),
              key,
              (value, orEqual) -> ((SortedDict<Object, ?>) sorted).headMap(value, orEqual).size());
    } else {
      Function<Object, Stream<Row>> lookup =
          wanted -> {
            Object value = dict.get(wanted);
            return value == null ? Stream.empty() : Stream.of(new Row(Row.UNKNOWN, wanted, value));
          };
      source =
          new Succession(
              dict.size(),
              numbered(() -> dict.entrySet().stream(), Grids::entry),
              key != null && isFoundByEquals(key) ? Map.of(key, lookup) : Map.of());
    }
    return new Grid(parameter(1), columns.list(), source, keys(dict));
  }

  private static Row entry(long position, Map.Entry<?, ?> entry) {
    return new Row(position, entry.getKey(), entry.getValue());
  }

  /** A filter for 1.0 also finds the decimal 1.00, which a hash table would not. */
  private static boolean isFoundByEquals(Column column) {
    return column.kind() == Kind.REFERENCE
        || (column.kind().hasStoredOrder() && !column.type().name().equals("BigDecimal"));
  }

  private Grid.@Nullable Keys keys(Map<?, ?> dict) {
    if (Kind.of(parameter(0), types) == Kind.REFERENCE) {
      return new Grid.Keys(
          row -> reading.idOf((DynamicStructure) requireNonNull(row.key())),
          id -> dict.get(reading.object(id)));
    }
    Function<String, Object> parser = types.parser(parameter(0), Notation.PLAIN);
    if (parser == null) {
      return null;
    }
    return new Grid.Keys(
        row -> Scalars.text(requireNonNull(row.key())),
        text -> {
          try {
            return dict.get(parser.apply(text));
          } catch (Misfit _) {
            return null;
          }
        });
  }

  private Grid elements(Iterable<?> elements) {
    columns.element(parameter(0));
    Supplier<Stream<Row>> rows =
        numbered(
            () -> StreamSupport.stream(elements.spliterator(), false),
            (position, element) -> new Row(position, null, element));
    Column value = columnAt(List.of());
    if (elements instanceof Set<?> set && value != null && isFoundByEquals(value)) {
      Function<Object, Stream<Row>> lookup =
          wanted ->
              Stream.of(wanted)
                  .filter(set::contains)
                  .map(found -> new Row(Row.UNKNOWN, null, found));
      return grid(new Succession(set.size(), rows, Map.of(value, lookup)));
    }
    long size =
        elements instanceof Collection<?> all
            ? all.size()
            : new Scan(rows, List.of(), reading.deadline(), "").count();
    return grid(new Succession(size, rows, Map.of()));
  }

  private Grid edges(Graph<Object, Object, Object> graph) {
    for (Field field : Members.ofEdge(type)) {
      String name = field.name();
      columns.add(
          name, field.type(), List.of(name), row -> Members.of((Edge<?, ?, ?>) row.value(), name));
    }
    Map<Column, Function<Object, Stream<Row>>> lookups = new HashMap<>();
    Column from = columns.named("from");
    Column to = columns.named("to");
    if (from != null && to != null && isFoundByEquals(from)) {
      Function<Object, Row> found = edge -> new Row(Row.UNKNOWN, null, edge);
      lookups.put(from, n -> graph.nodes().contains(n) ? graph.out(n).map(found) : Stream.empty());
      lookups.put(to, n -> graph.nodes().contains(n) ? graph.in(n).map(found) : Stream.empty());
    }
    Supplier<Stream<Row>> rows = numbered(graph::edges, (at, edge) -> new Row(at, null, edge));
    Type edge = Type.of(EDGE.name(), type.parameters().toArray(Type[]::new));
    return new Grid(edge, columns.list(), new Succession(graph.edgeCount(), rows, lookups), null);
  }

  private interface RowMaker<T> {
    Row make(long position, T element);
  }

  private static <T> Supplier<Stream<Row>> numbered(
      Supplier<Stream<? extends T>> elements, RowMaker<T> maker) {
    return () -> {
      long[] next = {0};
      return elements.get().map(element -> maker.make(next[0]++, element));
    };
  }
}
