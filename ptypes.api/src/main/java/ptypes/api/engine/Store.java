package ptypes.api.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.CheckReport;
import ptypes.api.CorruptStorageException;
import ptypes.api.Migration;
import ptypes.api.ReadTransaction;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Snapshot;
import ptypes.api.Storage;
import ptypes.api.StorageFullException;
import ptypes.api.StorageStats;
import ptypes.api.Structure;
import ptypes.api.TypeUsage;
import ptypes.api.VacuumReport;
import ptypes.api.WriteTransaction;
import ptypes.api.binding.Transaction;
import ptypes.api.heap.Heap;
import ptypes.api.heap.Space;
import ptypes.api.trace.Census;
import ptypes.api.trace.Checker;
import ptypes.api.trace.Collector;

/** An open storage. */
final class Store<R extends Structure> implements Storage<R> {

  private final Heap heap;
  private final Program program;

  /** After a collection has failed, the size at which to try again. The writer's alone. */
  private long retryCollectionAt;

  Store(Heap heap, Program program) {
    this.heap = heap;
    this.program = program;
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T read(
      Query<ReadTransaction<R>, T, X> query) throws X {
    return Transactions.read(beginRead(), query);
  }

  @Override
  public <X extends Exception> void write(Update<WriteTransaction<R>, X> update) throws X {
    this.<@Nullable Void, X>writeAndGet(
        transaction -> {
          update.accept(transaction);
          return null;
        });
  }

  @Override
  public <T extends @Nullable Object, X extends Exception> T writeAndGet(
      Query<WriteTransaction<R>, T, X> update) throws X {
    return Transactions.write(beginWrite(), update);
  }

  @Override
  public Transaction<R> beginRead() {
    Space space = heap.beginRead();
    try {
      return new Transaction<>(space, program.bindings(space));
    } catch (RuntimeException | Error e) {
      Transactions.abandon(space, e);
      throw e;
    }
  }

  @Override
  public Snapshot<R> snapshot() {
    return PinnedSnapshot.of(heap.pin(), program);
  }

  @Override
  public Transaction.Writing<R> beginWrite() {
    Space space = beginWriteAfterCollection();
    try {
      return new Transaction.Writing<>(space, program.bindings(space));
    } catch (RuntimeException | Error e) {
      Transactions.abandon(space, e);
      throw e;
    }
  }

  /** Collects between transactions, when no object is in a program's hands. */
  private Space beginWriteAfterCollection() {
    Space space = heap.beginWrite();
    try {
      if (!Collector.isDue(space) || space.usedBytes() < retryCollectionAt) {
        return space;
      }
    } catch (RuntimeException | Error e) {
      Transactions.abandon(space, e);
      throw e;
    }
    try (space) {
      retryCollectionAt = space.usedBytes() + space.usedBytes() / 4;
      Collector.collect(space, program.bindings(space));
      retryCollectionAt = 0;
      space.commit();
    } catch (SchemaException | CorruptStorageException | StorageFullException _) {
      // Nothing was freed, and the write that is waiting may not touch what is missing or damaged.
    }
    return heap.beginWrite();
  }

  @Override
  public <X extends Exception> void migrate(Update<Migration, X> migration) throws X {
    Migrator migrator = Migrator.begin(beginWriteAfterCollection(), program);
    try {
      migration.accept(migrator);
      migrator.commit();
    } catch (Throwable failure) {
      migrator.close();
      throw failure;
    }
  }

  @Override
  public Path path() {
    return program.path();
  }

  @Override
  public Schema schema() {
    try (Transaction<R> transaction = beginRead()) {
      return transaction.schema();
    }
  }

  @Override
  public void sync() {
    heap.sync();
  }

  @Override
  public long collectGarbage() {
    try (Space space = heap.beginWrite()) {
      space.checkLength();
      long freed = Collector.collect(space, program.bindings(space));
      retryCollectionAt = 0;
      space.commit();
      return freed;
    }
  }

  @Override
  public VacuumReport vacuum() {
    return heap.vacuum(this::collectGarbage);
  }

  @Override
  public CheckReport check() {
    try (Space space = heap.beginRead()) {
      return Checker.check(space, () -> program.bindDynamically(CatalogSlot.read(space)));
    }
  }

  @Override
  public StorageStats stats() {
    return heap.stats();
  }

  @Override
  public List<TypeUsage> usage() {
    try (Space space = heap.beginRead()) {
      space.checkLength();
      return Census.usage(space, program.bindings(space));
    }
  }

  @Override
  public void backup(Path target) {
    heap.backup(Objects.requireNonNull(target, "target"));
  }

  @Override
  public void close() {
    heap.close();
  }

  @Override
  public String toString() {
    return "Storage of " + path();
  }
}
