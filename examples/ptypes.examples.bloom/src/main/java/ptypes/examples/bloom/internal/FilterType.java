package ptypes.examples.bloom.internal;

import java.util.List;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.examples.bloom.BloomFilter;

/** Makes {@link BloomFilter} a stored type. */
final class FilterType implements ContainerType {
  @Override
  public String name() {
    return "BloomFilter";
  }

  @Override
  public Class<?> javaType() {
    return BloomFilter.class;
  }

  @Override
  public ContainerFormat format(List<Codec<Object>> parameters) {
    Codec<Object> elements = parameters.getFirst();
    if (!elements.isHashable()) {
      throw new IllegalArgumentException(elements.type() + " cannot be hashed");
    }
    return new FilterFormat(elements);
  }
}
