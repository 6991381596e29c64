package ptypes.api.trace;

import java.lang.foreign.Arena;
import org.jspecify.annotations.Nullable;

/**
 * The blocks that writers have reached by other ways than from the root, each once: objects through
 * a ref, and interned strings through the registry. Thread-safe.
 */
final class Regained implements AutoCloseable {
  /** Made on first use, since closing a shared arena pauses every thread for a moment. */
  private @Nullable Tables tables;

  /** What lies beyond is newer than the snapshot. */
  private long limit;

  private record Tables(Arena arena, Marks seen, AddressStack news) {}

  Regained(long limit) {
    this.limit = limit;
  }

  @SuppressWarnings("MustBeClosedChecker") // close() closes the arena.
  synchronized void add(long address) {
    if (address >= limit) {
      return;
    }
    if (tables == null) {
      Arena arena = Arena.ofShared();
      tables = new Tables(arena, new Marks(arena, limit), new AddressStack(arena));
    }
    // In this order, an error in between cannot hide the block from a second call.
    if (!tables.seen.isMarked(address)) {
      tables.news.push(address);
      tables.seen.mark(address);
    }
  }

  /** Returns a block that has not been returned before, or zero. */
  synchronized long poll() {
    return tables == null || tables.news.isEmpty() ? 0 : tables.news.pop();
  }

  /** Forgets all blocks, and ignores those to come. */
  @Override
  public synchronized void close() {
    Tables last = tables;
    limit = 0;
    tables = null;
    if (last != null) {
      last.arena.close();
    }
  }
}
