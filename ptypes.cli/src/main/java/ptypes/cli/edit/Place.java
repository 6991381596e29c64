package ptypes.cli.edit;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.Type;
import ptypes.cli.load.Fields;
import ptypes.cli.value.Misfit;
import ptypes.collections.Table;

/**
 * Where a path leads: something that holds a value, or can. What it cannot do is a {@link Misfit}.
 */
sealed interface Place {
  Type type();

  /** Returns the value, or null if there is none. */
  @Nullable Object get();

  void set(@Nullable Object value);

  /** Takes the value away. What cannot go is emptied. */
  default void delete() {
    set(null);
  }

  /** The root, which is always there. */
  record Root(DynamicStructure get) implements Place {
    @Override
    public Type type() {
      return Type.of(get.typeName());
    }

    @Override
    public void set(@Nullable Object value) {
      throw new Misfit("name one of the root's fields");
    }
  }

  /** A field of a structure. */
  record InStructure(DynamicStructure structure, Field field) implements Place {
    @Override
    public Type type() {
      return field.type();
    }

    @Override
    public @Nullable Object get() {
      return structure.get(field.name());
    }

    @Override
    public void set(@Nullable Object value) {
      Fields.set(structure, field.name(), checked(value, type()));
    }
  }

  /** A component of a record, which is a value and so is changed by replacing it. */
  record InRecord(Place owner, Map<?, ?> components, Field component) implements Place {
    @Override
    public Type type() {
      return component.type();
    }

    @Override
    public @Nullable Object get() {
      return components.get(component.name());
    }

    @Override
    public void set(@Nullable Object value) {
      Map<Object, @Nullable Object> changed = new HashMap<>(components);
      changed.put(component.name(), checked(value, type()));
      owner.set(changed);
    }
  }

  /** The value of a key, which the dict may lack so far. */
  record InDict(Map<Object, Object> dict, Object key, Type type) implements Place {
    @Override
    public @Nullable Object get() {
      return dict.get(key);
    }

    @Override
    public void set(@Nullable Object value) {
      dict.put(key, element(value));
    }

    @Override
    public void delete() {
      dict.remove(key);
    }
  }

  /**
   * A row of a table. It keeps its place and its id, and whatever refers to it goes on doing so.
   */
  record InTable(Table<?> table, DynamicStructure get, Type type) implements Place {
    @Override
    public void set(@Nullable Object value) {
      DynamicStructure row = (DynamicStructure) element(value);
      if (!row.typeName().equals(get.typeName())) {
        throw new Misfit(
            "the row is a " + get.typeName() + ", and cannot become a " + row.typeName());
      }
      Map<String, @Nullable Object> values = new LinkedHashMap<>();
      row.fields().forEach(field -> values.put(field.name(), row.get(field.name())));
      for (Index index : table.indexes()) {
        if (index.kind() == Index.Kind.ID) {
          values.remove(index.fields().getFirst(), 0L);
        }
      }
      Fields.setAll(get, values);
    }

    @Override
    public void delete() {
      table.remove(get);
    }
  }

  /** An element by its number, or with the number {@link #END} the place for one more. */
  record InCollection(Collection<Object> elements, int index, Type type) implements Place {
    static final int END = -1;

    @Override
    public @Nullable Object get() {
      if (index == END) {
        return null;
      }
      return elements instanceof List<?> list
          ? list.get(index)
          : elements.stream().skip(index).findFirst().orElseThrow();
    }

    @Override
    public void set(@Nullable Object value) {
      Object element = element(value);
      if (index != END && elements instanceof List<Object> list) {
        list.set(index, element);
        return;
      }
      if (index != END) {
        delete();
      }
      if (!elements.add(element)) {
        throw new Misfit("the set has that value already");
      }
    }

    @Override
    public void delete() {
      if (elements instanceof List<Object> list) {
        list.remove(index);
      } else {
        elements.remove(get());
      }
    }
  }

  private static @Nullable Object checked(@Nullable Object value, Type type) {
    if (value == null && type.isPrimitive()) {
      throw new Misfit("a stored " + type + " cannot be empty");
    }
    return value;
  }

  private static Object element(@Nullable Object value) {
    if (value == null) {
      throw new Misfit("a collection holds no null; 'ptypes delete' removes an element");
    }
    return value;
  }
}
