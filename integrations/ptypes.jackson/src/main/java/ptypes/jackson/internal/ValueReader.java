package ptypes.jackson.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.collections.Buffer;
import ptypes.collections.graph.Graph;
import tools.jackson.core.JacksonException.Reference;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.exc.MismatchedInputException;

/** Reads what {@link ValueWriter} writes. */
final class ValueReader {
  private ValueReader() {}

  /** Reads a value. A collection comes as a plain one, which the store copies. */
  static @Nullable Object read(Declared declared, JsonParser in, DeserializationContext context) {
    if (in.hasToken(JsonToken.VALUE_NULL)) {
      return null;
    }
    Class<?> kind = declared.container(context);
    if (kind == null) {
      return declared.readSingle(in, context);
    }
    Object container;
    if (Map.class.isAssignableFrom(kind)) {
      container = new LinkedHashMap<>();
    } else if (Collection.class.isAssignableFrom(kind)) {
      container = Set.class.isAssignableFrom(kind) ? new LinkedHashSet<>() : new ArrayList<>();
    } else {
      container = declared.create(context);
    }
    refill(container, declared, in, context);
    return container;
  }

  private static Object readPresent(
      Declared declared, JsonParser in, DeserializationContext context) {
    Object value = read(declared, in, context);
    if (value == null) {
      throw mismatch(context, "A collection cannot hold null");
    }
    return value;
  }

  /** Replaces all that a container holds, once all that is to replace it has been read. */
  @SuppressWarnings("unchecked") // A stored container checks what it is given.
  static void refill(
      Object container, Declared declared, JsonParser in, DeserializationContext context) {
    switch (container) {
      case Collection<?> collection -> {
        List<Object> elements = readElements(declared.parameter(0), in, context);
        collection.clear();
        ((Collection<Object>) collection).addAll(elements);
      }
      case Map<?, ?> map -> {
        Map<Object, Object> entries = readEntries(declared, in, context);
        map.clear();
        ((Map<Object, Object>) map).putAll(entries);
      }
      case Buffer<?> buffer -> fillBuffer((Buffer<Object>) buffer, in, context);
      default -> fillGraph((Graph<Object, Object, Object>) container, declared, in, context);
    }
  }

  private static List<Object> readElements(
      Declared element, JsonParser in, DeserializationContext context) {
    expect(JsonToken.START_ARRAY, in.currentToken(), context);
    List<Object> elements = new ArrayList<>();
    for (int index = 0; in.nextToken() != JsonToken.END_ARRAY; index++) {
      try {
        elements.add(readPresent(element, in, context));
      } catch (RuntimeException e) {
        throw DatabindException.wrapWithPath(context, e, new Reference(Collection.class, index));
      }
    }
    return elements;
  }

  private static Map<Object, Object> readEntries(
      Declared declared, JsonParser in, DeserializationContext context) {
    Map<Object, Object> map = new LinkedHashMap<>();
    if (in.hasToken(JsonToken.START_ARRAY)) {
      Map<String, Declared> pair =
          Map.of("key", declared.parameter(0), "value", declared.parameter(1));
      while (in.nextToken() != JsonToken.END_ARRAY) {
        Map<String, Object> entry = readParts(pair, in, context);
        map.put(entry.get("key"), entry.get("value"));
      }
      return map;
    }
    for (String name = firstName(in, context); name != null; name = in.nextName()) {
      in.nextToken();
      try {
        map.put(
            declared.parameter(0).readKey(name, context),
            readPresent(declared.parameter(1), in, context));
      } catch (RuntimeException e) {
        throw DatabindException.wrapWithPath(context, e, new Reference(Map.class, name));
      }
    }
    return map;
  }

  /** Reads an object that must have exactly these properties. */
  private static Map<String, Object> readParts(
      Map<String, Declared> parts, JsonParser in, DeserializationContext context) {
    Map<String, Object> values = new HashMap<>();
    String name = firstName(in, context);
    for (; name != null && parts.containsKey(name); name = in.nextName()) {
      in.nextToken();
      values.put(name, readPresent(parts.get(name), in, context));
    }
    if (name != null || values.size() < parts.size()) {
      throw mismatch(
          context, "Expected the properties " + parts.keySet().stream().sorted().toList());
    }
    return values;
  }

