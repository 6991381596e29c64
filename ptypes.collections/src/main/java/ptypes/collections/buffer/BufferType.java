package ptypes.collections.buffer;

import java.util.List;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.collections.Buffer;

/** The container type of {@link Buffer}. */
public final class BufferType implements ContainerType {
  /** Creates the type, which has no state. */
  public BufferType() {}

  @Override
  public String name() {
    return "Buffer";
  }

  @Override
  public Class<?> javaType() {
    return Buffer.class;
  }

  @Override
  public ContainerFormat format(List<Codec<Object>> parameters) {
    Codec<Object> codec = parameters.getFirst();
    return new BufferFormat(Element.of(codec.type()), codec);
  }
}
