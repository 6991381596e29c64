package ptypes.benchmarks.store.contender;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongMaps;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import it.unimi.dsi.fastutil.objects.Object2ObjectOpenHashMap;
import java.util.Map;
import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;
import ptypes.benchmarks.store.table.Tables;

/** Hash maps on the Java heap, which keep nothing: the limit for a store's reads. */
final class FastutilTables implements Tables {
  @Override
  public NumberTable numbers(Place place) {
    return new Numbers(new Long2LongOpenHashMap());
  }

  @Override
  public AgentTable agents(Place place) {
    return new Agents(new Object2ObjectOpenHashMap<>());
  }

  @Override
  public RecordTable records(Place place) {
    throw new UnsupportedOperationException("fastutil is the limit for reads and loads alone");
  }

  private record Numbers(Long2LongOpenHashMap map) implements NumberTable, NumberTable.Reader {
    @Override
    public void load(Entries<NumberSink> entries) throws Exception {
      entries.feed(map::put);
    }

    @Override
    public Reader reader() {
      return this;
    }

    @Override
    public long get(long key) {
      return map.get(key);
    }

    @Override
    public long scan() {
      long digest = 0;
      for (Long2LongMap.Entry entry : Long2LongMaps.fastIterable(map)) {
        digest += entry.getLongKey() ^ entry.getLongValue();
      }
      return digest;
    }

    @Override
    public void update(long key, long value) {
      map.put(key, value);
    }

    @Override
    public void close() {}
  }

  private record Agents(Map<String, byte[]> map) implements AgentTable {
    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      entries.feed(map::put);
    }

    @Override
    public AgeReader reader() {
      return name -> AgentTable.ageOf(requireNonNull(map.get(name)));
    }

    @Override
    public void close() {}
  }
}
