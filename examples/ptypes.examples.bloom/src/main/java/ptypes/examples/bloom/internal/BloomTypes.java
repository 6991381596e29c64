package ptypes.examples.bloom.internal;

import java.util.List;
import ptypes.api.spi.ContainerType;
import ptypes.api.spi.TypeProvider;
import ptypes.api.spi.ValueType;

/** The service through which the store finds this plug-in's types. */
public final class BloomTypes implements TypeProvider {
  @Override
  public List<ValueType<?>> valueTypes() {
    return List.of(new LocaleType(), new DurationType());
  }

  @Override
  public List<ContainerType> containerTypes() {
    return List.of(new FilterType());
  }
}
