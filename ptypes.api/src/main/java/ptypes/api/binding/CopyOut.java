package ptypes.api.binding;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.SequencedMap;
import java.util.SequencedSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Ref;
import ptypes.api.Type;
import ptypes.api.catalog.Builtins;
import ptypes.api.codec.RecordForm;

/** Copies structures to records, which hold nothing that ends with the transaction. */
final class CopyOut extends CopyPlans<CopyOut.Copy> {
  private record Visit(StoredStructure object, Class<?> record) {}

  /** An object that is reached twice is copied once, or a web of them could take for ever. */
  static final class Copy {
    private final Map<Visit, Object> done = new HashMap<>();
    private final SequencedSet<Visit> open = new LinkedHashSet<>();
  }

  CopyOut(Bindings bindings) {
    super(bindings);
  }

  Object copy(StoredStructure from, Class<?> record) {
    return assemble(from, record, new Copy());
  }

  private Object assemble(StoredStructure from, Class<?> record, Copy copy) {
    Visit visit = new Visit(from, record);
    Object made = copy.done.get(visit);
    if (made != null) {
      return made;
    }
    Plan<Copy> plan = plan(new Pair(from.shape.layout.type().name(), record));
    if (!copy.open.add(visit)) {
      throw cycle(visit, copy);
    } else if (copy.open.size() > MAX_DEPTH) {
      throw new IllegalArgumentException(
          "Cannot copy to %s: it would nest over %d objects deep. Copy such a chain in a loop"
              .formatted(record.getSimpleName(), MAX_DEPTH));
    }
    @Nullable Object[] parts = new Object[plan.links().size()];
    for (int i = 0; i < parts.length; i++) {
      Link<Copy> link = plan.links().get(i);
      parts[i] = link.step().apply(FieldAccess.get(from, link.field().name()), copy);
    }
    made = plan.form().join(parts);
    copy.open.removeLast();
    copy.done.put(visit, made);
    return made;
  }

  private static IllegalArgumentException cycle(Visit again, Copy copy) {
    List<String> round = new ArrayList<>();
    copy.open.stream()
        .dropWhile(visit -> !visit.equals(again))
        .forEach(visit -> round.add(Description.name(visit.object)));
    round.add(round.getFirst());
    return new IllegalArgumentException(
        "Cannot copy to %s: %s is a cycle. End it with a record that leaves the reference out, or with a Ref"
            .formatted(again.record.getSimpleName(), String.join(" -> ", round)));
  }

  @Override
  Step<Copy> step(Type stored, Declared target, Queue<Pair> due) {
    if (target.raw() == Optional.class) {
      Step<Copy> content = step(stored, target.argument(0), due);
      return (value, copy) -> Optional.ofNullable(content.apply(value, copy));
    }
    Conversion<Copy> conversion = conversion(stored, target, due);
    boolean primitive = target.raw().isPrimitive();
    return (value, copy) -> {
      if (value == null && primitive) {
        throw target.refusal("it is " + target + " there, and the field is null");
      }
      return value == null ? null : conversion.apply(value, copy);
    };
  }

  private Conversion<Copy> conversion(Type stored, Declared target, Queue<Pair> due) {
    List<Type> contents = contentsOf(stored);
    if (!contents.isEmpty()) {
      return contents.size() == 1
          ? elements(stored, contents.getFirst(), target, due)
          : entries(stored, contents, target, due);
    }
    if (target.boxed().isAssignableFrom(classOf(stored))
        && !holdsObjects(stored, new HashSet<>())) {
      return (value, _) -> value;
    }
    return switch (bindings.schema().find(stored)) {
      case Definition.OfStructure _ -> structure(stored, target, due);
      case Definition.OfRecord cases when isSealed(stored) -> oneOf(cases, target, due);
      case Definition.OfRecord _ when target.raw().isRecord() -> record(stored, target, due);
      case Definition.OfEnum enumeration -> constant(stored, enumeration, target);
      case null, default -> {
        Type wide = numberType(target);
        if (!Builtins.widens(stored.boxed(), wide)) {
          throw mismatch(stored, target, "");
        }
        yield (value, _) -> Objects.requireNonNull(Builtins.widen(value, wide));
      }
    };
  }

  private boolean holdsObjects(Type type, Set<Type> seen) {
    if (bindings.codec(type) instanceof ObjectCodec) {
      return true;
    }
    List<Type> parts = new ArrayList<>(type.parameters());
    if (bindings.schema().find(type) instanceof Definition.OfRecord record) {
      record.components().forEach(component -> parts.add(component.type()));
    }
    return seen.add(type) && parts.stream().anyMatch(part -> holdsObjects(part, seen));
  }

  private Conversion<Copy> structure(Type stored, Declared target, Queue<Pair> due) {
    Class<?> raw = target.raw();
    if (raw == Ref.class && target.argument(0).raw().isAssignableFrom(classOf(stored))) {
      return (value, _) -> new StoredRef<>((StoredStructure) value);
    }
    if (raw.isRecord()) {
      due.add(new Pair(fittingSubtype(stored.name(), raw), raw));
      return (value, copy) -> assemble((StoredStructure) value, raw, copy);
    }
    Map<String, Class<?>> cases = target.cases();
    cases.keySet().removeIf(name -> !bindings.schema().isSubtype(name, stored.name()));
    if (cases.isEmpty()) {
      throw mismatch(stored, target, ". A structure is copied to a record, or to a Ref to it");
    }
    cases.forEach((name, record) -> due.add(new Pair(name, record)));
    return (value, copy) -> {
      StoredStructure from = (StoredStructure) value;
      for (String name : bindings.schema().ancestors(from.shape.layout.type().name())) {
        Class<?> record = cases.get(name);
        if (record != null) {
          return assemble(from, record, copy);
        }
      }
      throw target.refusal(target + " has no case for " + Description.name(from));
    };
  }

