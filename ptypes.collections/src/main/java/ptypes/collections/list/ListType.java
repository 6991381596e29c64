package ptypes.collections.list;

import java.util.List;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.collections.PList;

/** Makes {@link PList} a stored type. */
public final class ListType implements ContainerType {
  @Override
  public String name() {
    return "PList";
  }

  @Override
  public Class<?> javaType() {
    return PList.class;
  }

  @Override
  public List<Class<?>> standsFor() {
    return List.of(List.class);
  }

  @Override
  public ContainerFormat format(List<Codec<Object>> parameters) {
    return new ListFormat<>(parameters.get(0));
  }
}
