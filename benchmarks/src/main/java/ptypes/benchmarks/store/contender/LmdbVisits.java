package ptypes.benchmarks.store.contender;

import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.Env;
import org.lmdbjava.Stat;
import org.lmdbjava.Txn;
import ptypes.benchmarks.store.table.VisitTable;

/** Visits as values under integer keys. */
final class LmdbVisits implements VisitTable {
  private final UnsafeBuffer key = LmdbTables.buffer(Long.BYTES);
  private final UnsafeBuffer value = LmdbTables.buffer(FIELDS * Long.BYTES);
  private final Env<DirectBuffer> env;
  private final Dbi<DirectBuffer> dbi;

  LmdbVisits(Env<DirectBuffer> env) {
    this.env = env;
    dbi = env.openDbi((byte[]) null, DbiFlags.MDB_CREATE, DbiFlags.MDB_INTEGERKEY);
  }

  @Override
  public void turnOver(long oldest, int removed, long next, int added, Runnable begun) {
    try (Txn<DirectBuffer> txn = env.txnWrite()) {
      begun.run();
      for (long id = oldest; id < oldest + removed; id++) {
        key.putLong(0, id);
        dbi.delete(txn, key);
      }
      for (long id = next; id < next + added; id++) {
        key.putLong(0, id);
        for (int field = 0; field < FIELDS; field++) {
          value.putLong(field * Long.BYTES, id);
        }
        dbi.put(txn, key, value);
      }
      txn.commit();
    }
  }

  @Override
  public void clear() {
    try (Txn<DirectBuffer> txn = env.txnWrite()) {
      dbi.drop(txn);
      txn.commit();
    }
  }

  @Override
  public long sum() {
    long sum = 0;
    try (Txn<DirectBuffer> txn = env.txnRead();
        Cursor<DirectBuffer> cursor = dbi.openCursor(txn)) {
      for (boolean found = cursor.first(); found; found = cursor.next()) {
        sum += cursor.val().getLong((FIELDS - 1) * Long.BYTES);
      }
    }
    return sum;
  }

  @Override
  public long usedBytes() {
    Stat stat = env.stat();
    return (stat.branchPages + stat.leafPages + stat.overflowPages) * stat.pageSize;
  }

  @Override
  public void close() {
    env.close();
  }
}
