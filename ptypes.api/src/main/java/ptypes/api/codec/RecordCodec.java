package ptypes.api.codec;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/** A record as its components, one after the other. They sort in that order, with nulls first. */
public final class RecordCodec extends SlotCodec implements Composite {
  private static final int MAX_SIZE = 1024;

  private final List<String> names;
  private final FieldCodec[] components;
  private final int[] offsets;
  private final RecordForm form;
  private final boolean plain;
  private final Traits traits = new Traits();

  private static final class Verbatim {
    private final @Nullable Object[] parts;

    Verbatim(@Nullable Object[] parts) {
      this.parts = parts;
    }

    @Override
    public String toString() {
      return Arrays.deepToString(parts);
    }
  }

  private RecordCodec(Type type, List<String> names, List<FieldCodec> components, RecordForm form) {
    super(type, form.javaType(), sizeOf(type, components));
    this.names = names;
    this.components = components.toArray(new FieldCodec[0]);
    this.offsets = new int[components.size()];
    this.form = form;
    boolean allPlain = true;
    for (int i = 0, offset = 0; i < offsets.length; i++) {
      offsets[i] = offset;
      offset += this.components[i].size();
      allPlain &= this.components[i].codec().isPlain();
    }
    this.plain = allPlain;
  }

  public static SlotCodec of(
      Type type, List<String> names, List<FieldCodec> components, RecordForm form) {
    return new RecordCodec(type, names, components, form);
  }

  private static int sizeOf(Type type, List<FieldCodec> components) {
    long size = 0;
    for (FieldCodec component : components) {
      if (!component.codec().isHashable()) {
        throw new SchemaException(
            "The record %s cannot hold a %s: a record is immutable. Declare a List, Set or Map, which it holds by value, or make it a structure"
                .formatted(type, component.type()));
      }
      size += component.size();
    }
    if (size > MAX_SIZE) {
      throw new SchemaException(
          "The record %s takes %d bytes, and at most %d fit in a slot. Make it a structure"
              .formatted(type, size, MAX_SIZE));
    }
    return (int) Math.max(size, 1);
  }

  private @Nullable Object[] split(Object value) {
    return value instanceof Verbatim verbatim
        ? verbatim.parts
        : Objects.requireNonNull(form.split(value));
  }

  /** Returns one component of an accepted value. */
  public @Nullable Object component(Object value, String name) {
    return split(value)[names.indexOf(name)];
  }

  @Override
  public boolean isPlain() {
    return plain;
  }

  @Override
  public boolean isOrdered() {
    return traits.isOrdered(this);
  }

  @Override
  public List<SlotCodec> parts() {
    List<SlotCodec> parts = new ArrayList<>();
    for (FieldCodec component : components) {
      parts.add(component.codec());
    }
    return parts;
  }

  @Override
  public boolean keepsOrder() {
    return true;
  }

