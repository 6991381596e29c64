package ptypes.api.engine;

import java.lang.reflect.Array;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.api.binding.Transaction;
import ptypes.api.catalog.Builtins;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Layout;
import ptypes.api.catalog.RecordChange;
import ptypes.api.spi.Container;
import ptypes.api.trace.Census;

/** Carries the values of a {@link RecordChange} over, as a program without classes sees them. */
final class RecordConverter {
  private final RecordChange change;
  private final Definitions before;
  private final Transaction<?> transaction;
  private final Function<Map<String, @Nullable Object>, Map<String, ?>> changes;
  private final Set<Long> shared;

  /** What each shared container has become, by its address. */
  private final Map<Long, Container> successors = new HashMap<>();

  RecordConverter(
      RecordChange change,
      Transaction<?> transaction,
      Function<Map<String, @Nullable Object>, Map<String, ?>> changes) {
    this.change = change;
    this.before = change.schema();
    this.transaction = transaction;
    this.changes = changes;
    this.shared = Census.sharedContainers(transaction.space(), transaction.bindings());
  }

  /** Returns the fields to carry over, by structure: those that are containers, or the others. */
  Map<String, List<Field>> fieldsDue(boolean containers) {
    Map<String, List<Field>> due = new HashMap<>();
    for (Definition definition : before.definitions()) {
      if (definition instanceof Definition.OfStructure) {
        due.put(definition.name(), fieldsOf(definition.name(), containers));
      }
    }
    due.values().removeIf(List::isEmpty);
    return due;
  }

  private List<Field> fieldsOf(String structure, boolean containers) {
    return before.fields(structure).stream()
        .filter(field -> change.affects(field.type()))
        .filter(field -> transaction.bindings().isContainer(field.type()) == containers)
        .toList();
  }

  void carryOver(DynamicStructure object, Field field) {
    Object old = object.get(RecordChange.aside(field.name()));
    if (old != null) {
      object.set(field.name(), convert(old, field.type()));
    }
  }

  private Object convert(Object old, Type type) {
    if (!change.affects(type)) {
      return old;
    } else if (old instanceof Container container) {
      return container(container, type);
    } else if (before.isSealed(type.name())) {
      return sealed((Map<?, ?>) old, type);
    } else if (before.find(type) != null) {
      return record((Map<?, ?>) old, type);
    }
    Object empty =
        switch (type.name()) {
          case "List" -> new ArrayList<>();
          case "Set" -> new LinkedHashSet<>();
          default -> new LinkedHashMap<>();
        };
    return fill(old, empty, type);
  }

  private Object sealed(Map<?, ?> old, Type type) {
    for (Field each : before.fields(type.name())) {
      Object value = old.get(RecordChange.aside(each.name()));
      if (value != null) {
        return Map.of(each.name(), convert(value, each.type()));
      }
    }
    return old;
  }

  private Object record(Map<?, ?> old, Type type) {
    Map<String, @Nullable Object> parts = new LinkedHashMap<>();
    for (Field component : before.fields(type.name())) {
      Object part = old.get(component.name());
      parts.put(component.name(), part == null ? null : convert(part, component.type()));
    }
    if (!type.name().equals(change.changed().name())) {
      return parts;
    }
    Map<String, @Nullable Object> changed = new LinkedHashMap<>();
    for (Field component : change.changed().components()) {
      String name = component.name();
      changed.put(name, parts.containsKey(name) ? parts.get(name) : initial(component.type()));
    }
    changed.putAll(changes.apply(new Components(type, parts)));
    return changed;
  }

  /** A name that is not here would otherwise read as null, and be stored in place of data. */
  private static final class Components extends AbstractMap<String, @Nullable Object> {
    private final Type record;
    private final Map<String, @Nullable Object> parts;

    Components(Type record, Map<String, @Nullable Object> parts) {
      this.record = record;
      this.parts = Collections.unmodifiableMap(parts);
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
      return parts.entrySet();
    }

    @Override
    public @Nullable Object get(Object name) {
      if (!parts.containsKey(name)) {
        throw new IllegalArgumentException(
            record + " has no component " + name + ", only " + keySet());
      }
      return parts.get(name);
    }

    @Override
    public @Nullable Object getOrDefault(Object name, @Nullable Object otherwise) {
      return parts.getOrDefault(name, otherwise);
    }
  }

  /** A constructor is likely to copy a collection, which it could not do with null. */
  private @Nullable Object initial(Type type) {
    if (type.isPrimitive()) {
      return Array.get(Array.newInstance(Builtins.classOf(type.name()), 1), 0);
    } else if (type.parameters().isEmpty()) {
      return null;
    }
    return switch (type.name()) {
      case "List" -> List.of();
      case "Set" -> Set.of();
      default -> Map.of();
    };
  }

  private Container container(Container old, Type type) {
    long address = old.state() - Layout.HEADER_SIZE;
    Container known = successors.get(address);
    if (known != null) {
      return known;
    }
    Container empty = (Container) ((WriteTransaction<?>) transaction).createContainer(type);
    if (shared.contains(address)) {
      successors.put(address, empty);
    }
    List<UnaryOperator<Object>> conversions = new ArrayList<>();
    for (Type parameter : before.underlying(type).parameters()) {
      conversions.add(value -> convert(value, parameter));
    }
    if (!transaction.bindings().formatOf(type).convert(old, empty, conversions)) {
      Object _ = fill(old, empty, before.underlying(type));
    }
    return empty;
  }

  @SuppressWarnings("unchecked") // A stored collection checks what it is given.
  private Object fill(Object old, Object empty, Type type) {
    List<Type> parameters = type.parameters();
    if (old instanceof Map<?, ?> map && parameters.size() == 2) {
      Map<Object, Object> target = (Map<Object, Object>) empty;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        Object key = convert(entry.getKey(), parameters.getFirst());
        requireNew(
            target.put(key, convert(entry.getValue(), parameters.getLast())) == null, key, type);
      }
    } else if (old instanceof Collection<?> elements && parameters.size() == 1) {
      for (Object each : elements) {
        Object element = convert(each, parameters.getFirst());
        requireNew(((Collection<Object>) empty).add(element), element, type);
      }
    } else {
      throw new SchemaException(
          "Cannot change %s: %s is a %s, whose provider cannot convert it. Drop that field first"
              .formatted(change.changed().name(), before.userOf(type), type));
    }
    return empty;
  }

  private void requireNew(boolean isNew, Object key, Type type) {
    if (!isNew) {
      throw new SchemaException(
          "Cannot change %s: two keys of a %s would both become %s. Remove one first"
              .formatted(change.changed().name(), type, key));
    }
  }
}
