package ptypes.api.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.Comparator;
import java.util.Optional;
import ptypes.api.spi.ValueType;

/**
 * A time in a zone, as eight bytes of seconds since 1970, four of nanoseconds, and the zone's id.
 * The offset is left out, so that a key keeps its bytes when the zone's rules change.
 */
final class ZonedType implements ValueType<ZonedDateTime> {
  private static final int ZONE = Long.BYTES + Integer.BYTES;

  static SlotCodec codec() {
    return new ValueCodec<>(new ZonedType());
  }

  @Override
  public String name() {
    return "ZonedDateTime";
  }

  @Override
  public Class<ZonedDateTime> javaType() {
    return ZonedDateTime.class;
  }

  @Override
  public byte[] encode(ZonedDateTime value) {
    byte[] zone = value.getZone().getId().getBytes(StandardCharsets.US_ASCII);
    return ByteBuffer.allocate(ZONE + zone.length)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putLong(value.toEpochSecond())
        .putInt(value.getNano())
        .put(zone)
        .array();
  }

  @Override
  public ZonedDateTime decode(byte[] bytes) {
    ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    long seconds = fields.getLong();
    int nanos = ChronoField.NANO_OF_SECOND.checkValidIntValue(fields.getInt());
    ZoneId zone = ZoneId.of(new String(bytes, ZONE, fields.remaining(), StandardCharsets.US_ASCII));
    return Instant.ofEpochSecond(seconds, nanos).atZone(zone);
  }

  @Override
  public Optional<Comparator<ZonedDateTime>> order() {
    return Optional.of(Comparator.naturalOrder());
  }
}