  /** A record may name a subtype's fields, and then fits the objects of that alone. */
  private String fittingSubtype(String declared, Class<?> record) {
    for (Definition definition : bindings.schema().definitions()) {
      String name = definition.name();
      if (bindings.schema().isSubtype(name, declared)
          && Arrays.stream(record.getRecordComponents())
              .allMatch(part -> bindings.schema().field(name, fieldFor(part, name)) != null)) {
        return name;
      }
    }
    return declared;
  }

  private Conversion<Copy> record(Type stored, Declared target, Queue<Pair> due) {
    Pair pair = new Pair(stored.name(), target.raw());
    RecordForm form = formOf(stored);
    due.add(pair);
    return (value, copy) -> {
      Plan<Copy> plan = plan(pair);
      @Nullable Object[] components = Objects.requireNonNull(form.split(value));
      @Nullable Object[] parts = new Object[plan.links().size()];
      for (int i = 0; i < parts.length; i++) {
        Link<Copy> link = plan.links().get(i);
        parts[i] = link.step().apply(components[link.position()], copy);
      }
      return plan.form().join(parts);
    };
  }

  private Conversion<Copy> oneOf(Definition.OfRecord sealed, Declared target, Queue<Pair> due) {
    Map<String, Class<?>> cases = target.cases();
    Map<String, Conversion<Copy>> conversions = new HashMap<>();
    for (Field each : sealed.components()) {
      Class<?> match = cases.get(each.name());
      if (match != null) {
        conversions.put(each.name(), conversion(each.type(), target.as(match), due));
      }
    }
    if (conversions.isEmpty()) {
      throw mismatch(Type.of(sealed.name()), target, ", which has no case of the same name");
    }
    boolean asMap = classOf(Type.of(sealed.name())) == Map.class;
    return (value, copy) -> {
      Map.Entry<?, ?> chosen =
          asMap
              ? ((Map<?, ?>) value).entrySet().iterator().next()
              : Map.entry(Declared.nameOf(caseOf(value)), value);
      Conversion<Copy> conversion = conversions.get(String.valueOf(chosen.getKey()));
      if (conversion == null) {
        throw target.refusal(target + " has no case " + chosen.getKey());
      }
      return conversion.apply(Objects.requireNonNull(chosen.getValue()), copy);
    };
  }

  private Conversion<Copy> constant(Type stored, Definition.OfEnum enumeration, Declared target) {
    Map<Object, String> names = namesOf(stored, enumeration.constants());
    if (target.raw() == String.class) {
      return (value, _) -> Objects.requireNonNull(names.get(value));
    } else if (!target.raw().isEnum()) {
      throw mismatch(stored, target, "");
    }
    Map<String, Object> constants = target.constants();
    return (value, _) -> {
      Object constant = constants.get(names.get(value));
      if (constant == null) {
        throw target.refusal(target + " has no constant " + names.get(value));
      }
      return constant;
    };
  }

  private Conversion<Copy> elements(Type stored, Type element, Declared target, Queue<Pair> due) {
    Function<List<Object>, Object> finish = collector(stored, target);
    Step<Copy> each = step(element, target.argument(0), due);
    return (value, copy) -> {
      List<Object> copies = new ArrayList<>();
      for (Object one : (Collection<?>) value) {
        copies.add(Objects.requireNonNull(each.apply(one, copy)));
      }
      return finish.apply(copies);
    };
  }

  private static Function<List<Object>, Object> collector(Type stored, Declared target) {
    Class<?> raw = target.raw();
    if (raw.isArray()) {
      return list -> {
        Object array = Array.newInstance(raw.componentType(), list.size());
        for (int i = 0; i < list.size(); i++) {
          Array.set(array, i, list.get(i));
        }
        return array;
      };
    } else if (raw.isAssignableFrom(List.class)) {
      return Collections::unmodifiableList;
    } else if (raw.isAssignableFrom(SequencedSet.class)) {
      return list -> Collections.unmodifiableSequencedSet(new LinkedHashSet<>(list));
    } else if (raw.isAssignableFrom(NavigableSet.class) && isSortable(target)) {
      return list -> Collections.unmodifiableNavigableSet(new TreeSet<>(list));
    }
    throw mismatch(stored, target, ". Declare it as a List, a Set or an array");
  }

  private static boolean isSortable(Declared collection) {
    return Comparable.class.isAssignableFrom(collection.argument(0).raw());
  }

  private Conversion<Copy> entries(
      Type stored, List<Type> contents, Declared target, Queue<Pair> due) {
    boolean sorted = !target.raw().isAssignableFrom(SequencedMap.class);
    if (sorted && !(target.raw().isAssignableFrom(NavigableMap.class) && isSortable(target))) {
      throw mismatch(stored, target, ". Declare it as a Map");
    }
    Step<Copy> keys = step(contents.get(0), target.argument(0), due);
    Step<Copy> values = step(contents.get(1), target.argument(1), due);
    return (value, copy) -> {
      SequencedMap<Object, Object> map = sorted ? new TreeMap<>() : new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
        Object key = Objects.requireNonNull(keys.apply(entry.getKey(), copy));
        if (map.put(key, Objects.requireNonNull(values.apply(entry.getValue(), copy))) != null) {
          throw target.refusal("two keys would both become " + key);
        }
      }
      return map instanceof NavigableMap<Object, Object> tree
          ? Collections.unmodifiableNavigableMap(tree)
          : Collections.unmodifiableSequencedMap(map);
    };
  }
}
