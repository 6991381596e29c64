package ptypes.api.spi;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * How the containers of one type lie in memory.
 *
 * <p>The store gives each container a fixed piece of <em>state</em>, and the container allocates
 * whatever else it needs. State that is all zeros must mean an empty container: that is how one is
 * created, and how a field that was never written is read.
 */
public interface ContainerFormat {
  /** Returns the size of the state in bytes, at most 2,040. It must never change. */
  int stateSize();

  /**
   * Returns the object that users see, an instance of {@link ContainerType#javaType()}. This runs
   * at every read of a field, so it should be cheap. Several may be open on one state at once.
   */
  Container open(Memory memory, long state);

  /**
   * Returns the empty container that a read transaction finds in a field that was never written.
   * All such fields share one state, so a container that is equal only to itself must go by {@code
   * identity} instead.
   *
   * @param identity a negative number that is the same for the same field of the same object alone
   */
  default Container openUnwritten(Memory memory, long state, long identity) {
    return open(memory, state);
  }

  /**
   * Copies a plain Java object, such as an {@code ArrayList}, into a new container, so that it can
   * be assigned where this type is declared.
   *
   * @return false if {@code source} is of no class that this container takes, as by default
   */
  default boolean fill(Container empty, Object source) {
    return false;
  }

  /**
   * Fills a new container from one of the same family, when a migration changes a record that it
   * holds. The store does that by itself for a {@code Collection} and a {@code Map}.
   *
   * @param conversions for each type parameter, what turns an old value into a new one
   * @return false to leave it to the store, as by default
   */
  default boolean convert(Container old, Container empty, List<UnaryOperator<Object>> conversions) {
    return false;
  }

  /** Reports every block that the container owns and every slot in use. The rest is freed. */
  void trace(Memory memory, long state, Tracer tracer);

  /**
   * Verifies the container's invariants, after {@link #trace} has succeeded.
   *
   * @throws ptypes.api.CorruptStorageException from {@link Memory#corrupt}, if one does not hold
   */
  void check(Memory memory, long state);

  /**
   * Returns a new erasure for one container. By default there is none, and a vacuum reports that
   * containers of this type may still hold deleted values.
   */
  default Optional<Erasure> erasure() {
    return Optional.empty();
  }

  /**
   * Rebuilds the container in another file, as tightly as is sensible.
   *
   * @param from its state in {@link Copier#source()}
   * @param to zeroed state in {@link Copier#target()}
   */
  void copy(Copier copier, long from, long to);
}
