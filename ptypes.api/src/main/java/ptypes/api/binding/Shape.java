package ptypes.api.binding;

import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.binding.StructureLayout.Slot;
import ptypes.api.codec.FieldCodec;
import ptypes.api.scan.JavaStructure;
import ptypes.api.scan.JavaStructure.Accessor;
import ptypes.api.spi.Memory;

/** One layout seen through one interface: where each of the interface's fields lies. */
public final class Shape {
  final StructureLayout layout;

  /** That of the {@linkplain Headers headers} of the layout's objects. */
  final int tag;

  /** The interface, or null for dynamic access. */
  final @Nullable Class<?> javaType;

  /** The current layout's slots, by the interface's field numbers. */
  final Slot[] slots;

  /** Null but for the stand-ins on which a query's getters are called. */
  final @Nullable Recorder recorder;

  /**
   * This layout's offsets: for each of those numbers the getter's, and then the setter's. Zero
   * sends an accessor the long way round.
   */
  private final int[] offsets;

  private final int[] noOffsets;
  private final StoredStructure prototype;

  private Shape(StructureLayout layout, @Nullable JavaStructure java, @Nullable Recorder recorder) {
    this.recorder = recorder;
    this.layout = layout;
    this.tag = Headers.tag(layout.id);
    this.javaType = java == null ? null : java.type();
    this.prototype = java == null ? new DynamicObject() : Generator.prototype(java);
    List<String> fields = java == null ? List.of() : java.fields();
    slots = new Slot[fields.size()];
    offsets = new int[2 * slots.length];
    noOffsets = new int[offsets.length];
    for (int i = 0; i < slots.length; i++) {
      slots[i] = layout.declared(fields.get(i));
      Slot exact = layout.exact(slots[i]);
      offsets[2 * i] = exact == null || recorder != null ? 0 : exact.offset();
      offsets[2 * i + 1] = slots[i].indexed() ? 0 : offsets[2 * i];
    }
    for (Accessor accessor : java == null ? List.<Accessor>of() : java.accessors()) {
      if (accessor.isGetter()) {
        Class<?> content = accessor.optionalOf();
        Class<?> result = content == null ? accessor.method().getReturnType() : content;
        slots[accessor.field()] = seenAs(result, slots[accessor.field()]);
      }
    }
  }

  /** A subtype that the program lacks may have narrowed a field to another that it lacks. */
  private Slot seenAs(Class<?> result, Slot slot) {
    if (!(slot.codec().codec() instanceof ReferenceCodec stored)
        || result.isAssignableFrom(stored.javaType())) {
      return slot;
    }
    ReferenceCodec seen = new ReferenceCodec(layout.bindings, stored.type(), result);
    return new Slot(
        slot.name(), slot.offset(), new FieldCodec(stored.type(), seen, true), slot.indexed());
  }

  /** Sees a layout through the narrowest interface that the program has for it. */
  static Shape of(StructureLayout layout, Class<?> required) {
    Bindings bindings = layout.bindings;
    if (bindings.java.isDynamic()) {
      return new Shape(layout, null, null);
    }

    JavaStructure best = null;
    for (String name : bindings.schema().ancestors(layout.type().name())) {
      JavaStructure candidate = bindings.java.structures().get(name);
      if (candidate != null
          && !candidate.type().isSealed()
          && required.isAssignableFrom(candidate.type())
          && (best == null || best.type().isAssignableFrom(candidate.type()))) {
        best = candidate;
      }
    }
    if (best == null) {
      throw new SchemaException(
          "The store holds a %s as a %s, and the program has no interface for it that is not sealed. Declare one, and permit it"
              .formatted(layout.type(), required.getSimpleName()));
    }
    return new Shape(layout, best, null);
  }

  /** Returns an object that has no fields, and tells a recorder which of them are asked for. */
  static StoredStructure standIn(
      Memory memory, StructureLayout layout, @Nullable JavaStructure java, Recorder recorder) {
    return new Shape(layout, java, recorder).open(memory, 0, 0, 0);
  }

  StoredStructure open(Memory memory, long address, long body, long header) {
    StoredStructure structure = prototype.blank(this);
    structure.memory = memory;
    structure.shape = this;
    // A write transaction may move an outdated object through another instance at any time.
    structure.offsets = layout.isCurrent() || !memory.isWritable() ? offsets : noOffsets;
    structure.address = address;
    structure.body = body;
    structure.serial = Headers.serial(header);
    return structure;
  }
}
