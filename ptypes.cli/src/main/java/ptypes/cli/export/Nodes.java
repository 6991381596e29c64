package ptypes.cli.export;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.api.spi.Container;
import ptypes.cli.value.Scalars;
import ptypes.cli.value.Types;
import ptypes.collections.Buffer;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;

/** Gives each stored value its shape, and reaches the parts of a shape. */
public final class Nodes {
  /** Stands for the type of something that is a node already, or that only its plug-in knows. */
  static final Type ANY = Type.of("?");

  /** A part of a node. That of an array has no name. */
  record Child(@Nullable String name, Node node) {}

  private final Types types;

  public Nodes(Schema schema) {
    this.types = new Types(schema);
  }

  Types types() {
    return types;
  }

  public Node root(DynamicStructure root) {
    return of(root, Type.of(root.typeName()));
  }

  Node of(@Nullable Object value, Type declared) {
    return switch (value) {
      case null -> new Node.Scalar(null);
      case String _, Number _ -> new Node.Scalar(value);
      case Node node -> node;
      case DynamicStructure structure -> structure(structure, declared);
      case Container container -> container(container, types.resolve(declared));
      case Map<?, ?> record when types.hasFields(declared) -> record(record, declared);
      case Map<?, ?> map when !declared.parameters().isEmpty() ->
          dict(Node.NO_ID, map, parameter(declared, 0), parameter(declared, 1));
      case Collection<?> elements when !declared.parameters().isEmpty() ->
          new Node.Elements(Node.NO_ID, elements, parameter(declared, 0));
      case byte[] _ -> new Node.Scalar(value);
      default ->
          value.getClass().isArray()
              ? new Node.Elements(Node.NO_ID, elementsOf(value), ANY)
              : new Node.Scalar(value);
    };
  }

  /** A value of a sealed type has just one of the components. */
  private Node record(Map<?, ?> record, Type type) {
    List<Field> fields = types.fields(type.name());
    if (record.size() < fields.size()) {
      fields = fields.stream().filter(field -> record.containsKey(field.name())).toList();
    }
    return new Node.Fields(Node.NO_ID, null, fields, record::get);
  }

  private static Iterable<Object> elementsOf(Object array) {
    return () ->
        IntStream.range(0, Array.getLength(array)).mapToObj(i -> Array.get(array, i)).iterator();
  }

  /** Returns the parts of a node, each read when it is reached. */
  Iterator<Child> children(Node node) {
    return children(node, _ -> true);
  }

  /** Returns at least those parts of a node that are, or lead to, something with an id. */
  Iterator<Child> links(Node node) {
    return children(node, type -> !types.isInline(type));
  }

  private Iterator<Child> children(Node node, Predicate<Type> wanted) {
    return switch (node) {
      case Node.Fields(_, _, List<Field> fields, var reader) -> {
        List<Field> chosen = new ArrayList<>(fields);
        chosen.removeIf(field -> !wanted.test(field.type()));
        yield map(
            chosen, field -> new Child(field.name(), of(reader.apply(field.name()), field.type())));
      }
      case Node.Entries(_, Map<?, ?> map, _, Type type) when wanted.test(type) ->
          map(map.entrySet(), e -> new Child(Scalars.text(e.getKey()), of(e.getValue(), type)));
      case Node.Elements(_, Iterable<?> elements, Type type) when wanted.test(type) ->
          map(elements, element -> new Child(null, of(element, type)));
      default -> Collections.emptyIterator();
    };
  }

  private Node structure(DynamicStructure structure, Type declared) {
    String type = structure.typeName();
    String subtype = type.equals(declared.name()) ? null : type;
    return new Node.Fields(2 * structure.id() + 2, subtype, types.fields(type), structure::get);
  }

  /**
   * Structures have the even ids and containers the odd ones. Empty containers have none: those
   * that were never written all have the same state.
   */
  private static long id(Container container, boolean empty) {
    return empty ? Node.NO_ID : 2 * (container.state() / Long.BYTES) + 1;
  }

  private Node container(Container container, Type type) {
    Type first = parameter(type, 0);
    Type second = parameter(type, 1);
    return switch (container) {
      case Map<?, ?> map -> dict(id(container, map.isEmpty()), map, first, second);
      case Iterable<?> elements ->
          new Node.Elements(id(container, !elements.iterator().hasNext()), elements, first);
      case Buffer<?> buffer ->
          new Node.Elements(
              id(container, buffer.size() == 0), new BufferRows(buffer, first), first);
      case Graph<?, ?, ?> graph -> graph(id(container, graph.nodes().isEmpty()), graph, type);
      default -> opaque(container, type);
    };
  }

  private Node dict(long id, Map<?, ?> map, Type key, Type value) {
    if (!types.hasParts(key)) {
      return new Node.Entries(id, map, key, value);
    }
    List<Field> pair = List.of(new Field("key", key), new Field("value", value));
    Iterable<Node> pairs = () -> map(map.entrySet(), e -> object(pair, e.getKey(), e.getValue()));
    return new Node.Elements(id, pairs, ANY);
  }

  private static Node graph(long id, Graph<?, ?, ?> graph, Type type) {
    Type node = parameter(type, 0);
    List<Field> edge =
        List.of(
            new Field("from", node),
            new Field("type", parameter(type, 1)),
            new Field("to", node),
            new Field("value", parameter(type, 2)));
    Iterable<Node> edges =
        () -> {
          Iterable<? extends Edge<?, ?, ?>> stored = iterable(graph);
          return map(stored, e -> object(edge, e.from(), e.type(), e.to(), e.value()));
        };
    Map<String, Node> parts =
        Map.of(
            "nodes", new Node.Elements(Node.NO_ID, graph.nodes(), node),
            "edges", new Node.Elements(Node.NO_ID, edges, ANY));
    return new Node.Fields(
        id, null, List.of(new Field("nodes", ANY), new Field("edges", ANY)), parts::get);
  }

  private static <N, T, V> Iterable<Edge<N, T, V>> iterable(Graph<N, T, V> graph) {
    return () -> graph.edges().iterator();
  }

  /** A plug-in's container that is neither a map nor iterable can only describe itself. */
  private static Node opaque(Container container, Type type) {
    String text = container.toString();
    boolean describes = !text.startsWith(container.getClass().getName() + "@");
    return new Node.Fields(
        Node.NO_ID,
        type.toString(),
        describes ? List.of(new Field("text", ANY)) : List.of(),
        _ -> text);
  }

  static Node.Fields object(List<Field> fields, Object... values) {
    Map<String, Object> byName = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      byName.put(fields.get(i).name(), values[i]);
    }
    return new Node.Fields(Node.NO_ID, null, fields, byName::get);
  }

  private static Type parameter(Type type, int index) {
    return index < type.parameters().size() ? type.parameters().get(index) : ANY;
  }

  /**
   * Unlike that of a stream, this iterator is light enough to keep one for each level of a walk.
   */
  static <A, B> Iterator<B> map(Iterable<A> source, Function<? super A, ? extends B> function) {
    Iterator<A> iterator = source.iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return iterator.hasNext();
      }

      @Override
      public B next() {
        return function.apply(iterator.next());
      }
    };
  }
}
