package ptypes.api.binding;

import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.api.binding.StructureLayout.Slot;
import ptypes.api.codec.FieldCodec;
import ptypes.api.codec.SlotCodec;
import ptypes.api.rows.Column;
import ptypes.api.rows.RowType;
import ptypes.api.spi.Codec;
import ptypes.api.spi.Memory;

/** A field of a structure, read where it lies in a row of any subtype and any layout. */
final class FieldColumn implements Column {
  private final Rows rows;
  private final String name;
  private final FieldCodec field;
  private final SlotCodec keys;
  private final boolean nullable;
  private final @Nullable Words words;

  /** By the tag of a header, or zero. Filled without a lock: all threads find the same. */
  private final int[] offsets;

  FieldColumn(Rows rows, Field declared) {
    this.rows = rows;
    this.name = declared.name();
    this.field = rows.bindings.fieldCodec(declared.type());
    this.words = Words.of(field.codec());
    this.keys = words == null ? field.codec() : rows.bindings.codec(Type.of("Long"));
    this.nullable = !declared.type().isPrimitive();
    this.offsets = new int[2 * (rows.bindings.catalog().layouts().size() + 1)];
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Codec<Object> codec() {
    return field.codec();
  }

  @Override
  public Codec<Object> keys() {
    return keys;
  }

  @Override
  public boolean isNullable() {
    return nullable;
  }

  /** Returns the field's slot, or zero if the row lacks it or has it in a narrower type. */
  private long slot(Memory memory, long row) {
    int tag = (int) memory.getLong(row) & Headers.TAG;
    int offset = tag < offsets.length ? offsets[tag] : 0;
    return offset != 0 ? row + offset : findSlot(memory, row);
  }

  private long findSlot(Memory memory, long row) {
    long body = Headers.body(memory, row);
    StructureLayout layout = layoutOf(memory, row, body);
    Slot slot = layout.exact(layout.declared(name));
    if (slot == null) {
      return 0;
    }
    offsets[2 * layout.id] = slot.offset();
    return body + slot.offset();
  }

  private StructureLayout layoutOf(Memory memory, long row, long body) {
    return rows.codec().layoutAt(memory, row).layoutOf(memory, body);
  }

  @Override
  public Object keyOf(Memory memory, Object value) {
    Object prepared =
        Objects.requireNonNull(field.prepare(memory, value, rows.codec().type(), name));
    return words == null ? keys.asStored(memory, prepared) : words.of(field.codec(), prepared);
  }

  @Override
  public @Nullable Object keyIn(Memory memory, long row) {
    long slot = slot(memory, row);
    if (slot == 0) {
      Object value = outdatedValueIn(memory, row);
      return value == null ? null : keyOf(memory, value);
    }
    if (nullable && !field.isSet(memory, slot)) {
      return null;
    }
    return words == null ? keys.verbatim(memory, slot) : words.at(memory, slot);
  }

  @Override
  public long wordIn(Memory memory, long row) {
    long slot = slot(memory, row);
    return slot == 0 || words == null
        ? (Long) Objects.requireNonNull(keyIn(memory, row))
        : words.at(memory, slot);
  }

  @Override
  public @Nullable Object valueIn(Memory memory, long row) {
    long slot = slot(memory, row);
    return slot == 0 ? outdatedValueIn(memory, row) : field.read(memory, slot);
  }

  private @Nullable Object outdatedValueIn(Memory memory, long row) {
    long body = Headers.body(memory, row);
    StructureLayout layout = layoutOf(memory, row, body);
    return layout.get(memory, row, body, layout.declared(name));
  }

  @Override
  public void set(Memory memory, long row, @Nullable Object value) {
    long body = Headers.body(memory, row);
    StructureLayout layout = layoutOf(memory, row, body);
    layout.set(memory, row, body, layout.declared(name), value);
  }

  @Override
  public Optional<RowType> target() {
    return words == Words.REFERENCE
        ? Optional.of(rows.bindings.rows(field.type().name()))
        : Optional.empty();
  }

  @Override
  public long targetIn(Memory memory, long row) {
    long slot = slot(memory, row);
    return slot == 0 ? 0 : memory.getLong(slot);
  }
}
