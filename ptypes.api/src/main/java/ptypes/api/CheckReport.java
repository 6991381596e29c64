package ptypes.api;

import java.util.List;

/** What {@link Storage#check()} found. */
public interface CheckReport {
  /** Returns one line for each piece of damage, with its place. Empty if the store is sound. */
  List<String> problems();

  /** Returns the container types whose contents were passed over for lack of their provider. */
  List<String> uncheckedTypes();

  /** Returns whether no damage was found. */
  default boolean isSound() {
    return problems().isEmpty();
  }

  /**
   * Does nothing if the store is sound.
   *
   * @throws CorruptStorageException with every problem, if there is any
   */
  default void orThrow() {
    if (!isSound()) {
      throw new CorruptStorageException(String.join("\n", problems()));
    }
  }
}
