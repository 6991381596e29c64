/**
 * Typed objects in a memory-mapped file. Start at {@link ptypes.api.Storage}.
 *
 * <h2>Threads</h2>
 *
 * <p>A storage may be shared by any number of threads. A transaction, and every object that it
 * hands out, belongs to the thread that began it and is valid until it ends. Interrupts are never
 * acted on and never cleared.
 *
 * <h2>Errors</h2>
 *
 * <p>A failure of the store is a {@link ptypes.api.StorageException}. A write transaction that met
 * damage, or a full or failing disk, can only be rolled back.
 *
 * <p>A mistake of the caller is an {@link IllegalStateException} (the wrong time or thread), an
 * {@link IllegalArgumentException}, a {@link ClassCastException} or a {@link NullPointerException}
 * (the wrong value), and changes nothing. No argument may be null unless it is marked so.
 *
 * <h2>Compatibility</h2>
 *
 * <p>Programs extend {@link ptypes.api.Structure} and write lambdas for {@link
 * ptypes.api.Storage.Query} and {@link ptypes.api.Storage.Update}. The store alone implements the
 * other interfaces, and later releases may add methods to them.
 */
package ptypes.api;
