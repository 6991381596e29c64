package ptypes.benchmarks.store.contender;

import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.benchmarks.store.table.VisitTable;
import ptypes.collections.Dict;

/** Visits as structures, which only the collector can free. */
public record PtypesVisits(Storage<Root> storage) implements VisitTable {
  /** Six longs. */
  public interface Visit extends Structure {
    long user();

    void user(long user);

    long page();

    void page(long page);

    long referrer();

    void referrer(long referrer);

    long began();

    void began(long began);

    long ended();

    void ended(long ended);

    long bytes();

    void bytes(long bytes);
  }

  /** Visits by number. */
  public interface Root extends Structure {
    Dict<Long, Visit> visits();
  }

  @Override
  public void turnOver(long oldest, int removed, long next, int added, Runnable begun) {
    storage.write(
        tx -> {
          begun.run();
          Dict<Long, Visit> visits = tx.root().visits();
          for (long id = oldest; id < oldest + removed; id++) {
            visits.remove(id);
          }
          for (long id = next; id < next + added; id++) {
            Visit visit = visits.getOrCreate(id);
            visit.user(id);
            visit.page(id);
            visit.referrer(id);
            visit.began(id);
            visit.ended(id);
            visit.bytes(id);
          }
        });
  }

  @Override
  public void clear() {
    storage.write(tx -> tx.root().visits().clear());
  }

  @Override
  public long sum() {
    return storage.read(tx -> tx.root().visits().values().stream().mapToLong(Visit::bytes).sum());
  }

  @Override
  public long usedBytes() {
    return storage.stats().usedBytes();
  }

  @Override
  public void close() {
    storage.close();
  }
}
