package ptypes.collections.tree;

import ptypes.api.spi.Codec;
import ptypes.api.spi.Copier;
import ptypes.api.spi.Memory;
import ptypes.api.spi.Tracer;

/** Keys of any ordered type, each in a slot of its codec. */
final class CodecKeys extends TextKeys.Body<Object> {
  private final Codec<Object> codec;

  CodecKeys(Codec<Object> codec, int slotOffset) {
    super(slotOffset, codec.size());
    this.codec = codec;
  }

  @Override
  public Object read(Memory memory, long entry) {
    return codec.read(memory, entry + slotOffset);
  }

  @Override
  Object verbatim(Memory memory, long entry) {
    return codec.verbatim(memory, entry + slotOffset);
  }

  @Override
  boolean mayBeMisplaced() {
    return !codec.isPlain();
  }

  @Override
  protected void write(Memory memory, long entry, Object key) {
    codec.write(memory, entry + slotOffset, key);
  }

  @Override
  public int compareAt(Memory memory, long entry, Object key) {
    return codec.compareAt(memory, entry + slotOffset, key);
  }

  @Override
  void duplicate(Memory memory, long from, long to) {
    if (codec.isPlain()) {
      super.duplicate(memory, from, to);
    } else {
      write(memory, to, verbatim(memory, from));
    }
  }

  @Override
  boolean areSame(Memory memory, long entry, long other) {
    return codec.equalsAt(memory, entry + slotOffset, verbatim(memory, other));
  }

  @Override
  void release(Memory memory, long entry) {
    codec.release(memory, entry + slotOffset);
  }

  @Override
  void trace(Memory memory, long entry, Tracer tracer) {
    tracer.slot(codec, entry + slotOffset);
  }

  @Override
  void copy(Copier copier, long from, long to) {
    copier.slot(codec, from + slotOffset, to + slotOffset);
  }

  @Override
  Object leading(Object key) {
    return key;
  }

  @Override
  Object leadingAt(Memory memory, long entry) {
    return read(memory, entry);
  }

  @Override
  int compareAfterText(Memory memory, long entry, Object key) {
    return 0;
  }
}
