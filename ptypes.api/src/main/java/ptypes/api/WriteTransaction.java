package ptypes.api;

import java.util.function.Consumer;

/**
 * A view that can change the store. Others see all of its changes once it commits, and none before.
 * What it creates and does not link to the root is collected later.
 *
 * @param <R> the root's interface
 */
public interface WriteTransaction<R extends Structure> extends ReadTransaction<R> {
  /**
   * Creates a structure with every field at its default.
   *
   * @throws SchemaException if the type was neither reached from the root's interface nor given to
   *     {@link Storage.Builder#types}, or is sealed
   */
  <T extends Structure> T create(Class<T> type);

  /** Creates a structure and hands it to {@code initializer} before returning it. */
  default <T extends Structure> T create(Class<T> type, Consumer<? super T> initializer) {
    T structure = create(type);
    initializer.accept(structure);
    return structure;
  }

  /**
   * Creates an empty container, to be put in a field or in another container.
   *
   * @throws SchemaException if nothing in the store is declared with that type
   */
  <T> T create(TypeToken<T> type);

  /**
   * Creates a structure by the stored name of its type.
   *
   * @throws SchemaException if the store has no such structure
   */
  DynamicStructure create(String typeName);

  /**
   * Creates an empty container by its stored type, which may be a named one.
   *
   * @throws SchemaException if the store has no such container type
   */
  Object createContainer(Type type);

  /**
   * Enters {@code text} in the string registry and returns it. From then on every equal string that
   * is stored shares one copy. An entry is collected when nothing holds it.
   */
  String intern(String text);

  /**
   * Makes the changes visible and {@linkplain Durability durable}, and ends the transaction.
   *
   * @throws StorageException if they cannot be written; the transaction is then rolled back
   * @throws IllegalStateException if the transaction has ended, or has failed before
   */
  void commit();
}
