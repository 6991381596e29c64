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
  final Object verbatim(Memory memory, long entry) {
    return codec.verbatim(memory, entry + slotOffset);
  }

  @Override
  boolean mayBeMisplaced() {
    return !codec.isPlain();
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
    } else {
      write(memory, to, verbatim(memory, from));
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
