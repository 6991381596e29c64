package ptypes.api.scan;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import ptypes.api.Id;
import ptypes.api.Index;
import ptypes.api.Indexed;
import ptypes.api.OnDelete;
import ptypes.api.SchemaException;
import ptypes.api.Unique;

/** Reads {@link Indexed}, {@link Unique} and {@link Id}, and refuses them where they do nothing. */
final class IndexAnnotations {
  private record Found(Index.Kind kind, List<String> fields, OnDelete onDelete) {}

  private IndexAnnotations() {}

  private static List<Found> on(AnnotatedElement element) {
    List<Found> found = new ArrayList<>();
    for (Indexed index : element.getDeclaredAnnotationsByType(Indexed.class)) {
      found.add(new Found(Index.Kind.PLAIN, List.of(index.value()), index.onDelete()));
    }
    for (Unique index : element.getDeclaredAnnotationsByType(Unique.class)) {
      found.add(new Found(Index.Kind.UNIQUE, List.of(index.value()), index.onDelete()));
    }
    if (element.getDeclaredAnnotation(Id.class) != null) {
      found.add(new Found(Index.Kind.ID, List.of(), OnDelete.REFUSE));
    }
    return found;
  }

  /** Returns the indexes that an interface declares for a structure. */
  static List<Index> ofInterface(Class<?> type, String structure) {
    List<Index> indexes = new ArrayList<>();
    for (Found found : on(type)) {
      if (found.fields.isEmpty()) {
        throw new SchemaException(
            "An index on " + type.getName() + " must name its fields, or stand on a getter");
      }
      indexes.add(new Index(structure, found.fields, found.kind, found.onDelete));
    }
    return indexes;
  }

  static List<Index> ofGetter(Method getter, String structure, String field) {
    List<Index> indexes = new ArrayList<>();
    for (Found found : on(getter)) {
      if (!found.fields.isEmpty()) {
        throw new SchemaException(
            "The index on %s.%s() is of that field alone. Put one of several fields on the interface"
                .formatted(getter.getDeclaringClass().getName(), getter.getName()));
      }
      indexes.add(new Index(structure, List.of(field), found.kind, found.onDelete));
    }
    return indexes;
  }

  static void refuseOn(AnnotatedElement element) {
    if (!on(element).isEmpty()) {
      throw new SchemaException(
          element + " cannot have an index: only a structure and the getters of its fields can");
    }
  }
}
