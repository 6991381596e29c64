package ptypes.api.catalog;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Type;

/** Tells from the types alone which values can hold a wanted type, however deep. Thread-safe. */
public final class Reach {
  private final Definitions schema;
  private final Predicate<Type> wanted;
  private final Map<Type, Answer> answers = new ConcurrentHashMap<>();

  private record Answer(boolean isWanted, boolean leadsOn) {}

  public Reach(Definitions schema, Predicate<Type> wanted) {
    this.schema = schema;
    this.wanted = wanted;
  }

  public boolean isWanted(Type type) {
    return answer(type).isWanted;
  }

  /** Returns whether something within a value of this type can be of a wanted one. */
  public boolean leadsOn(Type type) {
    return answer(type).leadsOn;
  }

  /** Returns whether a value of this type can be of a wanted one, or hold one. */
  public boolean matters(Type type) {
    Answer answer = answer(type);
    return answer.isWanted || answer.leadsOn;
  }

  private Answer answer(Type type) {
    return answers.computeIfAbsent(type, this::search);
  }

  private Answer search(Type start) {
    Set<Type> seen = new HashSet<>();
    Queue<Type> pending = new ArrayDeque<>(partsOf(start));
    while (!pending.isEmpty() && !wanted.test(pending.element())) {
      Type type = pending.remove();
      if (seen.add(type)) {
        pending.addAll(partsOf(type));
      }
    }
    return new Answer(wanted.test(start), !pending.isEmpty());
  }

  /** A subtype counts as a part, since it can stand wherever its supertype is declared. */
  private List<Type> partsOf(Type type) {
    List<Type> parts = new ArrayList<>(schema.underlying(type).parameters());
    Definition definition = schema.find(type);
    if (definition instanceof Definition.OfStructure || definition instanceof Definition.OfRecord) {
      schema.fields(type.name()).stream().map(Field::type).forEach(parts::add);
    }
    for (Definition other : schema.definitions()) {
      if (!other.name().equals(type.name()) && schema.isSubtype(other.name(), type.name())) {
        parts.add(Type.of(other.name()));
      }
    }
    return parts;
  }
}
