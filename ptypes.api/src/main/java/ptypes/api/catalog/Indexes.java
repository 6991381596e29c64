package ptypes.api.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Definition;
import ptypes.api.Index;
import ptypes.api.OnDelete;
import ptypes.api.SchemaException;

/**
 * The indexes of a schema. Tables know each by an id, so that a rename leaves them alone, and a new
 * id has them build it again.
 */
public record Indexes(List<Numbered> all) {
  static final Indexes NONE = new Indexes(List.of());

  /** An index and its id. */
  public record Numbered(int id, Index index) {}

  /** Numbers what a program declares. Of two declarations for the same fields, both hold. */
  public static Indexes of(List<Index> declared) {
    Indexes indexes = NONE;
    for (Index index : declared) {
      Numbered twin = indexes.find(index.structure(), index.fields());
      if (twin != null
          && twin.index.onDelete() != OnDelete.REFUSE
          && index.onDelete() != OnDelete.REFUSE
          && twin.index.onDelete() != index.onDelete()) {
        throw new SchemaException("The " + index + " contradicts the " + twin.index);
      }
      indexes =
          indexes.with(
              twin != null && index.onDelete() == OnDelete.REFUSE
                  ? index.withOnDelete(twin.index.onDelete())
                  : index);
    }
    return indexes;
  }

  public boolean isEmpty() {
    return all.isEmpty();
  }

  List<Index> declarations() {
    List<Index> declarations = new ArrayList<>();
    for (Numbered numbered : all) {
      declarations.add(numbered.index);
    }
    return List.copyOf(declarations);
  }

  @Nullable Numbered find(String structure, List<String> fields) {
    for (Numbered numbered : all) {
      if (numbered.index.structure().equals(structure) && numbered.index.fields().equals(fields)) {
        return numbered;
      }
    }
    return null;
  }

  private int lastId() {
    int last = 0;
    for (Numbered numbered : all) {
      last = Math.max(last, numbered.id);
    }
    return last;
  }

  /** Returns whether {@link #with} would change nothing. */
  boolean satisfy(Index wanted) {
    Numbered known = find(wanted.structure(), wanted.fields());
    return known != null
        && known.index.kind().compareTo(wanted.kind()) >= 0
        && known.index.onDelete() == wanted.onDelete();
  }

  /** Adds an index. One of the same fields takes its rule for removals, and never gets laxer. */
  Indexes with(Index wanted) {
    List<Numbered> changed = new ArrayList<>(all);
    Numbered known = find(wanted.structure(), wanted.fields());
    if (known == null) {
      changed.add(new Numbered(lastId() + 1, wanted));
    } else {
      changed.set(
          all.indexOf(known),
          known.index.kind().compareTo(wanted.kind()) < 0
              ? new Numbered(lastId() + 1, wanted)
              : new Numbered(known.id, known.index.withOnDelete(wanted.onDelete())));
    }
    return new Indexes(List.copyOf(changed));
  }

  Indexes without(Predicate<Index> dropped) {
    return new Indexes(all.stream().filter(it -> !dropped.test(it.index)).toList());
  }

  Indexes renamed(UnaryOperator<Index> change) {
    return new Indexes(
        all.stream().map(it -> new Numbered(it.id, change.apply(it.index))).toList());
  }

  /** Gives new ids to the indexes whose entries no longer fit. */
  Indexes renewed(Predicate<Index> outdated) {
    List<Numbered> changed = new ArrayList<>();
    int last = lastId();
    for (Numbered numbered : all) {
      changed.add(outdated.test(numbered.index) ? new Numbered(++last, numbered.index) : numbered);
    }
    return new Indexes(List.copyOf(changed));
  }

  /** Returns whether a field of the objects of exactly this structure is in an index. */
  public boolean cover(Definitions schema, String structure, String field) {
    for (Numbered numbered : all) {
      Index index = numbered.index;
      if (index.fields().contains(field) && schema.isSubtype(structure, index.structure())) {
        return true;
      }
    }
    return false;
  }

  /** Returns the indexes that a table of a structure keeps: its own, and those of its relatives. */
  public List<Numbered> keptFor(Definitions schema, String rows) {
    List<Numbered> kept = new ArrayList<>();
    for (Numbered numbered : all) {
      if (overlap(schema, rows, numbered.index.structure())) {
        kept.add(numbered);
      }
    }
    return kept;
  }

  /** Returns whether an object can be of both types. */
  public static boolean overlap(Definitions schema, String one, String other) {
    for (Definition definition : schema.definitions()) {
      if (schema.isSubtype(definition.name(), one) && schema.isSubtype(definition.name(), other)) {
        return true;
      }
    }
    return false;
  }
}
