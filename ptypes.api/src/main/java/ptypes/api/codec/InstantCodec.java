package ptypes.api.codec;

import java.time.Instant;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/** An instant as eight bytes of seconds since 1970 and four of nanoseconds. */
final class InstantCodec extends SlotCodec {
  private InstantCodec() {
    super(Type.of("Instant"), Instant.class, Long.BYTES + Integer.BYTES);
  }

  static SlotCodec codec() {
    return new InstantCodec();
  }

  @Override
  public Object read(Memory memory, long slot) {
    long seconds = memory.getLong(slot);
    int nanos = memory.getInt(slot + Long.BYTES);
    if (seconds < Instant.MIN.getEpochSecond()
        || seconds > Instant.MAX.getEpochSecond()
        || nanos < 0
        || nanos > Instant.MAX.getNano()) {
      throw memory.corrupt(slot, "an Instant is out of range");
    }
    return Instant.ofEpochSecond(seconds, nanos);
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    Instant instant = (Instant) value;
    memory.putLong(slot, instant.getEpochSecond());
    memory.putInt(slot + Long.BYTES, instant.getNano());
  }

  @Override
  public long hash(Object value, long seed) {
    Instant instant = (Instant) value;
    return Hashes.ofWord(instant.getNano(), Hashes.ofWord(instant.getEpochSecond(), seed));
  }

  @Override
  public int compareAt(Memory memory, long slot, Object value) {
    Instant instant = (Instant) value;
    int order = Long.compare(memory.getLong(slot), instant.getEpochSecond());
    return order != 0
        ? order
        : Integer.compare(memory.getInt(slot + Long.BYTES), instant.getNano());
  }
}
