package ptypes.api;

import java.util.Optional;

/**
 * A way back to a structure from later transactions of the same open {@link Storage}.
 *
 * <p>A ref is immutable and may be shared between threads. It does not keep its object from being
 * collected. Refs to the same object are equal.
 *
 * @param <T> the structure's interface
 * @see ReadTransaction#ref
 */
public interface Ref<T extends Structure> {
  /**
   * Returns the object as {@code transaction} sees it, or nothing if it has been collected, was
   * rolled back, or is newer than that transaction. It is never another object.
   *
   * @throws IllegalArgumentException if the transaction is of another storage
   */
  Optional<T> resolve(ReadTransaction<?> transaction);
}
