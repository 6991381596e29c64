package ptypes.benchmarks.store.contender;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import org.rocksdb.BlockBasedTableConfig;
import org.rocksdb.BloomFilter;
import org.rocksdb.CompressionType;
import org.rocksdb.DataBlockIndexType;
import org.rocksdb.LRUCache;
import org.rocksdb.Options;
import org.rocksdb.RocksDB;
import org.rocksdb.RocksDBException;
import org.rocksdb.RocksIterator;
import org.rocksdb.WriteBatch;
import org.rocksdb.WriteOptions;
import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;
import ptypes.benchmarks.store.table.Tables;
import ptypes.benchmarks.store.table.VisitTable;

/** RocksDB, set for point lookups in a cache that holds the whole table, with reused arrays. */
final class RocksTables implements Tables {
  private static final long CACHE_BYTES = 512L << 20;

  @Override
  public NumberTable numbers(Place place) throws RocksDBException {
    return new Numbers(place, /* secondary= */ false);
  }

  @Override
  public NumberTable followNumbers(Place place) throws RocksDBException {
    return new Numbers(place, /* secondary= */ true);
  }

  /** Its keys are negative, which no number's is. */
  @Override
  public void addBallast(Place place, byte[] piece, int first, int count) throws RocksDBException {
    try (Numbers table = new Numbers(place, /* secondary= */ false);
        WriteOptions unlogged = new WriteOptions().setDisableWAL(true)) {
      for (int i = first; i < first + count; i++) {
        table.db.put(unlogged, bytesOf(Long.MIN_VALUE + i), piece); // Closing flushes it.
      }
    }
  }

  @Override
  public VisitTable visits(Place place) throws RocksDBException {
    return new Visits(place);
  }

  private static byte[] bytesOf(long number) {
    return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
  }

  @Override
  public AgentTable agents(Place place) throws RocksDBException {
    return new Texts(place, AgentTable.AGENT_BYTES);
  }

  @Override
  public RecordTable records(Place place) throws RocksDBException {
    return new Texts(place, RecordTable.RECORD_BYTES);
  }

  private abstract static class Database implements AutoCloseable {
    private final Options options;
    final WriteOptions writing;
    final RocksDB db;

    Database(Place place, boolean secondary) throws RocksDBException {
      RocksDB.loadLibrary();
      options =
          new Options()
              .setCreateIfMissing(true)
              .setCompressionType(CompressionType.NO_COMPRESSION)
              .setMemtablePrefixBloomSizeRatio(0.02)
              .setMemtableWholeKeyFiltering(true)
              .setTableFormatConfig(
                  new BlockBasedTableConfig()
                      .setBlockCache(new LRUCache(CACHE_BYTES))
                      .setFilterPolicy(new BloomFilter(10))
                      .setDataBlockIndexType(DataBlockIndexType.kDataBlockBinaryAndHash));
      writing = new WriteOptions().setSync(place.flushes());
      String folder = place.folder().toString();
      db =
          secondary
              ? RocksDB.openAsSecondary(options, folder, place.file("secondary").toString())
              : RocksDB.open(options, folder);
    }

    void read(byte[] key, byte[] into) throws RocksDBException {
      if (db.get(key, into) == RocksDB.NOT_FOUND) {
        throw new IllegalStateException("A key is missing");
      }
    }

    @Override
    public void close() {
      db.close();
      writing.close();
      options.close();
    }
  }

  private static final class Numbers extends Database implements NumberTable {
    private final byte[] keyBytes = new byte[Long.BYTES];
    private final byte[] valueBytes = new byte[Long.BYTES];

    // Big-endian, so that the order of the bytes is that of the numbers.
    private final ByteBuffer keyBuffer = ByteBuffer.wrap(keyBytes);
    private final ByteBuffer valueBuffer = ByteBuffer.wrap(valueBytes);

    private final boolean secondary;

    Numbers(Place place, boolean secondary) throws RocksDBException {
      super(place, secondary);
      this.secondary = secondary;
    }

    private byte[] key(long key) {
      keyBuffer.putLong(0, key);
      return keyBytes;
    }

    private byte[] value(long value) {
      valueBuffer.putLong(0, value);
      return valueBytes;
    }

