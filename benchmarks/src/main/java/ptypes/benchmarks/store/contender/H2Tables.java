package ptypes.benchmarks.store.contender;

import static java.util.Objects.requireNonNull;

import org.h2.mvstore.Cursor;
import org.h2.mvstore.MVMap;
import org.h2.mvstore.MVStore;
import org.h2.mvstore.type.ByteArrayDataType;
import org.h2.mvstore.type.DataType;
import org.h2.mvstore.type.LongDataType;
import org.h2.mvstore.type.StringDataType;
import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;
import ptypes.benchmarks.store.table.Table;
import ptypes.benchmarks.store.table.Tables;

/** H2's MVStore: typed maps, explicit commits, and a cache that holds the whole table. */
final class H2Tables implements Tables {
  private static final int CACHE_MIB = 512;

  @Override
  public NumberTable numbers(Place place) {
    return new Numbers(place);
  }

  @Override
  public AgentTable agents(Place place) {
    return new Texts(place);
  }

  @Override
  public RecordTable records(Place place) {
    return new Texts(place);
  }

  private abstract static class Database<K, V, S> implements Table<S> {
    private final MVStore store;
    private final boolean flushes;
    final MVMap<K, V> map;

    Database(Place place, DataType<K> keys, DataType<V> values) {
      store =
          new MVStore.Builder()
              .fileName(place.file("table.mv").toString())
              .cacheSize(CACHE_MIB)
              .autoCommitDisabled()
              .autoCommitBufferSize(0)
              .open();
      flushes = place.flushes();
      map = store.openMap("table", new MVMap.Builder<K, V>().keyType(keys).valueType(values));
    }

    void commit() {
      store.commit();
      if (flushes) {
        store.sync();
      }
    }

    @Override
    public void close() {
      store.close();
    }
  }

  private static final class Numbers extends Database<Long, Long, Table.NumberSink>
      implements NumberTable {
    Numbers(Place place) {
      super(place, LongDataType.INSTANCE, LongDataType.INSTANCE);
    }

    @Override
    public void load(Entries<NumberSink> entries) throws Exception {
      entries.feed(map::put);
      commit();
    }

    @Override
    public Reader reader() {
      return new Reader() {
        @Override
        public long get(long key) {
          return requireNonNull(map.get(key));
        }

        @Override
        public long scan() {
          return scan(0, Integer.MAX_VALUE);
        }

        @Override
        public long scan(long from, int count) {
          Cursor<Long, Long> cursor = map.cursor(from);
          long digest = 0;
          for (int i = 0; i < count && cursor.hasNext(); i++) {
            digest += cursor.next() ^ cursor.getValue();
          }
          return digest;
        }
      };
    }

    @Override
    public void update(long key, long value) {
      map.put(key, value);
      commit();
    }
  }

  private static final class Texts extends Database<String, byte[], Table.TextSink>
      implements AgentTable, RecordTable {
    Texts(Place place) {
      super(place, StringDataType.INSTANCE, ByteArrayDataType.INSTANCE);
    }

    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      entries.feed(map::put);
      commit();
    }

    @Override
    public AgeReader reader() {
      return name -> AgentTable.ageOf(read(name));
    }

    /** Hands out the cached array itself, as MVStore does. */
    @Override
    public byte[] read(String name) {
      return requireNonNull(map.get(name));
    }

    @Override
    public void update(String name, byte[] record) {
      // The map keeps the array, and the caller reuses it.
      map.put(name, record.clone());
      commit();
    }
  }
}
