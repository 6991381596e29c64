package ptypes.benchmarks.store.contender;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.lmdbjava.Cursor;
import org.lmdbjava.Dbi;
import org.lmdbjava.DbiFlags;
import org.lmdbjava.DirectBufferProxy;
import org.lmdbjava.Env;
import org.lmdbjava.EnvFlags;
import org.lmdbjava.GetOp;
import org.lmdbjava.Txn;
import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;
import ptypes.benchmarks.store.table.Table;
import ptypes.benchmarks.store.table.Tables;
import ptypes.benchmarks.store.table.VisitTable;

/** LMDB through lmdbjava: integer keys, reused Agrona buffers, and values read where they lie. */
final class LmdbTables implements Tables {
  private static final long MAP_BYTES = 16L << 30;

  private final boolean writeMap;

  LmdbTables(boolean writeMap) {
    this.writeMap = writeMap;
  }

  @Override
  public NumberTable numbers(Place place) {
    return new Numbers(open(place));
  }

  @Override
  public AgentTable agents(Place place) {
    return new Texts(open(place), AgentTable.AGENT_BYTES);
  }

  @Override
  public RecordTable records(Place place) {
    return new Texts(open(place), RecordTable.RECORD_BYTES);
  }

  @Override
  public VisitTable visits(Place place) {
    return new LmdbVisits(open(place));
  }

  /** Its keys are negative, which no number's is. */
  @Override
  public void addBallast(Place place, byte[] piece, int first, int count) {
    try (Numbers table = new Numbers(open(place));
        Txn<DirectBuffer> txn = table.env.txnWrite()) {
      UnsafeBuffer value = buffer(piece.length);
      value.putBytes(0, piece);
      for (int i = first; i < first + count; i++) {
        table.keyBuffer.putLong(0, Long.MIN_VALUE + i);
        table.dbi.put(txn, table.keyBuffer, value);
      }
      txn.commit();
    }
  }

  private Env<DirectBuffer> open(Place place) {
    // NOTLS ties a reader's slot to its transaction, which lets that be kept and renewed.
    List<EnvFlags> flags = new ArrayList<>(List.of(EnvFlags.MDB_NOTLS));
    if (!place.flushes()) {
      flags.add(EnvFlags.MDB_NOSYNC);
    }
    if (writeMap) {
      flags.add(EnvFlags.MDB_WRITEMAP);
    }
    return Env.create(DirectBufferProxy.PROXY_DB)
        .setMapSize(MAP_BYTES)
        .setMaxReaders(8)
        .open(place.folder().toFile(), flags.toArray(new EnvFlags[0]));
  }

  /** Pads the buffer, so that those of two threads never share a cache line. */
  static UnsafeBuffer buffer(int length) {
    return new UnsafeBuffer(ByteBuffer.allocateDirect(length + 128), 64, length);
  }

  /** The unnamed database, which saves each transaction a lookup by name. */
  private abstract static class Database<S> implements Table<S> {
    final Env<DirectBuffer> env;
    final Dbi<DirectBuffer> dbi;
    final UnsafeBuffer keyBuffer;
    final UnsafeBuffer valueBuffer;

    /** Reset between reads and renewed for each, which is cheaper than a new transaction. */
    final Txn<DirectBuffer> renewable;

    Database(Env<DirectBuffer> env, int keyBytes, int valueBytes, DbiFlags... flags) {
      this.env = env;
      dbi = env.openDbi((byte[]) null, flags);
      keyBuffer = buffer(keyBytes);
      valueBuffer = buffer(valueBytes);
      renewable = env.txnRead();
      renewable.reset();
    }

    void commitBuffers() {
      try (Txn<DirectBuffer> txn = env.txnWrite()) {
        dbi.put(txn, keyBuffer, valueBuffer);
        txn.commit();
      }
    }

    @Override
    public void close() {
      renewable.close();
      env.close();
    }
  }

  private static final class Numbers extends Database<Table.NumberSink> implements NumberTable {
    Numbers(Env<DirectBuffer> env) {
      super(env, Long.BYTES, Long.BYTES, DbiFlags.MDB_CREATE, DbiFlags.MDB_INTEGERKEY);
    }

