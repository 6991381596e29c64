package ptypes.api.scan;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;

/** Turns values of a program's classes into what a program without classes would give. */
public final class Untyped {
  private final JavaTypes java;

  public Untyped(JavaTypes java) {
    this.java = java;
  }

  /** Returns the stored name of one of the program's classes. */
  public String nameOf(Class<?> type) {
    for (Definition definition : java.schema().definitions()) {
      if (classOf(definition.name()) == type) {
        return definition.name();
      }
    }
    throw new SchemaException(
        type.getName() + " is not among the types that this storage was opened with");
  }

  private @Nullable Class<?> classOf(String name) {
    JavaRecord record = java.records().get(name);
    JavaTypes.JavaEnum enumeration = java.enums().get(name);
    JavaStructure structure = java.structures().get(name);
    if (record != null) {
      return record.type();
    } else if (enumeration != null) {
      return enumeration.type();
    }
    return structure != null ? structure.type() : java.sealed().get(name);
  }

  private boolean isInstance(@Nullable Object value, Type type) {
    Class<?> known = classOf(type.name());
    return known != null && known.isInstance(value);
  }

  /** Converts some components of a record. What is in that form already, or wrong, stays. */
  public Map<String, @Nullable Object> components(Map<String, ?> values, String record) {
    Map<String, @Nullable Object> converted = new LinkedHashMap<>();
    for (Map.Entry<String, ?> entry : values.entrySet()) {
      Field component = java.schema().field(record, entry.getKey());
      Object value = entry.getValue();
      converted.put(entry.getKey(), component == null ? value : of(value, component.type()));
    }
    return converted;
  }

  private @Nullable Object of(@Nullable Object value, Type type) {
    if (value == null || type.parameters().isEmpty()) {
      return value != null && isInstance(value, type) ? ofDefined(value, type.name()) : value;
    }
    Type first = type.parameters().getFirst();
    if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> converted = new LinkedHashMap<>();
      map.forEach((key, it) -> converted.put(of(key, first), of(it, type.parameters().getLast())));
      return converted;
    } else if (value instanceof Collection<?> elements) {
      Collection<@Nullable Object> converted =
          value instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
      elements.forEach(element -> converted.add(of(element, first)));
      return converted;
    }
    return value;
  }

  private Object ofDefined(Object value, String name) {
    JavaTypes.JavaEnum enumeration = java.enums().get(name);
    if (enumeration != null) {
      return enumeration.constants().entrySet().stream()
          .filter(constant -> constant.getValue().equals(value))
          .findFirst()
          .orElseThrow()
          .getKey();
    }
    List<Field> fields = java.schema().fields(name);
    JavaRecord record = java.records().get(name);
    Map<String, @Nullable Object> parts = new LinkedHashMap<>();
    if (record != null) {
      List<String> names = fields.stream().map(Field::name).toList();
      @Nullable Object[] split = Objects.requireNonNull(record.inOrder(names).split(value));
      for (int i = 0; i < split.length; i++) {
        parts.put(names.get(i), split[i]);
      }
    } else if (java.schema().isSealed(name)) {
      fields.stream()
          .filter(each -> isInstance(value, each.type()))
          .forEach(each -> parts.put(each.name(), value));
    } else {
      return value;
    }
    return components(parts, name);
  }
}