    @Override
    public void load(Entries<NumberSink> entries) throws Exception {
      try (WriteBatch batch = new WriteBatch()) {
        entries.feed((key, value) -> batch.put(key(key), value(value)));
        db.write(writing, batch);
      }
    }

    @Override
    public void settle() throws RocksDBException {
      db.compactRange();
    }

    @Override
    public Reader reader() {
      RocksIterator entries = db.newIterator();
      return new Reader() {
        @Override
        public long get(long key) throws RocksDBException {
          read(key(key), valueBytes);
          return valueBuffer.getLong(0);
        }

        @Override
        public long scan() {
          return scan(0, Integer.MAX_VALUE);
        }

        @Override
        public long scan(long from, int count) {
          entries.seek(key(from));
          long digest = 0;
          for (int i = 0; i < count && entries.isValid(); i++, entries.next()) {
            entries.key(keyBytes);
            entries.value(valueBytes);
            digest += keyBuffer.getLong(0) ^ valueBuffer.getLong(0);
          }
          return digest;
        }

        @Override
        public void close() {
          entries.close();
        }
      };
    }

    @Override
    public void update(long key, long value) throws RocksDBException {
      db.put(writing, key(key), value(value));
    }

    @Override
    public Updater sharedUpdater() {
      return (key, value) -> db.put(writing, bytesOf(key), bytesOf(value));
    }

    @Override
    public long getAlone(long key) throws Exception {
      if (!secondary) {
        return NumberTable.super.getAlone(key);
      }
      db.tryCatchUpWithPrimary();
      read(key(key), valueBytes);
      return valueBuffer.getLong(0);
    }
  }

  private static final class Texts extends Database implements AgentTable, RecordTable {
    private final byte[] copy;

    Texts(Place place, int valueBytes) throws RocksDBException {
      super(place, /* secondary= */ false);
      copy = new byte[valueBytes];
    }

    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      try (WriteBatch batch = new WriteBatch()) {
        entries.feed((name, value) -> batch.put(name.getBytes(ISO_8859_1), value));
        db.write(writing, batch);
      }
    }

    @Override
    public void settle() throws RocksDBException {
      db.compactRange();
    }

    @Override
    public AgeReader reader() {
      return name -> AgentTable.ageOf(read(name));
    }

    @Override
    public byte[] read(String name) throws RocksDBException {
      read(name.getBytes(ISO_8859_1), copy);
      return copy;
    }

    @Override
    public long scan() {
      long sum = 0;
      try (RocksIterator records = db.newIterator()) {
        for (records.seekToFirst(); records.isValid(); records.next()) {
          records.value(copy);
          sum += AgentTable.ageOf(copy);
        }
      }
      return sum;
    }

    @Override
    public void update(String name, byte[] record) throws RocksDBException {
      db.put(writing, name.getBytes(ISO_8859_1), record);
    }
  }

  private static final class Visits extends Database implements VisitTable {
    private final byte[] visit = new byte[FIELDS * Long.BYTES];
    private final ByteBuffer fields = ByteBuffer.wrap(visit);

    Visits(Place place) throws RocksDBException {
      super(place, /* secondary= */ false);
    }

    @Override
    public void turnOver(long oldest, int removed, long next, int added, Runnable begun)
        throws RocksDBException {
      try (WriteBatch batch = new WriteBatch()) {
        begun.run();
        for (long id = oldest; id < oldest + removed; id++) {
          batch.delete(bytesOf(id));
        }
        for (long id = next; id < next + added; id++) {
          for (int field = 0; field < FIELDS; field++) {
            fields.putLong(field * Long.BYTES, id);
          }
          batch.put(bytesOf(id), visit);
        }
        db.write(writing, batch);
      }
    }

    @Override
    public void clear() throws RocksDBException {
      db.deleteRange(writing, bytesOf(0), bytesOf(Long.MAX_VALUE));
    }

    @Override
    public long sum() {
      long sum = 0;
      try (RocksIterator visits = db.newIterator()) {
        for (visits.seekToFirst(); visits.isValid(); visits.next()) {
          visits.value(visit);
          sum += fields.getLong(visit.length - Long.BYTES);
        }
      }
      return sum;
    }

    @Override
    public long usedBytes() throws RocksDBException {
      return db.getLongProperty("rocksdb.live-sst-files-size")
          + db.getLongProperty("rocksdb.cur-size-all-mem-tables");
    }
  }
}
