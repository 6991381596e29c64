package ptypes.api.binding;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Index;
import ptypes.api.SchemaException;
import ptypes.api.catalog.Definitions;
import ptypes.api.catalog.Indexes;
import ptypes.api.catalog.Layout;
import ptypes.api.rows.Column;
import ptypes.api.rows.RowType;
import ptypes.api.scan.JavaStructure;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;

/** A structure as a table sees it. There is one for each structure of a {@link Bindings}. */
final class Rows implements RowType {
  final Bindings bindings;
  final String name;
  private final ReferenceCodec codec;
  private final Map<String, Column> columns = new ConcurrentHashMap<>();

  /** By the class of a getter that has no state. */
  private final Map<Class<?>, Reading> recorded = new ConcurrentHashMap<>();

  /** Made on first use, without a lock: any two are alike. */
  private @Nullable TableSearch search;

  private record Kept(int id, Index declaration, RowType rows) implements RowIndex {}

  Rows(Bindings bindings, ReferenceCodec codec) {
    this.bindings = bindings;
    this.name = codec.type().name();
    this.codec = codec;
  }

  /** Refuses an index of a field that has no keys. */
  static void verify(Rows rows, Index index) {
    try {
      for (String field : index.fields()) {
        Column _ = rows.column(field);
      }
    } catch (IllegalArgumentException e) {
      throw new SchemaException("The " + index + " cannot be made: " + e.getMessage(), e);
    }
  }

  @Override
  public ReferenceCodec codec() {
    return codec;
  }

  @Override
  public List<RowIndex> indexes() {
    List<RowIndex> indexes = new ArrayList<>();
    for (Indexes.Numbered kept : schema().numberedIndexes().keptFor(schema(), name)) {
      indexes.add(new Kept(kept.id(), kept.index(), bindings.rows(kept.index().structure())));
    }
    return indexes;
  }

  private Definitions schema() {
    return bindings.schema();
  }

  @Override
  public Column column(String fieldName) {
    Column known = columns.get(fieldName);
    if (known != null) {
      return known;
    }
    Field field = schema().field(name, fieldName);
    if (field == null) {
      List<String> names = schema().fields(name).stream().map(Field::name).toList();
      throw new IllegalArgumentException(name + " has no field " + fieldName + ", only " + names);
    }
    if (bindings.isContainer(field.type())) {
      throw new IllegalArgumentException(
          name
              + "."
              + fieldName
              + " is a "
              + field.type()
              + ", and a collection is no single value");
    }
    columns.putIfAbsent(fieldName, new FieldColumn(this, field));
    return column(fieldName);
  }

  @Override
  public Reading fieldsReadBy(Memory memory, Function<?, ?> getter) {
    Reading fields = recorded.get(getter.getClass());
    if (fields == null) {
      fields = Recorder.record(memory, bindings, codec, getter);
      if (Recorder.hasNoState(getter.getClass())) {
        recorded.put(getter.getClass(), fields);
      }
    }
    return fields;
  }

  @Override
  public RowType subtype(String subtype) {
    if (!schema().ancestors(subtype).contains(name)) {
      throw new IllegalArgumentException(
          "The store has no subtype of " + name + " named " + subtype);
    }
    return bindings.rows(subtype);
  }

  @Override
  public RowType subtype(Class<?> type) {
    for (Map.Entry<String, JavaStructure> known : bindings.java.structures().entrySet()) {
      if (known.getValue().type() == type) {
        return subtype(known.getKey());
      }
    }
    throw new IllegalArgumentException(
        type.getName() + " is not among the types that this storage was opened with");
  }

  @Override
  public boolean isSubtypeOf(RowType other) {
    return equals(other) || schema().isSubtype(name, ((Rows) other).name);
  }

  @Override
  public boolean includes(Memory memory, long row) {
    return bindings.layoutAt(memory, row) instanceof StructureLayout layout && codec.allows(layout);
  }

  @Override
  public long addressOf(Object row) {
    return ((StoredStructure) row).address;
  }

  @Override
  public Object open(Memory memory, long row) {
    return codec.decode(memory, row);
  }

  @Override
  public DynamicStructure openDynamic(Memory memory, long row) {
    ReferenceCodec dynamic = (ReferenceCodec) bindings.dynamic().codec(codec.type());
    return (DynamicStructure) dynamic.decode(memory, row);
  }

  @Override
  public long tableOf(Memory memory, long row) {
    long table = Membership.tableOf(bindings, memory, row);
    return table == 0 ? 0 : table + Layout.HEADER_SIZE;
  }

  @Override
  public long numberOf(Memory memory, long row) {
    return Membership.numberOf(bindings, memory, row);
  }

  @Override
  public void place(Memory memory, long row, long table, long number) {
    Membership.place(bindings, memory, row, table == 0 ? 0 : table - Layout.HEADER_SIZE, number);
  }

  @Override
  public List<Container> referrers(Memory memory, long table) {
    return search().referrers(memory, table - Layout.HEADER_SIZE);
  }

  @Override
  public String nameOf(Memory memory, long table) {
    return search().nameOf(memory, table - Layout.HEADER_SIZE);
  }

  private TableSearch search() {
    TableSearch known = search;
    if (known == null) {
      known = new TableSearch(bindings, name);
      search = known;
    }
    return known;
  }
}
