package ptypes.api.scan;

import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.StoredName;

/**
 * The stored names of a structure's fields. A getter such as getName can stand for the field {@code
 * name} or {@code getName}; which of them is its own is decided here, and {@link Spellings} lets a
 * file overrule that.
 */
final class FieldNames {
  private final AccessorMethods accessors;
  private final List<SchemaException> mistakes;
  private final Map<String, String> byGetter = new HashMap<>();

  /** What else a file may call a field. */
  final Map<String, String> otherSpellings = new HashMap<>();

  /**
   * Names the fields.
   *
   * @param asBeans whether the program has a setter called setName anywhere. One that has none may
   *     be as old as format 1, where a field goes by the whole name of its getter.
   */
  FieldNames(AccessorMethods accessors, boolean asBeans, List<SchemaException> mistakes) {
    this.accessors = accessors;
    this.mistakes = mistakes;
    Map<String, String> byField = new HashMap<>();
    for (Method getter : accessors.getters()) {
      String name = getter.getName();
      String annotated = annotatedName(accessors.type, name, null);
      String field = annotated == null ? implicitName(name, asBeans) : annotated;
      String rival = byField.put(field, name);
      if (rival != null) {
        refuse("both %s() and %s() would be stored as %s".formatted(rival, name, field));
      }
      byGetter.put(name, field);
    }
    for (String field : byField.keySet()) {
      if (byField.containsKey(otherSpellings.get(field))) {
        otherSpellings.remove(field);
      }
    }
  }

  private String implicitName(String whole, boolean asBeans) {
    if (!(whole.startsWith("get") || whole.startsWith("is"))
        || accessors.hasNamesakeSetter(whole)) {
      return whole;
    }
    String property = BeanNames.property(whole);
    if (accessors.hasGetter(property)) {
      return whole;
    }
    String own = asBeans ? property : whole;
    otherSpellings.put(own, asBeans ? whole : property);
    return own;
  }

  /** A getter that overrides another keeps that one's stored name, so all must agree on it. */
  private @Nullable String annotatedName(Class<?> in, String getter, @Nullable String known) {
    String name = known;
    for (Method method : in.getDeclaredMethods()) {
      StoredName annotation =
          accessors.belongsTo(method, getter)
              ? method.getDeclaredAnnotation(StoredName.class)
              : null;
      if (annotation == null || annotation.value().equals(name)) {
        continue;
      }
      if (annotation.value().isEmpty()) {
        refuse(getter + "() has an empty @StoredName");
      } else if (name != null) {
        refuseTwoNames(getter, name, annotation.value());
      } else {
        name = annotation.value();
      }
    }
    for (Class<?> parent : in.getInterfaces()) {
      name = annotatedName(parent, getter, name);
    }
    return name;
  }

  /** Refuses a getter whose name a subtype's own methods would change. */
  void requireSameAs(FieldNames supertype) {
    for (Map.Entry<String, String> inherited : supertype.byGetter.entrySet()) {
      String own = byGetter.get(inherited.getKey());
      if (own != null
          && !own.equals(inherited.getValue())
          && annotatedName(accessors.type, inherited.getKey(), null) == null) {
        refuseTwoNames(inherited.getKey(), own, inherited.getValue());
      }
    }
  }

  private void refuseTwoNames(String getter, String one, String other) {
    refuse(
        "%s() would be stored both as %s and as %s. Give it one @StoredName, where it is first declared"
            .formatted(getter, one, other));
  }

  private void refuse(String reason) {
    mistakes.add(
        new SchemaException(accessors.type.getName() + " cannot be a structure: " + reason));
  }

  /** Returns the stored name of the field that a getter or setter is for. */
  String of(Method accessor) {
    return Objects.requireNonNull(byGetter.get(accessors.getterOf(accessor).getName()));
  }
}
