package ptypes.api.spi;

import java.util.List;

/**
 * The service through which a module or jar adds stored types. Two providers of one type name are
 * an error.
 */
public interface TypeProvider {
  /** Returns the immutable types that this provider adds. */
  default List<ValueType<?>> valueTypes() {
    return List.of();
  }

  /** Returns the mutable types that this provider adds. */
  default List<ContainerType> containerTypes() {
    return List.of();
  }
}
