package ptypes.examples.bloom.internal;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Comparator;
import java.util.Optional;
import ptypes.api.spi.ValueType;

/**
 * Stores a {@link Duration} as eight bytes of seconds and four of nanoseconds. The class is built
 * in, but files hold these bytes, so the plug-in must go on offering it.
 */
final class DurationType implements ValueType<Duration> {
  private static final int SIZE = 12;

  @Override
  public String name() {
    return "Duration";
  }

  @Override
  public Class<Duration> javaType() {
    return Duration.class;
  }

  @Override
  @SuppressWarnings("JavaDurationGetSecondsToToSeconds") // The two fields, not a conversion.
  public byte[] encode(Duration value) {
    return ByteBuffer.allocate(SIZE).putLong(value.getSeconds()).putInt(value.getNano()).array();
  }

  @Override
  public Duration decode(byte[] bytes) {
    if (bytes.length != SIZE) {
      throw new IllegalArgumentException("a duration has " + bytes.length + " bytes");
    }
    ByteBuffer fields = ByteBuffer.wrap(bytes);
    return Duration.ofSeconds(fields.getLong(), fields.getInt());
  }

  @Override
  public Optional<Comparator<Duration>> order() {
    return Optional.of(Comparator.naturalOrder());
  }
}
