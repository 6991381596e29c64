package ptypes.collections.support;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SequencedCollection;
import ptypes.collections.SortedList;
import ptypes.collections.graph.Graph;

/** Every view that a container gives of all its contents, by the calls that lead to it. */
public final class Views {
  private Views() {}

  /** Returns the container and its views, which are collections and maps. It must not be empty. */
  public static Map<String, Object> of(String name, Object container) {
    Map<String, Object> views = new LinkedHashMap<>();
    add(views, name, container, 2);
    return views;
  }

  private static void add(Map<String, Object> views, String name, Object view, int depth) {
    if (view instanceof Collection<?> || view instanceof Map<?, ?>) {
      views.put(name, view);
    }
    if (depth > 0) {
      next(view).forEach((call, next) -> add(views, name + "." + call, next, depth - 1));
    }
  }

  private static Map<String, Object> next(Object view) {
    Map<String, Object> next = new LinkedHashMap<>();
    if (view instanceof SequencedCollection<?> sequence) {
      next.put("reversed()", sequence.reversed());
    }
    if (view instanceof Map<?, ?> map) {
      next.put("keySet()", map.keySet());
      next.put("values()", map.values());
      next.put("entrySet()", map.entrySet());
    }
    switch (view) {
      case List<?> list -> next.put("subList()", list.subList(0, list.size()));
      case SortedList<?> list -> next.put("range()", list.range(null, null));
      case NavigableSet<?> set -> next.put("tailSet()", tail(set));
      case Graph<?, ?, ?> graph -> next.put("nodes()", graph.nodes());
      case NavigableMap<?, ?> map -> {
        next.put("reversed()", map.reversed());
        next.put("tailMap()", tail(map));
        next.put("sequencedKeySet()", map.sequencedKeySet());
        next.put("sequencedValues()", map.sequencedValues());
        next.put("sequencedEntrySet()", map.sequencedEntrySet());
      }
      default -> {}
    }
    return next;
  }

  private static <E> Object tail(NavigableSet<E> set) {
    return set.tailSet(set.first());
  }

  private static <K> Object tail(NavigableMap<K, ?> map) {
    return map.tailMap(map.firstKey());
  }
}
