package ptypes.api.catalog;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import ptypes.api.Definition;
import ptypes.api.Definition.OfContainer;
import ptypes.api.Definition.OfRecord;
import ptypes.api.Definition.OfStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.SchemaException;
import ptypes.api.Type;

/**
 * The catalogs on the way to a record's new components. A record lies within whatever holds it, so
 * every type and field that does is set aside, and stands beside its successor while the values are
 * carried over.
 */
public final class RecordChange {
  private static final String ASIDE = " (before its change)";

  private final Catalog before;
  private final Definitions schema;
  private final OfRecord changed;

  /** The definitions that hold the record other than through a structure, and itself. */
  private final Set<String> holders = new HashSet<>();

  private final List<Index> indexes = new ArrayList<>();

  public RecordChange(Catalog before, OfRecord changed) {
    this.before = before;
    this.schema = before.schema();
    this.changed = changed;
    String name = changed.name();
    if (!(schema.definition(name).orElse(null) instanceof OfRecord) || schema.isSealed(name)) {
      throw new SchemaException("The store has no record named " + name);
    }
    holders.add(name);
    for (int known = 0; known < holders.size(); ) {
      known = holders.size();
      for (Definition definition : schema.definitions()) {
        if (partsOf(definition).stream().anyMatch(this::affects)) {
          holders.add(definition.name());
        }
      }
    }
    for (Index index : schema.indexes()) {
      if (index.fields().stream().anyMatch(field -> affects(index.structure(), field))) {
        indexes.add(index);
      }
    }
  }

  /** Refuses a record that lacks one of the components that the store has. */
  public static void requireNoLoss(List<Field> present, OfRecord wanted) {
    for (Field old : present) {
      if (wanted.components().stream().noneMatch(it -> it.name().equals(old.name()))) {
        throw new SchemaException(
            "%s would lose its %s. Declare a rename with @RenamedFrom, or drop it by giving changeRecord a function"
                .formatted(wanted.name(), old.name()));
      }
    }
  }

  /** Puts new components last, so that sorted collections keep their order. */
  public static OfRecord inStoredOrder(List<Field> present, OfRecord wanted) {
    List<String> stored = present.stream().map(Field::name).toList();
    List<Field> components = new ArrayList<>(wanted.components());
    components.sort(
        Comparator.comparing(it -> stored.indexOf(it.name()), Integer::compareUnsigned));
    return new OfRecord(wanted.name(), components);
  }

  private static List<Type> partsOf(Definition definition) {
    return switch (definition) {
      case OfRecord record -> record.components().stream().map(Field::type).toList();
      case OfContainer container -> List.of(container.type());
      default -> List.of();
    };
  }

  /** Returns the name under which a type or a field is set aside. */
  public static String aside(String name) {
    return name + ASIDE;
  }

  /** Returns the types as they were. */
  public Definitions schema() {
    return schema;
  }

  public OfRecord changed() {
    return changed;
  }

  /** A container that is ordered by a field holds copies of that field's values. */
  public boolean affects(Type type) {
    return holders.contains(type.name())
        || type.parameters().stream().anyMatch(this::affects)
        || type.orderField().filter(it -> affects(Rewriter.orderedElement(type), it)).isPresent();
  }

  private boolean affects(String structure, String name) {
    Field field = schema.isStructure(structure) ? schema.field(structure, name) : null;
    return field != null && affects(field.type());
  }

  /** Returns the catalog with the old and the new, and without the indexes of either. */
  public Catalog withBoth() {
    Catalog old =
        new Rewriter() {
          @Override
          String typeName(String name) {
            return holders.contains(name) ? aside(name) : name;
          }

          @Override
          String memberName(String owner, String name) {
            return affects(owner, name) ? aside(name) : name;
          }
        }.apply(Edits.dropIndexes(before, indexes));
    List<Definition> all = new ArrayList<>();
    for (Definition definition : old.schema().definitions()) {
      all.add(definition instanceof OfStructure it ? withSuccessors(it) : definition);
    }
    successors().stream().filter(it -> holders.contains(it.name())).forEach(all::add);
    return old.withSchema(old.schema().withDefinitions(all, schema.sealedTypes()));
  }

  private OfStructure withSuccessors(OfStructure old) {
    Definition original = schema.definition(old.name()).orElseThrow();
    List<Field> fields = new ArrayList<>(Definitions.declaredFields(original));
    old.fields().stream().filter(field -> field.name().endsWith(ASIDE)).forEach(fields::add);
    return new OfStructure(old.name(), old.supertypes(), fields);
  }

  private List<Definition> successors() {
    return schema.definitions().stream()
        .map(it -> it.name().equals(changed.name()) ? changed : it)
        .toList();
  }

  /** Returns the catalog with the new alone, given that with both and its layouts. */
  public Catalog withNew(Catalog both) {
    List<Layout> layouts = new ArrayList<>();
    for (Layout layout : both.layouts()) {
      List<Layout.Slot> kept =
          layout.slots().stream().filter(slot -> !slot.name().endsWith(ASIDE)).toList();
      layouts.add(new Layout(layout.kind(), layout.type(), layout.size(), kept));
    }
    Definitions after = Edits.dropIndexes(before, indexes).schema().withDefinitions(successors());
    return new Catalog(after, layouts, before.renames(), before.migrations());
  }

  /** Returns the indexes to build again. */
  public List<Index> indexes() {
    return indexes;
  }
}
