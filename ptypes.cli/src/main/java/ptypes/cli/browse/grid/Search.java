package ptypes.cli.browse.grid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.spi.Container;
import ptypes.cli.export.IdSet;
import ptypes.cli.value.Types;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;

/** Finds an object by its id alone. A store has no index of ids, so this walks it from the root. */
final class Search {
  private Search() {}

  static Optional<DynamicStructure> find(
      long id, DynamicStructure root, Types types, Deadline deadline) {
    IdSet seen = new IdSet();
    Deque<Iterator<?>> open = new ArrayDeque<>();
    open.push(List.of(root).iterator());
    while (!open.isEmpty()) {
      deadline.step();
      if (!open.element().hasNext()) {
        open.pop();
        continue;
      }
      Object next = open.element().next();
      if (!(next instanceof DynamicStructure object)) {
        open.push(parts(next));
      } else if (object.id() == id) {
        return Optional.of(object);
      } else if (seen.add(object.id())) {
        open.push(links(object, types));
      }
    }
    return Optional.empty();
  }

  private static Iterator<?> links(DynamicStructure object, Types types) {
    List<Object> links = new ArrayList<>();
    for (Field field : types.fields(object.typeName())) {
      if (mayLeadToObjects(field.type(), types)) {
        try {
          Optional.ofNullable(object.get(field.name())).ifPresent(links::add);
        } catch (SchemaException _) {
          // What a container without its plug-in holds cannot be shown either.
        }
      }
    }
    return links.iterator();
  }

  private static boolean mayLeadToObjects(Type type, Types types) {
    return types.hasFields(type)
        || types.resolve(type).parameters().stream().anyMatch(p -> mayLeadToObjects(p, types));
  }

  private static Iterator<?> parts(@Nullable Object value) {
    return switch (value) {
      case Map<?, ?> map -> map.entrySet().iterator();
      case Map.Entry<?, ?> entry -> Stream.of(entry.getKey(), entry.getValue()).iterator();
      case Graph<?, ?, ?> graph ->
          List.of(graph.nodes().iterator(), graph.edges().iterator()).iterator();
      case Edge<?, ?, ?> edge -> List.of(edge.type(), edge.value()).iterator();
      case Collection<?> elements -> elements.iterator();
      case Iterator<?> iterator -> iterator;
      case Iterable<?> elements when value instanceof Container -> elements.iterator();
      case null, default -> Collections.emptyIterator();
    };
  }
}
