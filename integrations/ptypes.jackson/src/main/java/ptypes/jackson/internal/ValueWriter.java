package ptypes.jackson.internal;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.Structure;
import ptypes.collections.Buffer;
import ptypes.collections.Query;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.SerializationContext;

/** Writes containers, and hands what they hold to what is declared for it. */
final class ValueWriter {
  private ValueWriter() {}

  static void write(
      @Nullable Object value, Declared declared, JsonGenerator out, SerializationContext context) {
    switch (value) {
      case null -> out.writeNull();
      case Collection<?> elements -> writeAll(elements, declared.parameter(0), out, context);
      case Query<?> rows -> writeAll(rows, declared.parameter(0), out, context);
      case Map<?, ?> map -> writeMap(map, declared, out, context);
      case Buffer<?> buffer -> writeRows(buffer, buffer.shape(), 0, 0, out, context);
      case Graph<?, ?, ?> graph -> writeGraph(graph, declared, out, context);
      default -> declared.writeSingle(value, out, context);
    }
  }

  private static void writeAll(
      Iterable<?> elements, Declared element, JsonGenerator out, SerializationContext context) {
    out.writeStartArray(elements);
    for (Object each : elements) {
      write(each, element, out, context);
    }
    out.writeEndArray();
  }

  private static void writeMap(
      Map<?, ?> map, Declared declared, JsonGenerator out, SerializationContext context) {
    boolean asPairs =
        declared.parameter(0).hasParts()
            || (!map.isEmpty() && hasParts(map.keySet().iterator().next()));
    if (asPairs) {
      out.writeStartArray(map);
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        out.writeStartObject();
        write(entry.getKey(), declared.parameter(0), out.writeName("key"), context);
        write(entry.getValue(), declared.parameter(1), out.writeName("value"), context);
        out.writeEndObject();
      }
      out.writeEndArray();
    } else {
      out.writeStartObject(map);
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        Object key = entry.getKey();
        context.findKeySerializer(key.getClass(), null).serialize(key, out, context);
        write(entry.getValue(), declared.parameter(1), out, context);
      }
      out.writeEndObject();
    }
  }

  /** Jackson would take the {@code toString} of such a key for a name, which cannot be read. */
  private static boolean hasParts(Object key) {
    return key instanceof Structure
        || key instanceof Record
        || key instanceof Map
        || key instanceof Collection
        || key.getClass().isArray();
  }

  /** Writes one array of a dimension, and returns the index after its last element. */
  private static long writeRows(
      Buffer<?> buffer,
      long[] shape,
      int dimension,
      long start,
      JsonGenerator out,
      SerializationContext context) {
    long index = start;
    out.writeStartArray();
    for (long i = 0; i < shape[dimension]; i++) {
      if (dimension + 1 < shape.length) {
        index = writeRows(buffer, shape, dimension + 1, index, out, context);
      } else {
        context.writeValue(out, buffer.get(index++));
      }
    }
    out.writeEndArray();
    return index;
  }

  private static <N, T, V> void writeGraph(
      Graph<N, T, V> graph, Declared declared, JsonGenerator out, SerializationContext context) {
    Map<Object, Integer> positions = new HashMap<>();
    out.writeStartObject(graph);
    out.writeArrayPropertyStart("nodes");
    for (N node : graph.nodes()) {
      positions.put(byContent(node), positions.size());
      write(node, declared.parameter(0), out, context);
    }
    out.writeEndArray();
    out.writeArrayPropertyStart("edges");
    for (Iterator<Edge<N, T, V>> edges = graph.edges().iterator(); edges.hasNext(); ) {
      Edge<N, T, V> edge = edges.next();
      out.writeStartObject();
      out.writeNumberProperty(
          "from", Objects.requireNonNull(positions.get(byContent(edge.from()))));
      write(edge.type(), declared.parameter(1), out.writeName("type"), context);
      out.writeNumberProperty("to", Objects.requireNonNull(positions.get(byContent(edge.to()))));
      write(edge.value(), declared.parameter(2), out.writeName("value"), context);
      out.writeEndObject();
    }
    out.writeEndArray();
    out.writeEndObject();
  }

  /** Each read of an array gives another, which {@code equals} would tell from the first. */
  private static Object byContent(Object node) {
    return node.getClass().isArray() ? Arrays.deepToString(new Object[] {node}) : node;
  }
}
