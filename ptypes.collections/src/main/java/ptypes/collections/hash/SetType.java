package ptypes.collections.hash;

import java.util.List;
import java.util.Set;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.collections.PSet;

/** Makes {@link PSet} a stored type. */
public final class SetType implements ContainerType {
  @Override
  public String name() {
    return "PSet";
  }

  @Override
  public Class<?> javaType() {
    return PSet.class;
  }

  @Override
  public List<Class<?>> standsFor() {
    return List.of(Set.class);
  }

  @Override
  public ContainerFormat format(List<Codec<Object>> parameters) {
    return new SetFormat<>(parameters.get(0));
  }
}