  private static void fillBuffer(
      Buffer<Object> buffer, JsonParser in, DeserializationContext context) {
    expect(JsonToken.START_ARRAY, in.currentToken(), context);
    List<Object> elements = new ArrayList<>();
    Declared element = new JavaDeclared(context.constructType(buffer.elementType()), null);
    buffer.resize(
        readRows(element, elements, in, context).stream().mapToLong(Long::longValue).toArray());
    for (int i = 0; i < elements.size(); i++) {
      buffer.set(i, elements.get(i));
    }
  }

  /** Reads nested arrays, and returns their shape. */
  private static List<Long> readRows(
      Declared element, List<Object> elements, JsonParser in, DeserializationContext context) {
    List<Long> inner = List.of();
    long length = 0;
    for (; in.nextToken() != JsonToken.END_ARRAY; length++) {
      List<Long> found = List.of();
      if (in.hasToken(JsonToken.START_ARRAY)) {
        found = readRows(element, elements, in, context);
      } else {
        elements.add(readPresent(element, in, context));
      }
      if (length > 0 && !found.equals(inner)) {
        throw mismatch(
            context, "The rows of a buffer must have one shape, not " + inner + " and " + found);
      }
      inner = found;
    }
    List<Long> shape = new ArrayList<>(inner);
    shape.addFirst(length);
    return shape;
  }

  private static void fillGraph(
      Graph<Object, Object, Object> graph,
      Declared declared,
      JsonParser in,
      DeserializationContext context) {
    List<Object> nodes = List.of();
    List<Map<String, Object>> edges = new ArrayList<>();
    Declared position = new JavaDeclared(context.constructType(Integer.class), null);
    Map<String, Declared> parts =
        Map.of(
            "from",
            position,
            "type",
            declared.parameter(1),
            "to",
            position,
            "value",
            declared.parameter(2));
    for (String name = firstName(in, context); name != null; name = in.nextName()) {
      expect(JsonToken.START_ARRAY, in.nextToken(), context);
      switch (name) {
        case "nodes" -> nodes = readElements(declared.parameter(0), in, context);
        case "edges" -> {
          while (in.nextToken() != JsonToken.END_ARRAY) {
            edges.add(readParts(parts, in, context));
          }
        }
        default -> throw mismatch(context, "A graph has nodes and edges, and no " + name);
      }
    }
    for (Map<String, Object> edge : edges) {
      edge.put("from", node(nodes, edge.get("from"), context));
      edge.put("to", node(nodes, edge.get("to"), context));
    }
    graph.nodes().clear();
    graph.nodes().addAll(nodes);
    for (Map<String, Object> edge : edges) {
      graph.connect(
          Objects.requireNonNull(edge.get("from")), Objects.requireNonNull(edge.get("type")),
          Objects.requireNonNull(edge.get("to")), Objects.requireNonNull(edge.get("value")));
    }
  }

  private static Object node(
      List<Object> nodes, @Nullable Object position, DeserializationContext context) {
    if (position instanceof Integer index && index >= 0 && index < nodes.size()) {
      return nodes.get(index);
    }
    throw mismatch(context, "An edge ends at node " + position + ", of " + nodes.size());
  }

  /** Enters an object, and returns the name of its first property, if it has one. */
  static @Nullable String firstName(JsonParser in, DeserializationContext context) {
    expect(JsonToken.START_OBJECT, in.currentToken(), context);
    return in.nextName();
  }

  static void expect(JsonToken wanted, @Nullable JsonToken found, DeserializationContext context) {
    if (found != wanted) {
      throw mismatch(
          context,
          "Expected "
              + JsonToken.valueDescFor(wanted)
              + ", found "
              + JsonToken.valueDescFor(found));
    }
  }

  static DatabindException mismatch(DeserializationContext context, String message) {
    return MismatchedInputException.from(context.getParser(), (Class<?>) null, message);
  }
}
