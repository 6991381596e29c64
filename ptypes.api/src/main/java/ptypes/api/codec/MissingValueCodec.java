package ptypes.api.codec;

import org.jspecify.annotations.Nullable;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.provider.ProvidedTypes;
import ptypes.api.spi.Memory;

/** Values whose provider is missing. They can be kept, checked and moved, but not understood. */
final class MissingValueCodec extends BlobCodec {
  private final ProvidedTypes provided;

  MissingValueCodec(Type type, ProvidedTypes provided) {
    super(type, Object.class);
    this.provided = provided;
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
  public void write(Memory memory, long slot, Object value) {
    throw missing();
  }

  @Override
  public long hash(Object value, long seed) {
    throw missing();
  }
}
