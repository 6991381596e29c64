package ptypes.api.codec;

import java.util.UUID;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/** A UUID as its high word and then its low one. */
final class UuidCodec extends SlotCodec {
  private UuidCodec() {
    super(Type.of("UUID"), UUID.class, 2 * Long.BYTES);
  }

  static SlotCodec codec() {
    return new UuidCodec();
  }

  @Override
  public Object read(Memory memory, long slot) {
    return new UUID(memory.getLong(slot), memory.getLong(slot + Long.BYTES));
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    UUID id = (UUID) value;
    memory.putLong(slot, id.getMostSignificantBits());
    memory.putLong(slot + Long.BYTES, id.getLeastSignificantBits());
  }

  @Override
  public long hash(Object value, long seed) {
    UUID id = (UUID) value;
    long high = Hashes.ofWord(id.getMostSignificantBits(), seed);
    return Hashes.ofWord(id.getLeastSignificantBits(), high);
  }

  /** Spelled out, so that stored trees stay in order whatever a later JDK's compareTo does. */
  @Override
  protected int compare(Object left, Object right) {
    UUID one = (UUID) left;
    UUID other = (UUID) right;
    int high = Long.compare(one.getMostSignificantBits(), other.getMostSignificantBits());
    return high != 0
        ? high
        : Long.compare(one.getLeastSignificantBits(), other.getLeastSignificantBits());
  }
}
