package ptypes.api.spi;

import java.util.List;

/** A family of mutable types that are held by reference and lay out their own memory. */
public interface ContainerType {
  /** Returns the name that files know it by, which must never change. */
  String name();

  /** Returns the type that a field is declared with. Its type parameters are the container's. */
  Class<?> javaType();

  /**
   * Returns supertypes of {@link #javaType()}, with the same parameters, that a field may be
   * declared with to get this container: {@code Map} for a dict.
   */
  default List<Class<?>> standsFor() {
    return List.of();
  }

  /**
   * Returns the format of one member of the family.
   *
   * @param parameters one codec for each type parameter
   * @throws IllegalArgumentException with the reason, if it cannot hold such values
   */
  ContainerFormat format(List<Codec<Object>> parameters);

  /**
   * Returns the format of a member that is {@linkplain ptypes.api.OrderedBy ordered by a field} of
   * its first parameter. By default there is none.
   *
   * @throws IllegalArgumentException with the reason, if it cannot be ordered so
   */
  default ContainerFormat format(List<Codec<Object>> parameters, OrderField field) {
    throw new IllegalArgumentException("it cannot be ordered by a field");
  }
}
