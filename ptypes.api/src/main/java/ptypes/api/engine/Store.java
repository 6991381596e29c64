package ptypes.api.engine;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import ptypes.api.CheckReport;
import ptypes.api.Migration;
import ptypes.api.ReadTransaction;
import ptypes.api.Schema;
import ptypes.api.Snapshot;
import ptypes.api.Storage;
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

/** An open storage. */
final class Store<R extends Structure> implements Storage<R> {

  private final Heap heap;
  private final Program program;
  private final Custodian custodian;
  private final @Nullable TemporaryFolder temporary;

  Store(
      Heap heap, Program program, @Nullable Stepper stepper, @Nullable TemporaryFolder temporary) {
    this.temporary = temporary;
    this.heap = heap;
    this.program = program;
    this.custodian = new Custodian(heap, program, stepper);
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
    Space space = custodian.beginWrite();
    try {
      return new Transaction.Writing<>(space, program.bindings(space));
    } catch (RuntimeException | Error e) {
      Transactions.abandon(space, e);
      throw e;
    }
  }

  @Override
  public <X extends Exception> void migrate(Update<Migration, X> migration) throws X {
    Migrator migrator = Migrator.begin(custodian.beginMigration(), program);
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
    return custodian.collect();
  }

  @Override
  public VacuumReport vacuum() {
    return custodian.vacuum();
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
    try (temporary) {
      custodian.close();
    }
  }

  @Override
  public String toString() {
    return "Storage of " + path();
  }
}
