package ptypes.api.codec;

import ptypes.api.Type;
import ptypes.api.spi.Memory;

/** What all values that are stored as {@link Blobs} have in common. */
abstract class BlobCodec extends PointerCodec {
  BlobCodec(Type type, Class<?> javaType) {
    super(type, javaType);
  }

  /** Returns whether a word's form and flags are ones that this codec writes. */
  boolean isWellFormed(long word) {
    int form = Blobs.form(word);
    return !Blobs.isWide(word) && (form == Blobs.INLINE || form == Blobs.OWNED);
  }

  final long checked(Memory memory, long word) {
    if (!isWellFormed(word)) {
      throw memory.corrupt(Blobs.block(word), "a slot does not hold a " + type());
    }
    return word;
  }

  final byte[] bytes(Memory memory, long word) {
    return Blobs.read(memory, checked(memory, word));
  }

  @Override
  protected final long target(long word) {
    return Blobs.form(word) == Blobs.INLINE ? 0 : Blobs.block(word);
  }

  @Override
  public final void release(Memory memory, long slot) {
    long word = checked(memory, word(memory, slot));
    if (Blobs.form(word) == Blobs.OWNED) {
      memory.free(Blobs.block(word));
    } else if (Blobs.form(word) == Blobs.INTERNED) {
      noteDroppedReference(memory);
    }
  }

  /**
   * Bytes of the old length go where the old ones are. That changes their page alone, where freeing
   * and allocating also change the slot's page and two of the allocator's.
   */
  final void replaceBytes(Memory memory, long slot, byte[] bytes) {
    long word = checked(memory, word(memory, slot));
    if (Blobs.ownsBlockFor(memory, word, bytes.length)) {
      memory.write(Blobs.data(word), bytes, 0, bytes.length);
    } else {
      release(memory, slot);
      memory.putLong(slot, Blobs.write(memory, bytes));
    }
  }

  @Override
  public long hashAt(Memory memory, long slot, long seed) {
    return Blobs.hash(memory, word(memory, slot), seed);
  }

  @Override
  public final void trace(Memory memory, long slot, Visitor visitor) {
    long word = checked(memory, word(memory, slot));
    long size = Blobs.blockSize(Blobs.length(memory, word));
    if (Blobs.form(word) == Blobs.OWNED) {
      visitor.block(Blobs.block(word), size);
    } else if (Blobs.form(word) == Blobs.INTERNED) {
      visitor.interned(word, Blobs.block(word), size);
    }
  }

  @Override
  public final void copy(Mover mover, long from, long to) {
    Memory source = mover.source();
    long word = checked(source, word(source, from));
    long copy = word;
    if (Blobs.form(word) == Blobs.OWNED) {
      long length = Blobs.length(source, word);
      copy = Blobs.allocate(mover.target(), length, Blobs.OWNED | (int) (word & Blobs.WIDE));
      mover.bytes(Blobs.data(word), Blobs.data(copy), length);
    } else if (Blobs.form(word) == Blobs.INTERNED) {
      copy = StringRegistry.intern(mover.target(), Texts.read(source, word));
    }
    mover.target().putLong(to, copy);
  }
}
