package ptypes.api.binding;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Ref;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.codec.RecordForm;

/** Copies records into structures. It converts every component before it sets the first field. */
final class CopyIn extends CopyPlans<CopyIn.Copy> {
  static final class Copy {
    private final Transaction<?> transaction;
    private int depth;

    private Copy(Transaction<?> transaction) {
      this.transaction = transaction;
    }
  }

  CopyIn(Bindings bindings) {
    super(bindings);
  }

  void copy(Object record, StoredStructure into) {
    fill(into, record, new Copy(Transaction.Writing.of(into)));
  }

  private void fill(StoredStructure into, Object record, Copy copy) {
    Plan<Copy> plan = plan(new Pair(into.shape.layout.type().name(), record.getClass()));
    @Nullable Object[] values = convert(record, plan, copy);
    for (int i = 0; i < values.length; i++) {
      Field field = plan.links().get(i).field();
      if (bindings.isContainer(field.type()) && !contentsOf(field.type()).isEmpty()) {
        refill(FieldAccess.get(into, field.name()), values[i]);
      } else {
        FieldAccess.set(into, into.shape.layout.declared(field.name()), values[i]);
      }
    }
  }

  /** In place, since a table has a say in the removal of its rows. */
  @SuppressWarnings("unchecked") // The contents were converted for this container.
  private static void refill(@Nullable Object container, @Nullable Object contents) {
    if (contents instanceof Map<?, ?> entries) {
      Map<Object, Object> map = (Map<Object, Object>) Objects.requireNonNull(container);
      map.clear();
      map.putAll(entries);
    } else if (contents instanceof Collection<?> elements) {
      Collection<Object> collection = (Collection<Object>) Objects.requireNonNull(container);
      collection.clear();
      collection.addAll(elements);
    }
  }

