package ptypes.api.binding;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.api.catalog.Anchor;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Indexes;
import ptypes.api.catalog.Reach;
import ptypes.api.codec.SlotCodec;
import ptypes.api.codec.Visitor;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;

/**
 * Finds tables from the root, for the rows of one type. It goes only where the types allow one to
 * be, which as a rule is the root's own fields. So no list of tables is stored, and one that has
 * been cut loose has no say, whether or not it has been collected.
 */
final class TableSearch {
  private final Bindings bindings;
  private final Definitions schema;
  private final Reach referrers;
  private final boolean canBeReferredTo;

  TableSearch(Bindings bindings, String rows) {
    this.bindings = bindings;
    this.schema = bindings.schema();
    this.referrers = new Reach(schema, type -> refersTo(type, rows));
    this.canBeReferredTo = schema.usedTypes().stream().anyMatch(referrers::isWanted);
  }

  private boolean refersTo(Type table, String rows) {
    if (!bindings.isTable(table)) {
      return false;
    }
    String own = schema.underlying(table).parameters().getFirst().name();
    return schema.numberedIndexes().keptFor(schema, own).stream()
        .map(kept -> schema.field(kept.index().structure(), kept.index().fields().getFirst()))
        .anyMatch(
            first -> Indexes.overlap(schema, Objects.requireNonNull(first).type().name(), rows));
  }

  List<Container> referrers(Memory memory, long table) {
    List<Container> found = new ArrayList<>();
    if (canBeReferredTo) {
      for (long address : new Walk(memory, referrers).from(table)) {
        found.add((Container) bindings.objectAt(memory, address));
      }
    }
    return found;
  }

  String nameOf(Memory memory, long table) {
    if (table == 0) {
      return "an empty table"; // A field that was never written.
    }
    Type type = bindings.layoutAt(memory, table).type();
    List<String> declared = new ArrayList<>();
    for (Definition definition : schema.definitions()) {
      for (Field field : Definitions.declaredFields(definition)) {
        if (field.type().equals(type)) {
          declared.add(definition.name() + "." + field.name());
        }
      }
    }
    boolean alsoAnElement =
        schema.usedTypes().stream()
            .anyMatch(it -> schema.underlying(it).parameters().contains(type));
    return declared.size() == 1 && !alsoAnElement
        ? declared.getFirst()
        : holderOf(memory, table, type);
  }

  private String holderOf(Memory memory, long table, Type type) {
    Reach holders = new Reach(schema, it -> !fieldsOf(it, type).isEmpty());
    for (long holder : new Walk(memory, holders).from(table)) {
      long body = Headers.body(memory, holder);
      StructureLayout layout =
          ((StructureLayout) bindings.layoutAt(memory, holder)).layoutOf(memory, body);
      for (String field : fieldsOf(layout.type(), type)) {
        StructureLayout.Slot slot = layout.exact(layout.declared(field));
        if (slot != null && memory.getLong(body + slot.offset()) == table) {
          return layout.type() + "." + field;
        }
      }
    }
    return type.toString();
  }

  private List<String> fieldsOf(Type owner, Type type) {
    List<Field> fields = schema.isStructure(owner.name()) ? schema.fields(owner.name()) : List.of();
    return fields.stream().filter(field -> field.type().equals(type)).map(Field::name).toList();
  }

  private final class Walk implements Visitor {
    private final Memory memory;
    private final Reach reach;
    private final Set<Long> seen = new HashSet<>();
    private final Queue<Long> pending = new ArrayDeque<>();

    Walk(Memory memory, Reach reach) {
      this.memory = memory;
      this.reach = reach;
    }

    /** Returns the wanted objects that the root or {@code start} reaches. */
    List<Long> from(long start) {
      object(memory.getLong(Anchor.ROOT));
      object(start);
      List<Long> found = new ArrayList<>();
      while (!pending.isEmpty()) {
        long address = pending.remove();
        ObjectLayout layout = bindings.layoutAt(memory, address);
        if (reach.isWanted(layout.type())) {
          found.add(address);
        }
        if (reach.leadsOn(layout.type())) {
          layout.trace(memory, address, this);
        }
      }
      return found;
    }

    @Override
    public void object(long address) {
      if (seen.add(address)) {
        pending.add(address);
      }
    }

    @Override
    public void slot(Codec<?> codec, long slot) {
      if (reach.matters(codec.type())) {
        ((SlotCodec) codec).trace(memory, slot, this);
      }
    }

    @Override
    public void block(long address, long size) {
      if (!seen.add(address)) {
        throw memory.corrupt(address, "a block has two owners");
      }
    }

    @Override
    public void table(long address) {}

    @Override
    public void interned(long word, long address, long size) {}
  }
}
