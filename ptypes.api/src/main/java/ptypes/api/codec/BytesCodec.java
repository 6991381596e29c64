package ptypes.api.codec;

import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/** Byte arrays, by content and in unsigned order. */
final class BytesCodec extends BlobCodec {
  BytesCodec() {
    super(Type.of("byte[]"), byte[].class);
  }

  @Override
  public Object create(Memory memory) {
    return new byte[0];
  }

  @Override
  public Object decode(Memory memory, long word) {
    return bytes(memory, word);
  }

  @Override
  public Object asStored(Memory memory, Object value) {
    return ((byte[]) value).clone();
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    memory.putLong(slot, Blobs.write(memory, (byte[]) value));
  }

  @Override
  public void replace(Memory memory, long slot, Object value) {
    replaceBytes(memory, slot, (byte[]) value);
  }

  @Override
  public long hash(Object value, long seed) {
    return Blobs.hash((byte[]) value, seed);
  }

  @Override
  public boolean equalsAt(Memory memory, long slot, Object value) {
    long word = word(memory, slot);
    byte[] bytes = (byte[]) value;
    return Blobs.length(memory, word) == bytes.length && Blobs.compare(memory, word, bytes) == 0;
  }

  @Override
  public boolean isEqual(Object value, @Nullable Object other) {
    return other instanceof byte[] bytes && Arrays.equals((byte[]) value, bytes);
  }

  @Override
  public int hashCodeOf(Object value) {
    return Arrays.hashCode((byte[]) value);
  }

  @Override
  public boolean agreesWithEquals() {
    return false;
  }

  @Override
  protected Object twin(Object value) {
    return ((byte[]) value).clone();
  }

  @Override
  public int compareAt(Memory memory, long slot, Object value) {
    return Blobs.compare(memory, word(memory, slot), (byte[]) value);
  }

  @Override
  protected int compare(Object left, Object right) {
    return Arrays.compareUnsigned((byte[]) left, (byte[]) right);
  }

  @Override
  public Comparator<Object> comparator() {
    return this::compare;
  }
}
