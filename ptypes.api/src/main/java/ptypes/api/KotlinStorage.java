package ptypes.api;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A storage whose transactions take Kotlin's lambdas without type arguments. Java has no use for
 * it.
 *
 * {@snippet lang = kotlin:
 * Storage.open(path, Root::class.java).forKotlin().use { storage ->
 *   storage.write { it.root().visits += 1 }
 * }
 * }
 *
 * <p>{@link Storage#write} and its like throw what their work throws, and Kotlin, which has no
 * checked exceptions, cannot infer that type. The overloads here leave it out. They are not in
 * {@code Storage}, where Java would choose them for {@code null} and for a mock's {@code any()}.
 *
 * @param <R> the root's interface
 */
@SuppressWarnings("overloads") // One parameter type extends the other, so no call is ambiguous.
public final class KotlinStorage<R extends Structure> implements Storage<R> {
  private final Storage<R> storage;

  KotlinStorage(Storage<R> storage) {
    this.storage = storage;
  }

  /** Is {@link Storage#read} for a Kotlin lambda. */
  public <T extends @Nullable Object> T read(UncheckedQuery<ReadTransaction<R>, T> query) {
    return storage.read(query);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T read(
      Query<ReadTransaction<R>, T, X> query) throws X {
    return storage.read(query);
  }

  /** Is {@link Storage#write} for a Kotlin lambda. */
  public void write(UncheckedUpdate<WriteTransaction<R>> update) {
    storage.write(update);
  }

  @Override
  public <X extends Exception> void write(Update<WriteTransaction<R>, X> update) throws X {
    storage.write(update);
  }

  /** Is {@link Storage#writeAndGet} for a Kotlin lambda. */
  public <T extends @Nullable Object> T writeAndGet(UncheckedQuery<WriteTransaction<R>, T> update) {
    return storage.writeAndGet(update);
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T writeAndGet(
      Query<WriteTransaction<R>, T, X> update) throws X {
    return storage.writeAndGet(update);
  }

  /** Is {@link Storage#migrate} for a Kotlin lambda. */
  public void migrate(UncheckedUpdate<Migration> migration) {
    storage.migrate(migration);
  }

  @Override
  public <X extends Exception> void migrate(Update<Migration, X> migration) throws X {
    storage.migrate(migration);
  }

  @Override
  public KotlinSnapshot<R> snapshot() {
    return new KotlinSnapshot<>(storage.snapshot());
  }

  @Override
  public ReadTransaction<R> beginRead() {
    return storage.beginRead();
  }

  @Override
  public WriteTransaction<R> beginWrite() {
    return storage.beginWrite();
  }

  @Override
  public Path path() {
    return storage.path();
  }

  @Override
  public Schema schema() {
    return storage.schema();
  }

  @Override
  public void sync() {
    storage.sync();
  }

  @Override
  public long collectGarbage() {
    return storage.collectGarbage();
  }

  @Override
  public VacuumReport vacuum() {
    return storage.vacuum();
  }

  @Override
  public CheckReport check() {
    return storage.check();
  }

  @Override
  public StorageStats stats() {
    return storage.stats();
  }

  @Override
  public List<TypeUsage> usage() {
    return storage.usage();
  }

  @Override
  public void backup(Path target) {
    storage.backup(target);
  }

  @Override
  public void close() {
    storage.close();
  }

  @Override
  public String toString() {
    return storage.toString();
  }

  /**
   * A query that declares no exception. What it throws all the same reaches the caller.
   *
   * @param <A> what the work is handed
   * @param <T> the result
   */
  @FunctionalInterface
  public interface UncheckedQuery<A, T extends @Nullable Object>
      extends Query<A, T, RuntimeException> {}

  /**
   * An update that declares no exception. What it throws all the same reaches the caller.
   *
   * @param <A> what the work is handed
   */
  @FunctionalInterface
  public interface UncheckedUpdate<A> extends Update<A, RuntimeException> {}

  /**
   * A snapshot that takes Kotlin's lambdas without type arguments.
   *
   * @param <R> the root's interface
   */
  public static final class KotlinSnapshot<R extends Structure> implements Snapshot<R> {
    private final Snapshot<R> snapshot;

    private KotlinSnapshot(Snapshot<R> snapshot) {
      this.snapshot = snapshot;
    }

    /** Is {@link Snapshot#read} for a Kotlin lambda. */
    public <T extends @Nullable Object> T read(UncheckedQuery<ReadTransaction<R>, T> query) {
      return snapshot.read(query);
    }

    @Override
    public <T extends @Nullable Object, X extends Exception> T read(
        Query<ReadTransaction<R>, T, X> query) throws X {
      return snapshot.read(query);
    }

    @Override
    public ReadTransaction<R> beginRead() {
      return snapshot.beginRead();
    }

    @Override
    public void close() {
      snapshot.close();
    }
  }
}
