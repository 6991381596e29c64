package ptypes.api.spi;

/** An open container. The store asks where it lies when it is assigned to a field or a slot. */
public interface Container {
  /** Returns the memory that was given to {@link ContainerFormat#open}. */
  Memory memory();

  /** Returns the address that was given to {@link ContainerFormat#open}. */
  long state();
}