    @Override
    public void load(Entries<NumberSink> entries) throws Exception {
      try (Txn<DirectBuffer> txn = env.txnWrite()) {
        try (Cursor<DirectBuffer> cursor = dbi.openCursor(txn)) {
          entries.feed(
              (key, value) -> {
                keyBuffer.putLong(0, key);
                valueBuffer.putLong(0, value);
                cursor.put(keyBuffer, valueBuffer);
              });
        }
        txn.commit();
      }
    }

    @Override
    public Reader reader() {
      Txn<DirectBuffer> txn = env.txnRead();
      return new NumberReader(dbi, txn, dbi.openCursor(txn), buffer(Long.BYTES));
    }

    @Override
    public long getAlone(long key) {
      keyBuffer.putLong(0, key);
      renewable.renew();
      long value = dbi.get(renewable, keyBuffer).getLong(0);
      renewable.reset();
      return value;
    }

    @Override
    public void update(long key, long value) {
      keyBuffer.putLong(0, key);
      valueBuffer.putLong(0, value);
      commitBuffers();
    }
  }

  private record NumberReader(
      Dbi<DirectBuffer> dbi,
      Txn<DirectBuffer> txn,
      Cursor<DirectBuffer> cursor,
      UnsafeBuffer keyBuffer)
      implements NumberTable.Reader {
    @Override
    public long get(long key) {
      keyBuffer.putLong(0, key);
      return dbi.get(txn, keyBuffer).getLong(0);
    }

    @Override
    public long scan() {
      long digest = 0;
      for (boolean found = cursor.first(); found; found = cursor.next()) {
        digest += entry();
      }
      return digest;
    }

    @Override
    public long scan(long from, int count) {
      keyBuffer.putLong(0, from);
      cursor.get(keyBuffer, GetOp.MDB_SET_RANGE);
      long digest = entry();
      for (int i = 1; i < count && cursor.next(); i++) {
        digest += entry();
      }
      return digest;
    }

    private long entry() {
      return cursor.key().getLong(0) ^ cursor.val().getLong(0);
    }

    @Override
    public void close() {
      cursor.close();
      txn.close();
    }
  }

  private static final class Texts extends Database<Table.TextSink>
      implements AgentTable, RecordTable {
    private final byte[] copy;

    Texts(Env<DirectBuffer> env, int valueBytes) {
      super(env, NAME_LENGTH, valueBytes, DbiFlags.MDB_CREATE);
      copy = new byte[valueBytes];
    }

    private DirectBuffer key(String name) {
      keyBuffer.putStringWithoutLengthAscii(0, name);
      return keyBuffer;
    }

    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      try (Txn<DirectBuffer> txn = env.txnWrite()) {
        entries.feed(
            (name, value) -> {
              valueBuffer.putBytes(0, value);
              dbi.put(txn, key(name), valueBuffer);
            });
        txn.commit();
      }
    }

    @Override
    public AgeReader reader() {
      Txn<DirectBuffer> txn = env.txnRead();
      return new AgeReader() {
        @Override
        public int age(String name) {
          return dbi.get(txn, key(name)).getInt(0, ByteOrder.LITTLE_ENDIAN);
        }

        @Override
        public void close() {
          txn.close();
        }
      };
    }

    @Override
    public byte[] read(String name) {
      renewable.renew();
      dbi.get(renewable, key(name)).getBytes(0, copy);
      renewable.reset();
      return copy;
    }

    @Override
    public long scan() {
      long sum = 0;
      try (Txn<DirectBuffer> txn = env.txnRead();
          Cursor<DirectBuffer> cursor = dbi.openCursor(txn)) {
        for (boolean found = cursor.first(); found; found = cursor.next()) {
          cursor.val().getBytes(0, copy);
          sum += AgentTable.ageOf(copy);
        }
      }
      return sum;
    }

    @Override
    public void update(String name, byte[] record) {
      keyBuffer.putStringWithoutLengthAscii(0, name);
      valueBuffer.putBytes(0, record);
      commitBuffers();
    }
  }
}
