package ptypes.benchmarks.store.contender;

import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import net.openhft.chronicle.hash.Data;
import net.openhft.chronicle.map.ChronicleMap;
import net.openhft.chronicle.map.ChronicleMapBuilder;
import net.openhft.chronicle.values.Array;
import net.openhft.chronicle.values.Values;
import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;
import ptypes.benchmarks.store.table.Tables;

/** Chronicle Map: sized in advance, with reused values. It has no transactions and no commits. */
public final class ChronicleTables implements Tables {
  /** An agent as a value interface, which Chronicle Map reads in place. */
  public interface AgentValue {
    int getAge();

    void setAge(int age);

    @Array(length = 12)
    long getDetailAt(int index);

    void setDetailAt(int index, long detail);
  }

  private static final String SAMPLE_NAME = "0".repeat(AgentTable.NAME_LENGTH);

  ChronicleTables() {}

  @Override
  public NumberTable numbers(Place place) throws IOException {
    return new Numbers(open(ChronicleMap.of(Long.class, Long.class), place));
  }

  @Override
  public AgentTable agents(Place place) throws IOException {
    return new Agents(open(byName(AgentValue.class), place));
  }

  @Override
  public RecordTable records(Place place) throws IOException {
    byte[] sample = new byte[RecordTable.RECORD_BYTES];
    return new Records(open(byName(byte[].class).constantValueSizeBySample(sample), place));
  }

  private static <V> ChronicleMapBuilder<CharSequence, V> byName(Class<V> values) {
    return ChronicleMap.of(CharSequence.class, values).constantKeySizeBySample(SAMPLE_NAME);
  }

  private static <K, V> ChronicleMap<K, V> open(ChronicleMapBuilder<K, V> builder, Place place)
      throws IOException {
    return builder
        .entries(place.entries())
        .putReturnsNull(true)
        .createPersistedTo(place.file("table.cm").toFile());
  }

  /** The map has no flush of its own; flushing its file writes the mapped pages too. */
  private static void flush(ChronicleMap<?, ?> map) throws IOException {
    try (FileChannel file = FileChannel.open(requireNonNull(map.file()).toPath(), WRITE)) {
      file.force(false);
    }
  }

  private record Numbers(ChronicleMap<Long, Long> map) implements NumberTable {
    @Override
    public void load(Entries<NumberSink> entries) throws Exception {
      entries.feed(map::put);
      flush(map);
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
          long[] digest = {0};
          map.forEachEntry(entry -> digest[0] += number(entry.key()) ^ number(entry.value()));
          return digest[0];
        }
      };
    }

    private static long number(Data<Long> data) {
      return data.bytes().readLong(data.offset());
    }

    @Override
    public void update(long key, long value) {
      map.put(key, value);
    }

    @Override
    public void close() {
      map.close();
    }
  }

  private record Agents(ChronicleMap<CharSequence, AgentValue> map) implements AgentTable {
    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      AgentValue agent = Values.newHeapInstance(AgentValue.class);
      entries.feed(
          (name, bytes) -> {
            ByteBuffer fields = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            agent.setAge(fields.getInt());
            for (int i = 0; fields.hasRemaining(); i++) {
              agent.setDetailAt(i, fields.getLong());
            }
            map.put(name, agent);
          });
      flush(map);
    }

    @Override
    public AgeReader reader() {
      AgentValue flyweight = Values.newNativeReference(AgentValue.class);
      return name -> map.getUsing(name, flyweight).getAge();
    }

    @Override
    public void close() {
      map.close();
    }
  }

  private static final class Records implements RecordTable {
    private final ChronicleMap<CharSequence, byte[]> map;
    private final byte[] copy = new byte[RECORD_BYTES];

    Records(ChronicleMap<CharSequence, byte[]> map) {
      this.map = map;
    }

    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      entries.feed(map::put);
      flush(map);
    }

    @Override
    public byte[] read(String name) {
      return map.getUsing(name, copy);
    }

    @Override
    public void update(String name, byte[] record) {
      map.put(name, record);
    }

    @Override
    public void close() {
      map.close();
    }
  }
}
