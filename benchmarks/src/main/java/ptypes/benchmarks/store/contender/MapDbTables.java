package ptypes.benchmarks.store.contender;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.Map;
import org.mapdb.BTreeMap;
import org.mapdb.DB;
import org.mapdb.DBMaker;
import org.mapdb.HTreeMap;
import org.mapdb.Serializer;
import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;
import ptypes.benchmarks.store.table.Tables;

/**
 * MapDB on a mapped file: a tree for small keys and a hash map for large ones. Its write-ahead log
 * always flushes, so it is on for flushed updates alone; other updates are plain writes.
 */
final class MapDbTables implements Tables {
  @Override
  public NumberTable numbers(Place place) {
    DB db = open(place);
    return new Numbers(db, db.treeMap("table", Serializer.LONG, Serializer.LONG).createOrOpen());
  }

  @Override
  public AgentTable agents(Place place) {
    return texts(place);
  }

  @Override
  public RecordTable records(Place place) {
    return texts(place);
  }

  private static Texts texts(Place place) {
    DB db = open(place);
    return new Texts(
        db, db.hashMap("table", Serializer.STRING_ASCII, Serializer.BYTE_ARRAY).createOrOpen());
  }

  private static DB open(Place place) {
    DBMaker.Maker maker =
        DBMaker.fileDB(place.file("table.db").toFile()).fileMmapEnable().fileMmapPreclearDisable();
    return (place.commits() == Place.Commits.SYNC ? maker.transactionEnable() : maker).make();
  }

  private record Numbers(DB db, BTreeMap<Long, Long> map) implements NumberTable {
    @Override
    public void load(Entries<NumberSink> entries) throws Exception {
      entries.feed(map::put);
      db.commit();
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
          return digest(map.entryIterator(), Integer.MAX_VALUE);
        }

        @Override
        public long scan(long from, int count) {
          return digest(map.entryIterator(from, true, null, false), count);
        }
      };
    }

    private static long digest(Iterator<Map.Entry<Long, Long>> entries, int count) {
      long digest = 0;
      for (int i = 0; i < count && entries.hasNext(); i++) {
        Map.Entry<Long, Long> entry = entries.next();
        digest += entry.getKey() ^ entry.getValue();
      }
      return digest;
    }

    @Override
    public void update(long key, long value) {
      map.put(key, value);
      db.commit();
    }

    @Override
    public void close() {
      db.close();
    }
  }

  private record Texts(DB db, HTreeMap<String, byte[]> map) implements AgentTable, RecordTable {
    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      entries.feed(map::put);
      db.commit();
    }

    @Override
    public AgeReader reader() {
      return name -> AgentTable.ageOf(read(name));
    }

    @Override
    public byte[] read(String name) {
      return requireNonNull(map.get(name));
    }

    @Override
    public void update(String name, byte[] record) {
      map.put(name, record);
    }

    @Override
    public void close() {
      db.close();
    }
  }
}
