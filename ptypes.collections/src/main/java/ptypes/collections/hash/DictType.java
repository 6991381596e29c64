package ptypes.collections.hash;

import java.util.List;
import java.util.Map;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.collections.Dict;

/** Makes {@link Dict} a stored type. */
public final class DictType implements ContainerType {
  @Override
  public String name() {
    return "Dict";
  }

  @Override
  public Class<?> javaType() {
    return Dict.class;
  }

  @Override
  public List<Class<?>> standsFor() {
    return List.of(Map.class);
  }

  @Override
  public ContainerFormat format(List<Codec<Object>> parameters) {
    return new DictFormat<>(parameters.get(0), parameters.get(1));
  }
}
