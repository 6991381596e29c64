package ptypes.api;

import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An open store: one file of typed objects, read in place and changed in transactions.
 *
 * {@snippet :
 * try (Storage<Root> storage = Storage.open(path, Root.class)) {
 *   storage.write(tx -> tx.root().visits(tx.root().visits() + 1));
 *   long visits = storage.read(tx -> tx.root().visits());
 * }
 * }
 *
 * <p>There is one writer at a time and any number of readers, in this process and in others. Once
 * the storage is closed every method but {@link #close()} and {@link #path()} throws {@link
 * IllegalStateException}.
 *
 * <p>In Kotlin, call {@link #forKotlin()} first, or the compiler cannot infer the type parameter
 * {@code X} of {@link #read} and {@link #write}.
 *
 * @param <R> the root's interface
 */
public interface Storage<R extends Structure> extends AutoCloseable {
  /** Opens or creates a store with default options; see {@link Builder#open(Class)}. */
  static <R extends Structure> Storage<R> open(Path path, Class<R> root) {
    return builder(path).open(root);
  }

  /** Opens an existing store by the schema in its file; see {@link Builder#open()}. */
  static Storage<DynamicStructure> open(Path path) {
    return builder(path).open();
  }

  /**
   * Creates a store for a test or for scratch work. It lies in a new folder under {@code
   * java.io.tmpdir} and is never flushed. That folder is deleted, with all that is in it, when the
   * storage is closed or else when the JVM exits. One that a killed process has left is deleted by
   * the next process to create a temporary store.
   */
  static <R extends Structure> Storage<R> temporary(Class<R> root) {
    return temporaryBuilder().open(root);
  }

  /**
   * Starts to create a {@linkplain #temporary temporary store} with options. Each opening makes
   * another. What needs a store that exists, such as {@link Builder#readOnly()}, is then an {@link
   * IllegalStateException}.
   */
  static Builder temporaryBuilder() {
    return Engine.temporaryStorageBuilder();
  }

  /** Rewrites a closed store without its free space; see {@link Builder#compact()}. */
  static void compact(Path path) {
    builder(path).compact();
  }

  /** Starts to open the store at {@code path} with options. */
  static Builder builder(Path path) {
    return Engine.storageBuilder(path);
  }

  /** Runs {@code query} in a read transaction and returns its result. */
  <T extends @Nullable Object, X extends Exception> T read(Query<ReadTransaction<R>, T, X> query)
      throws X;

  /** Runs {@code update} in a write transaction: commits on return, rolls back on a throw. */
  <X extends Exception> void write(Update<WriteTransaction<R>, X> update) throws X;

  /** Does what {@link #write} does, and returns the result of {@code update} once committed. */
  <T extends @Nullable Object, X extends Exception> T writeAndGet(
      Query<WriteTransaction<R>, T, X> update) throws X;

  /** Begins a read transaction on the last commit, for try-with-resources. */
  ReadTransaction<R> beginRead();

  /** Holds the last commit for any number of threads to read, until the snapshot is closed. */
  Snapshot<R> snapshot();

  /**
   * Begins a write transaction, for try-with-resources. Waits while another thread has one.
   *
   * @throws IllegalStateException if this thread has one already, or the storage is read-only
   */
  WriteTransaction<R> beginWrite();

  /**
   * Changes types and data in one write transaction: commits on return, rolls back on a throw.
   *
   * @throws SchemaException if the result does not suit the types that this storage was opened with
   */
  <X extends Exception> void migrate(Update<Migration, X> migration) throws X;

  /** Returns this storage in the form that takes Kotlin's lambdas. Closing either closes both. */
  default KotlinStorage<R> forKotlin() {
    return new KotlinStorage<>(this);
  }

  /** Returns the file that this storage was opened on. */
  Path path();

  /** Returns the types that the store holds as of the last commit. */
  Schema schema();

  /** Makes every commit so far survive a power cut. Waits for a write transaction to end. */
  void sync();

  /**
   * Frees what the root no longer reaches. Other threads' writes go on meanwhile. The store also
   * collects by itself, as it grows.
   *
   * @return the number of bytes freed
   * @throws SchemaException if a container's provider is missing; nothing is freed then
   */
  long collectGarbage();

  /**
   * Collects the garbage, erases every byte of every deleted value, and gives the file's free pages
   * back to the file system. Readers and writers go on meanwhile, in any process. What a reader
   * that is open still sees is kept.
   *
   * @throws SchemaException if a container's provider is missing; nothing is changed then
   * @throws IllegalStateException if this thread has a write transaction, or the storage is
   *     read-only
   */
  VacuumReport vacuum();

  /** Verifies the last commit: checksums, the allocator, every reference and every container. */
  CheckReport check();

  /** Returns sizes and readers, without walking the data. */
  StorageStats stats();

  /** Walks the reachable data and returns where the space goes, largest type first. */
  List<TypeUsage> usage();

  /**
   * Writes the last commit to a new store while writers go on. The copy appears whole or not at
   * all.
   *
   * @throws StorageException if {@code target} exists
   */
  void backup(Path target);

  /**
   * Flushes and releases the file. Waits for another thread's write transaction, and for a
   * collection that is overdue; any other open transaction ends, and throws when it is next used.
   * Does nothing a second time.
   */
  @Override
  void close();

  /**
   * Work in a transaction that gives a result.
   *
   * @param <A> what the work is handed
   * @param <T> the result
   * @param <X> the checked exception that it may throw
   */
  @FunctionalInterface
  interface Query<A, T extends @Nullable Object, X extends Exception> {
    /** Does the work. Stored objects in the result are of no use once this returns. */
    T apply(A transaction) throws X;
  }

  /**
   * Work in a transaction that gives no result.
   *
   * @param <A> what the work is handed
   * @param <X> the checked exception that it may throw
   */
  @FunctionalInterface
  interface Update<A, X extends Exception> {
    /** Does the work. A throw undoes all of it. */
    void accept(A transaction) throws X;
  }

  /** The options for opening a store. Not thread-safe; may be used more than once. */
  interface Builder {
    /**
     * Opens for reading only, beside a writer if there is one. Each read transaction sees that
     * writer's last commit. The file is never created or changed.
     */
    Builder readOnly();

    /** Sets what a commit survives. The default is {@link Durability#SYNC}. */
    Builder durability(Durability durability);

    /**
     * Keeps the file from growing past {@code bytes}, at least 256 KiB. A part is held back so that
     * a full store can still delete. The limit is not stored in the file.
     *
     * @throws IllegalArgumentException if it is less
     */
    Builder maxSize(long bytes);

    /**
     * Waits this long for another writer to close the store, and in {@link #compact()} for readers
     * too. The default is not to wait.
     */
    Builder lockTimeout(Duration timeout);

    /**
     * Lends the caller's access, as {@code MethodHandles.lookup()}, for types in a package that its
     * module neither exports nor opens.
     */
    Builder lookup(MethodHandles.Lookup lookup);

    /**
     * Adds structures that the root's interface does not lead to: subtypes, as a rule. Those that a
     * sealed interface permits are found without this.
     */
    Builder types(Class<?>... structures);

    /** Adds the type providers in a folder of jars to those on the module and class paths. */
    Builder plugins(Path folder);

    /**
     * Adds a migration that runs once in the life of the store, before its types are compared with
     * the program's. Those that are due run in the order given, and commit together with the
     * opening or not at all. A new store records them without running them.
     *
     * @param name how the store remembers that it has run
     * @throws IllegalArgumentException if this builder has a migration of that name already
     */
    Builder migration(String name, Consumer<? super Migration> migration);

    /**
     * Opens the store, or creates it if the file is absent or empty. Added fields, types, indexes
     * and enum constants, widened numbers and {@linkplain RenamedFrom renames} are taken into the
     * file.
     *
     * @throws SchemaException if a type cannot be stored, or differs from the file in another way
     * @throws StorageLockedException if the store is open for writing elsewhere
     * @throws CorruptStorageException if the file is not a store or is damaged
     */
    <R extends Structure> Storage<R> open(Class<R> root);

    /** Does what {@link #open(Class)} does, for a schema that was built in code. */
    Storage<DynamicStructure> open(Schema schema);

    /**
     * Opens an existing store by the schema in its file.
     *
     * @throws StorageException if there is no store
     */
    Storage<DynamicStructure> open();

    /**
     * Copies the reachable data to a new file, which then replaces the store in one step and keeps
     * its permissions. Needs room for both.
     *
     * @throws StorageLockedException if the store is open, for reading too
     * @throws SchemaException if a container's provider is missing
     * @throws IllegalStateException if this builder is {@link #readOnly()}
     */
    void compact();
  }
}
