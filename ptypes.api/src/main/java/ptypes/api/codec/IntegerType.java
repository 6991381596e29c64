package ptypes.api.codec;

import java.math.BigInteger;
import java.util.Comparator;
import java.util.Optional;
import ptypes.api.spi.ValueType;

/** An integer of any size, in big-endian two's complement. */
final class IntegerType implements ValueType<BigInteger> {
  static SlotCodec codec() {
    return new ValueCodec<>(new IntegerType());
  }

  @Override
  public String name() {
    return "BigInteger";
  }

  @Override
  public Class<BigInteger> javaType() {
    return BigInteger.class;
  }

  @Override
  public byte[] encode(BigInteger value) {
    return value.toByteArray();
  }

  @Override
  public BigInteger decode(byte[] bytes) {
    return new BigInteger(bytes);
  }

  @Override
  public Optional<Comparator<BigInteger>> order() {
    return Optional.of(Comparator.naturalOrder());
  }
}
