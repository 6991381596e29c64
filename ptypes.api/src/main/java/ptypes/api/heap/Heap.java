package ptypes.api.heap;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import ptypes.api.StorageStats;
import ptypes.api.VacuumReport;

/** An open file of blocks, with transactions and no knowledge of types. Thread-safe. */
public interface Heap extends AutoCloseable {
  /** Begins a transaction on the last commit. */
  Space beginRead();

  /** Holds the last commit. For the thread that is writing, that is the one it began on. */
  Pin pin();

  /** Begins the one write transaction, waiting for its turn. */
  Space beginWrite();

  /** Flushes every commit so far. */
  void sync();

  /**
   * Moves pages down, shortens the file and erases its free pages.
   *
   * @param first is run before that, to free and erase what the address space no longer needs. It
   *     returns the {@linkplain VacuumReport#unerasedTypes types that it could not erase}.
   */
  VacuumReport vacuum(Supplier<List<String>> first);

  /** Returns sizes and readers. */
  StorageStats stats();

  /** Copies the last commit to a new file. */
  void backup(Path target);

  @Override
  void close();
}