  private @Nullable Object[] convert(Object record, Plan<Copy> plan, Copy copy) {
    if (++copy.depth > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "Cannot copy %s: it is in a cycle, or nests over %d records deep"
              .formatted(record.getClass().getSimpleName(), MAX_DEPTH));
    }
    @Nullable Object[] values = Objects.requireNonNull(plan.form().split(record));
    for (int i = 0; i < values.length; i++) {
      values[i] = plan.links().get(i).step().apply(values[i], copy);
    }
    copy.depth--;
    return values;
  }

  @Override
  Step<Copy> step(Type stored, Declared source, Queue<Pair> due) {
    return step(stored, source, !stored.isPrimitive() && !bindings.isContainer(stored), due);
  }

  private Step<Copy> step(Type stored, Declared source, boolean nullable, Queue<Pair> due) {
    if (source.raw() == Optional.class) {
      Step<Copy> content = step(stored, source.argument(0), nullable, due);
      return (value, copy) ->
          content.apply(value instanceof Optional<?> optional ? optional.orElse(null) : null, copy);
    }
    Conversion<Copy> conversion = conversion(stored, source, due);
    return (value, copy) -> {
      if (value == null && !nullable) {
        throw source.refusal("it has a null where the store needs " + stored);
      }
      return value == null ? null : conversion.apply(value, copy);
    };
  }

  private Conversion<Copy> conversion(Type stored, Declared source, Queue<Pair> due) {
    List<Type> contents = contentsOf(stored);
    if (!contents.isEmpty()) {
      return contents.size() == 1
          ? elements(stored, contents.getFirst(), source, due)
          : entries(stored, contents, source, due);
    }
    Definition definition = bindings.schema().find(stored);
    boolean asItIs =
        definition instanceof Definition.OfStructure
            ? Structure.class.isAssignableFrom(source.raw())
            : classOf(stored).isAssignableFrom(source.boxed())
                || (bindings.isContainer(stored) && source.raw().isArray());
    if (asItIs) {
      return (value, copy) -> checked(stored, source, value, copy);
    }
    return switch (definition) {
      case Definition.OfStructure _ -> structure(stored, source, due);
      case Definition.OfRecord cases when isSealed(stored) -> oneOf(cases, source, due);
      case Definition.OfRecord record when source.raw().isRecord() -> record(record, source, due);
      case Definition.OfEnum enumeration -> constant(stored, enumeration, source);
      case null, default -> {
        if (!Builtins.widens(numberType(source), stored.boxed())) {
          throw mismatch(stored, source, "");
        }
        yield (value, _) -> Objects.requireNonNull(Builtins.widen(value, stored));
      }
    };
  }

  /** Finds out now what the field would refuse later. */
  private Object checked(Type stored, Declared source, Object value, Copy copy) {
    try {
      Object prepared = bindings.codec(stored).prepare(copy.transaction.space, value);
      return bindings.isContainer(stored) ? prepared : value;
    } catch (ClassCastException | IllegalArgumentException e) {
      throw (IllegalArgumentException) source.refusal(String.valueOf(e.getMessage())).initCause(e);
    }
  }

  private Conversion<Copy> structure(Type stored, Declared source, Queue<Pair> due) {
    if (source.raw() == Ref.class) {
      return (value, copy) -> {
        Optional<?> found = ((Ref<?>) value).resolve(copy.transaction);
        Object object = found.orElseThrow(() -> source.refusal(value + " leads to nothing"));
        return checked(stored, source, object, copy);
      };
    }
    Map<Class<?>, ReferenceCodec> made = new HashMap<>();
    for (Map.Entry<String, Class<?>> each : source.cases().entrySet()) {
      boolean namesSubtype = bindings.schema().isSubtype(each.getKey(), stored.name());
      ReferenceCodec codec = bindings.reference(namesSubtype ? each.getKey() : stored.name());
      if (codec.javaType().isSealed()) {
        throw mismatch(stored, source, ", which is sealed. Name the record as one of its subtypes");
      }
      made.put(each.getValue(), codec);
      due.add(new Pair(codec.type().name(), each.getValue()));
    }
    if (made.isEmpty()) {
      throw mismatch(stored, source, ". Declare it as a record, a Ref or that structure");
    }
    return (value, copy) -> {
      ReferenceCodec codec = made.get(value.getClass());
      if (codec == null) {
        throw source.refusal(value.getClass().getName() + " is not a record");
      }
      StoredStructure created = (StoredStructure) codec.create(copy.transaction.space);
      fill(created, value, copy);
      return created;
    };
  }

  private Conversion<Copy> record(Definition.OfRecord stored, Declared source, Queue<Pair> due) {
    List<String> lacking = new ArrayList<>(stored.components().stream().map(Field::name).toList());
    for (var component : source.raw().getRecordComponents()) {
      lacking.remove(fieldFor(component, stored.name()));
    }
    Type type = Type.of(stored.name());
    if (!lacking.isEmpty()) {
      throw mismatch(type, source, ", which also needs " + lacking);
    }
    Pair pair = new Pair(stored.name(), source.raw());
    RecordForm form = formOf(type);
    due.add(pair);
    return (value, copy) -> {
      Plan<Copy> plan = plan(pair);
      @Nullable Object[] values = convert(value, plan, copy);
      @Nullable Object[] components = new Object[stored.components().size()];
      for (int i = 0; i < values.length; i++) {
        components[plan.links().get(i).position()] = values[i];
      }
      return form.join(components);
    };
  }

  private Conversion<Copy> oneOf(Definition.OfRecord sealed, Declared source, Queue<Pair> due) {
    boolean asMap = classOf(Type.of(sealed.name())) == Map.class;
    Map<Class<?>, Conversion<Copy>> byClass = new HashMap<>();
    for (Map.Entry<String, Class<?>> each : source.cases().entrySet()) {
      String name = each.getKey();
      Field match = bindings.schema().field(sealed.name(), name);
      if (match == null) {
        throw source.refusal(sealed.name() + " has no case " + name);
      }
      Conversion<Copy> content = conversion(match.type(), source.as(each.getValue()), due);
      byClass.put(
          each.getValue(),
          asMap ? (value, copy) -> Map.of(name, content.apply(value, copy)) : content);
    }
    if (byClass.isEmpty()) {
      throw mismatch(Type.of(sealed.name()), source, "");
    }
    return (value, copy) -> {
      Conversion<Copy> conversion = byClass.get(caseOf(value));
      if (conversion == null) {
        throw source.refusal(value.getClass().getName() + " is neither a record nor an enum");
      }
      return conversion.apply(value, copy);
    };
  }

  private Conversion<Copy> constant(Type stored, Definition.OfEnum enumeration, Declared source) {
    Map<Object, String> given = new HashMap<>();
    if (source.raw().isEnum()) {
      source.constants().forEach((name, constant) -> given.put(constant, name));
    } else if (source.raw() != String.class) {
      throw mismatch(stored, source, "");
    }
    Map<String, Object> values = new HashMap<>();
    namesOf(stored, enumeration.constants()).forEach((value, name) -> values.put(name, value));
    return (value, _) -> {
      Object constant = values.get(value instanceof String name ? name : given.get(value));
      if (constant == null) {
        throw source.refusal(stored + " has no constant " + value);
      }
      return constant;
    };
  }

  private Conversion<Copy> elements(Type stored, Type element, Declared source, Queue<Pair> due) {
    if (!source.raw().isArray() && !Iterable.class.isAssignableFrom(source.raw())) {
      throw mismatch(stored, source, "");
    }
    Step<Copy> each = step(element, source.argument(0), false, due);
    boolean isSet = Set.class.isAssignableFrom(classOf(stored));
    return (value, copy) -> {
      Collection<Object> copies = isSet ? new LinkedHashSet<>() : new ArrayList<>();
      if (value instanceof Iterable<?> elements) {
        for (Object one : elements) {
          copies.add(Objects.requireNonNull(each.apply(one, copy)));
        }
      } else {
        for (int i = 0; i < Array.getLength(value); i++) {
          copies.add(Objects.requireNonNull(each.apply(Array.get(value, i), copy)));
        }
      }
      return copies;
    };
  }

  private Conversion<Copy> entries(
      Type stored, List<Type> contents, Declared source, Queue<Pair> due) {
    if (!Map.class.isAssignableFrom(source.raw())) {
      throw mismatch(stored, source, "");
    }
    Step<Copy> keys = step(contents.get(0), source.argument(0), false, due);
    Step<Copy> values = step(contents.get(1), source.argument(1), false, due);
    return (value, copy) -> {
      Map<Object, Object> map = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        Object key = Objects.requireNonNull(keys.apply(entry.getKey(), copy));
        if (map.put(key, Objects.requireNonNull(values.apply(entry.getValue(), copy))) != null) {
          throw source.refusal("two keys would both become " + key);
        }
      }
      return map;
    };
  }
}
