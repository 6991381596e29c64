package ptypes.tests.damage;

import java.lang.foreign.ValueLayout;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Queue;
import java.util.SequencedCollection;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.Buffer;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;

/** Reads all that a store holds, by iteration and by lookup, through interfaces or without. */
final class Dump {
  private static final ClassValue<List<Method>> GETTERS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          return Arrays.stream(type.getMethods())
              .filter(method -> method.getParameterCount() == 0)
              .sorted(Comparator.comparing(Method::getName))
              .toList();
        }
      };

  private final List<Object> seen = new ArrayList<>();
  private final Map<Structure, String> reached = new HashMap<>();
  private final Queue<Structure> pending = new ArrayDeque<>();

  private Dump() {}

  /** Returns every value, in an order that only a change of the store changes. */
  static List<Object> of(Storage<?> storage) {
    Dump dump = new Dump();
    return storage.read(
        tx -> {
          dump.value(tx.internedStrings());
          dump.value(tx.root());
          while (!dump.pending.isEmpty()) {
            dump.fields(dump.pending.remove());
          }
          return dump.seen;
        });
  }

  private void fields(Structure structure) {
    if (structure instanceof DynamicStructure dynamic) {
      for (Field field : dynamic.fields()) {
        value(dynamic.get(field.name()));
      }
      return;
    }
    for (Method getter : GETTERS.get(structure.getClass().getInterfaces()[0])) {
      try {
        value(getter.invoke(structure));
      } catch (InvocationTargetException e) {
        if (e.getCause() instanceof RuntimeException cause) {
          throw cause;
        }
        throw new AssertionError(e.getCause());
      } catch (IllegalAccessException e) {
        throw new LinkageError(getter.toString(), e);
      }
    }
  }

  private void value(Object value) {
    switch (value) {
      case Structure structure -> {
        if (!reached.containsKey(structure)) {
          reached.put(structure, structure.toString());
          pending.add(structure);
        }
        seen.add(reached.get(structure));
      }
      case Map<?, ?> map -> map(map);
      case Collection<?> collection -> collection(collection);
      case Buffer<?> buffer -> buffer(buffer);
      case Graph<?, ?, ?> graph -> graph(graph);
      case byte[] bytes -> seen.add(Arrays.toString(bytes));
      case null, default -> seen.add(value);
    }
  }

  private void map(Map<?, ?> map) {
    seen.add(map.size());
    int index = 0;
    for (Map.Entry<?, ?> entry : map.entrySet()) {
      value(entry.getKey());
      value(entry.getValue());
      if (isSampled(index++)) {
        seen.add(map.get(entry.getKey()) != null);
        if (map instanceof NavigableMap<?, ?> sorted) {
          neighbours(sorted);
        }
      }
    }
  }

  private <K> void neighbours(NavigableMap<K, ?> map) {
    Map.Entry<K, ?> last = map.lastEntry();
    if (last != null) {
      value(map.lowerKey(last.getKey()));
      seen.add(map.headMap(last.getKey(), false).size());
    }
  }

  private void collection(Collection<?> collection) {
    seen.add(collection.size());
    int index = 0;
    for (Object element : collection) {
      value(element);
      if (collection instanceof List<?> ? index++ == 0 : isSampled(index++)) {
        seen.add(collection.contains(element));
      }
    }
    if (collection instanceof SequencedCollection<?> sequence) {
      sequence.reversed().forEach(this::value);
    }
  }

  private static boolean isSampled(int index) {
    return index < 30 || index % 16 == 0;
  }

  private void buffer(Buffer<?> buffer) {
    seen.add(Arrays.toString(buffer.shape()));
    seen.add(Arrays.hashCode(buffer.view().toArray(ValueLayout.JAVA_BYTE)));
    if (buffer.size() > 0) {
      seen.add(buffer.get(buffer.size() - 1));
    }
  }

  private <N> void graph(Graph<N, ?, ?> graph) {
    seen.add(graph.edgeCount());
    graph.edges().forEach(this::edge);
    for (N node : graph.nodes()) {
      value(node);
      graph.out(node).forEach(this::edge);
      graph.in(node).forEach(this::edge);
    }
  }

  private void edge(Edge<?, ?, ?> edge) {
    value(edge.from());
    value(edge.type());
    value(edge.to());
    value(edge.value());
  }
}
