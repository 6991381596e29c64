package ptypes.api.codec;

import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/** A field or a record's component: a slot that may be null, and is at its default when zero. */
public final class FieldCodec {
  private final Type type;
  private final SlotCodec codec;
  private final boolean nullable;

  /** The same codec, if a word of zero means null. */
  private final @Nullable PointerCodec pointer;

  /** Whether a byte after the slot says that it holds a value. */
  private final boolean flagged;

  public FieldCodec(Type type, SlotCodec codec, boolean nullable) {
    this.type = type;
    this.codec = codec;
    this.nullable = nullable;
    this.pointer = nullable && codec instanceof PointerCodec word ? word : null;
    this.flagged = nullable && pointer == null;
  }

  public Type type() {
    return type;
  }

  public SlotCodec codec() {
    return codec;
  }

  public int size() {
    return codec.size() + (flagged ? 1 : 0);
  }

  /** Returns whether the slot holds a value. A container that was never used is none yet. */
  public boolean isSet(Memory memory, long slot) {
    if (flagged) {
      return memory.getByte(slot + codec.size()) != 0;
    }
    return !(codec instanceof PointerCodec) || memory.getLong(slot) != 0;
  }

  public @Nullable Object read(Memory memory, long slot) {
    if (pointer != null) {
      long word = memory.getLong(slot);
      return word == 0 ? null : pointer.decode(memory, word);
    }
    return flagged && !isSet(memory, slot) ? null : codec.read(memory, slot);
  }

  /** Reads as {@link SlotCodec#verbatim} does. */
  public @Nullable Object verbatim(Memory memory, long slot) {
    return isSet(memory, slot) ? codec.verbatim(memory, slot) : null;
  }

  /** Checks a value, and names {@code owner.name} if it is wrong. */
  public @Nullable Object prepare(Memory memory, @Nullable Object value, Type owner, String name) {
    if (value == null) {
      if (nullable) {
        return null;
      }
      throw new NullPointerException(owner + "." + name + ": expected " + type + ", found null");
    }
    try {
      return codec.prepare(memory, value);
    } catch (ClassCastException e) {
      // A primitive has the codec of its box, which would go by that name.
      String problem =
          type.isPrimitive()
              ? "expected " + type + ", found " + value.getClass().getTypeName()
              : e.getMessage();
      throw (ClassCastException)
          new ClassCastException(owner + "." + name + ": " + problem).initCause(e);
    }
  }

  /** Puts a prepared value, or null, in a slot that holds none. */
  public void write(Memory memory, long slot, @Nullable Object value) {
    if (value == null) {
      memory.clear(slot, size());
      return;
    }
    codec.write(memory, slot, value);
    if (flagged) {
      memory.putByte(slot + codec.size(), (byte) 1);
    }
  }

  /** Puts a prepared value, or null, in a slot that may hold one. */
  public void replace(Memory memory, long slot, @Nullable Object value) {
    if (value != null && !codec.isPlain() && isSet(memory, slot)) {
      codec.replace(memory, slot, value);
    } else {
      release(memory, slot);
      write(memory, slot, value);
    }
  }

  public void release(Memory memory, long slot) {
    if (!codec.isPlain() && isSet(memory, slot)) {
      codec.release(memory, slot);
    }
  }

  /** Copies to a slot of zeros. */
  public void copy(Mover mover, long from, long to) {
    if (isSet(mover.source(), from)) {
      codec.copy(mover, from, to);
      if (flagged) {
        mover.target().putByte(to + codec.size(), (byte) 1);
      }
    }
  }
}
