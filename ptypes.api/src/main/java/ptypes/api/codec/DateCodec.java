package ptypes.api.codec;

import java.time.LocalDate;
import java.time.temporal.ChronoField;
import ptypes.api.Type;
import ptypes.api.spi.Memory;

/** A date as eight bytes of days since 1970. */
final class DateCodec extends SlotCodec {
  private DateCodec() {
    super(Type.of("LocalDate"), LocalDate.class, Long.BYTES);
  }

  static SlotCodec codec() {
    return new DateCodec();
  }

  @Override
  public Object read(Memory memory, long slot) {
    long day = memory.getLong(slot);
    if (!ChronoField.EPOCH_DAY.range().isValidValue(day)) {
      throw memory.corrupt(slot, "a LocalDate is out of range");
    }
    return LocalDate.ofEpochDay(day);
  }

  @Override
  public void write(Memory memory, long slot, Object value) {
    memory.putLong(slot, ((LocalDate) value).toEpochDay());
  }

  @Override
  public long hash(Object value, long seed) {
    return Hashes.ofWord(((LocalDate) value).toEpochDay(), seed);
  }
}
