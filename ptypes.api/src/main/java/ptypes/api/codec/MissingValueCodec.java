package ptypes.api.codec;

import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.provider.ProvidedTypes;
import ptypes.api.spi.Memory;
import ptypes.api.spi.ValueType;

/** Values whose provider is missing. They can be kept, checked and moved, but not understood. */
final class MissingValueCodec extends BlobCodec {
  private final ProvidedTypes provided;

  private static final class Verbatim {
    private final byte[] bytes;

    Verbatim(byte[] bytes) {
      this.bytes = bytes;
    }
  }

  private MissingValueCodec(Type type, ProvidedTypes provided) {
    super(type, Object.class);
    this.provided = provided;
  }

  /** Returns the codec of a provider's value type, or this stand-in if the provider is missing. */
  static SlotCodec unlessProvided(Type type, ProvidedTypes provided) {
    ValueType<?> value = provided.value(type.name());
    return value == null ? new MissingValueCodec(type, provided) : new ValueCodec<>(value);
  }

  private SchemaException missing() {
    return provided.missing(type().name(), "its values cannot be read or written");
  }

  @Override
  public boolean accepts(Memory memory, @Nullable Object value) {
    throw missing();
  }

  @Override
  public Object decode(Memory memory, long word) {
    throw missing();
  }

  @Override
  public Object verbatim(Memory memory, long slot) {
    return new Verbatim(bytes(memory, word(memory, slot)));
  }

  private byte[] encode(Object value) {
    if (value instanceof Verbatim verbatim) {
      return verbatim.bytes;
    }
    throw missing();
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    memory.putLong(slot, Blobs.write(memory, encode(value)));
  }

  @Override
  public long hash(Object value, long seed) {
    return Blobs.hash(encode(value), seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    return Blobs.compare(memory, word(memory, slot), encode(value)) == 0;
  }

  @Override
  protected int compare(Object left, Object right) {
    throw missing();
  }
}
