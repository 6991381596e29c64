package ptypes.api.codec;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.Optional;
import ptypes.api.spi.ValueType;

/** A decimal as four bytes of scale, and then its unscaled value in big-endian two's complement. */
final class DecimalType implements ValueType<BigDecimal> {
  static SlotCodec codec() {
    return new ValueCodec<>(new DecimalType());
  }

  @Override
  public String name() {
    return "BigDecimal";
  }

  @Override
  public Class<BigDecimal> javaType() {
    return BigDecimal.class;
  }

  @Override
  public byte[] encode(BigDecimal value) {
    byte[] digits = value.unscaledValue().toByteArray();
    byte[] bytes = new byte[Integer.BYTES + digits.length];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(value.scale()).put(digits);
    return bytes;
  }

  @Override
  public BigDecimal decode(byte[] bytes) {
    int scale = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt();
    return new BigDecimal(
        new BigInteger(bytes, Integer.BYTES, bytes.length - Integer.BYTES), scale);
  }

  @Override
  public Optional<Comparator<BigDecimal>> order() {
    return Optional.of(Comparator.naturalOrder());
  }
}
