package ptypes.collections.tree;

import ptypes.api.spi.Codec;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/** Keys of any ordered type, each in a slot of its codec. */
class CodecKeys extends Keys<Object> {
  private final Codec<Object> codec;

  CodecKeys(Codec<Object> codec, int slotOffset) {
    super(slotOffset, codec.size());
    this.codec = codec;
  }

  @Override
  public final Object read(Memory memory, long entry) {
    return codec.read(memory, entry + slotOffset);
  }

  @Override
  protected final void write(Memory memory, long entry, Object key) {
    codec.write(memory, entry + slotOffset, key);
  }

  @Override
  public final int compareAt(Memory memory, long entry, Object key) {
    return codec.compareAt(memory, entry + slotOffset, key);
  }

  @Override
  final void duplicate(Memory memory, long from, long to) {
    if (codec.isPlain()) {
      super.duplicate(memory, from, to);
      return;
    }
    try {
      write(memory, to, codec.prepare(memory, read(memory, from)));
    } catch (RuntimeException e) {
      // A record's constructor may refuse. The tree is half changed, and must not be committed.
      e.addSuppressed(memory.corrupt(from, "a key of a tree could not be copied: " + e));
      throw e;
    }
  }

  @Override
  final void release(Memory memory, long entry) {
    codec.release(memory, entry + slotOffset);
  }

  @Override
  final void trace(Tracer tracer, long entry) {
    tracer.slot(codec, entry + slotOffset);
  }

  @Override
  final void copy(Copier copier, long from, long to) {
    copier.slot(codec, from + slotOffset, to + slotOffset);
  }
}
