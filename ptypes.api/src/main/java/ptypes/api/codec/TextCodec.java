package ptypes.api.codec;

import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/** Strings. One that is in the registry is shared; any other belongs to its slot. */
final class TextCodec extends BlobCodec {
  TextCodec() {
    super(Type.of("String"), String.class);
  }

  @Override
  boolean isWellFormed(long word) {
    return Blobs.form(word) != 0;
  }

  @Override
  public boolean accepts(Memory memory, @Nullable Object value) {
    return value instanceof String;
  }

  @Override
  public Object create(Memory memory) {
    return "";
  }

  @Override
  public Object decode(Memory memory, long word) {
    return Texts.read(memory, checked(memory, word));
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    String text = (String) value;
    long shared = StringRegistry.share(memory, text);
    memory.putLong(slot, shared != 0 ? shared : Texts.write(memory, text, Blobs.OWNED));
  }

  @Override
  public long hash(Object value, long seed) {
    return Texts.hash((String) value, seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    return Texts.isEqual(memory, word(memory, slot), (String) value);
  }

  @Override
  public int compareAt(Memory memory, long slot, Object value) {
    return Texts.compare(memory, word(memory, slot), (String) value);
  }

  @Override
  public void verify(Memory memory, long slot) {
    if (!Texts.isCanonical(memory, word(memory, slot))) {
      throw memory.corrupt(slot, "a string is not in its one encoding");
    }
  }
}
