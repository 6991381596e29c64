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
import ptypes.benchmarks.store.table.Table;
import ptypes.benchmarks.store.table.Tables;

/** RocksDB, set for point lookups in a cache that holds the whole table, with reused arrays. */
final class RocksTables implements Tables {
  private static final long CACHE_BYTES = 512L << 20;

  @Override
  public NumberTable numbers(Place place) throws RocksDBException {
    return new Numbers(place);
  }

  @Override
  public AgentTable agents(Place place) throws RocksDBException {
    return new Texts(place, AgentTable.AGENT_BYTES);
  }

  @Override
  public RecordTable records(Place place) throws RocksDBException {
    return new Texts(place, RecordTable.RECORD_BYTES);
  }

  private abstract static class Database<S> implements Table<S> {
    private final Options options;
    final WriteOptions writing;
    final RocksDB db;

    Database(Place place) throws RocksDBException {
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
      db = RocksDB.open(options, place.folder().toString());
    }

    void read(byte[] key, byte[] into) throws RocksDBException {
      if (db.get(key, into) == RocksDB.NOT_FOUND) {
        throw new IllegalStateException("A key is missing");
      }
    }

    @Override
    public void settle() throws RocksDBException {
      db.compactRange();
    }

    @Override
    public void close() {
      db.close();
      writing.close();
      options.close();
    }
  }

  private static final class Numbers extends Database<Table.NumberSink> implements NumberTable {
    private final byte[] keyBytes = new byte[Long.BYTES];
    private final byte[] valueBytes = new byte[Long.BYTES];

    // Big-endian, so that the order of the bytes is that of the numbers.
    private final ByteBuffer keyBuffer = ByteBuffer.wrap(keyBytes);
    private final ByteBuffer valueBuffer = ByteBuffer.wrap(valueBytes);

    Numbers(Place place) throws RocksDBException {
      super(place);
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
  }

  private static final class Texts extends Database<Table.TextSink>
      implements AgentTable, RecordTable {
    private final byte[] copy;

    Texts(Place place, int valueBytes) throws RocksDBException {
      super(place);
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
    public AgeReader reader() {
      return name -> AgentTable.ageOf(read(name));
    }

    @Override
    public byte[] read(String name) throws RocksDBException {
      read(name.getBytes(ISO_8859_1), copy);
      return copy;
    }

    @Override
    public void update(String name, byte[] record) throws RocksDBException {
      db.put(writing, name.getBytes(ISO_8859_1), record);
    }
  }
}