  @Override
  public boolean accepts(Memory memory, @Nullable Object value) {
    @Nullable Object[] parts = form.split(value);
    if (parts == null) {
      return false;
    }
    for (int i = 0; i < parts.length; i++) {
      FieldCodec component = components[i];
      if (parts[i] == null
          ? component.type().isPrimitive()
          : !component.codec().accepts(memory, parts[i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // What needs no preparing comes back itself.
  public Object prepare(Memory memory, @Nullable Object value) {
    @Nullable Object[] parts = form.split(value);
    if (value instanceof Record && javaType() == Map.class) {
      throw wrongType("a Java record. Pass a Map with the keys " + names);
    }
    if (value == null || parts == null) {
      throw value instanceof Map<?, ?> map
          ? wrongType("a map of " + map.keySet() + " for " + names)
          : wrongValue(value);
    }
    for (int i = 0; i < parts.length; i++) {
      Object given = parts[i];
      parts[i] = components[i].prepare(memory, given, type(), names.get(i));
      // A record is written as it is, so a raw list in it cannot have its numbers widened.
      if (value instanceof Record
          && parts[i] != given
          && !components[i].codec().accepts(memory, given)) {
        throw wrongType("one whose " + names.get(i) + " is no " + components[i].type());
      }
    }
    return value instanceof Record ? value : form.join(parts);
  }

  @Override
  public Object read(Memory memory, long slot) {
    @Nullable Object[] parts = new Object[components.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = components[i].read(memory, slot + offsets[i]);
    }
    return form.join(parts);
  }

  @Override
  public Object verbatim(Memory memory, long slot) {
    @Nullable Object[] parts = new Object[components.length];
    for (int i = 0; i < parts.length; i++) {
      parts[i] = components[i].verbatim(memory, slot + offsets[i]);
    }
    return new Verbatim(parts);
  }

  @Override
  public Object asStored(Memory memory, Object value) {
    @Nullable Object[] parts = split(value).clone();
    for (int i = 0; i < parts.length; i++) {
      Object part = parts[i];
      parts[i] = part == null ? null : components[i].codec().asStored(memory, part);
    }
    return new Verbatim(parts);
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    @Nullable Object[] parts = split(value);
    for (int i = 0; i < parts.length; i++) {
      components[i].write(memory, slot + offsets[i], parts[i]);
    }
  }

  @Override
  public void release(Memory memory, long slot) {
    for (int i = 0; i < components.length; i++) {
      components[i].release(memory, slot + offsets[i]);
    }
  }

  /** Each component's hash seeds the next one's. */
  @Override
  public long hash(Object value, long seed) {
    @Nullable Object[] parts = split(value);
    long hash = seed;
    for (int i = 0; i < parts.length; i++) {
      Object part = parts[i];
      hash = part == null ? hashOfNull(hash) : components[i].codec().hash(part, hash);
    }
    return hash;
  }

  @Override
  public long hashAt(Memory memory, long slot, long seed) {
    long hash = seed;
    for (int i = 0; i < components.length; i++) {
      long at = slot + offsets[i];
      FieldCodec component = components[i];
      hash =
          component.isSet(memory, at)
              ? component.codec().hashAt(memory, at, hash)
              : hashOfNull(hash);
    }
    return hash;
  }

  private static long hashOfNull(long seed) {
    return Hashes.finish(seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    @Nullable Object[] parts = split(value);
    for (int i = 0; i < parts.length; i++) {
      long at = slot + offsets[i];
      Object part = parts[i];
      if (components[i].isSet(memory, at) != (part != null)
          || (part != null && !components[i].codec().equalsAt(memory, at, part))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean isEqual(Object value, @Nullable Object other) {
    @Nullable Object[] others = form.split(other);
    if (others == null) {
      return false;
    }
    @Nullable Object[] parts = split(value);
    for (int i = 0; i < parts.length; i++) {
      Object part = parts[i];
      if (part == null ? others[i] != null : !components[i].codec().isEqual(part, others[i])) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean agreesWithEquals() {
    return traits.agreesWithEquals(this);
  }

  /** Reflection has one sign of it: the compiler's method is final, and a written one seldom. */
  @Override
  public boolean keepsEquals() {
    try {
      return Modifier.isFinal(javaType().getMethod("equals", Object.class).getModifiers());
    } catch (NoSuchMethodException e) {
      throw new LinkageError(javaType() + " has no equals", e);
    }
  }

  @Override
  protected Object twin(Object value) {
    @Nullable Object[] parts = split(value);
    for (int i = 0; i < parts.length; i++) {
      Object part = parts[i];
      parts[i] = part == null ? null : components[i].codec().twin(part);
    }
    return form.join(parts);
  }

  @Override
  public int compareAt(Memory memory, long slot, Object value) {
    @Nullable Object[] parts = split(value);
    int order = 0;
    for (int i = 0; order == 0 && i < parts.length; i++) {
      long at = slot + offsets[i];
      Object part = parts[i];
      boolean set = components[i].isSet(memory, at);
      order =
          set && part != null
              ? components[i].codec().compareAt(memory, at, part)
              : Boolean.compare(set, part != null);
    }
    return order;
  }

  @Override
  protected int compare(Object left, Object right) {
    @Nullable Object[] lefts = split(left);
    @Nullable Object[] rights = split(right);
    int order = 0;
    for (int i = 0; order == 0 && i < lefts.length; i++) {
      Object one = lefts[i];
      Object other = rights[i];
      order =
          one != null && other != null
              ? components[i].codec().compare(one, other)
              : Boolean.compare(one != null, other != null);
    }
    return order;
  }

  @Override
  public Comparator<Object> comparator() {
    return this::compare;
  }

  @Override
  public void trace(Memory memory, long slot, Visitor visitor) {
    for (int i = 0; i < components.length; i++) {
      if (components[i].isSet(memory, slot + offsets[i])) {
        visitor.slot(components[i].codec(), slot + offsets[i]);
      }
    }
  }

  /** The components have been verified as they were traced. */
  @Override
  public void verify(Memory memory, long slot) {}

  @Override
  public void copy(Mover mover, long from, long to) {
    // A container may be reusing the slot.
    mover.target().clear(to, size());
    for (int i = 0; i < components.length; i++) {
      components[i].copy(mover, from + offsets[i], to + offsets[i]);
    }
  }
}
