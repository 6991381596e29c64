package ptypes.benchmarks.store.contender;

import static java.util.Objects.requireNonNull;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.Durability;
import ptypes.api.ReadTransaction;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.benchmarks.store.table.AgentTable;
import ptypes.benchmarks.store.table.NumberTable;
import ptypes.benchmarks.store.table.Place;
import ptypes.benchmarks.store.table.RecordTable;
import ptypes.benchmarks.store.table.Tables;
import ptypes.benchmarks.store.table.VisitTable;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.SortedDict;

/** ptypes as any program would use it: default options, no size hint, the exported API. */
public final class PtypesTables implements Tables {
  /** Numbers in a hash table. */
  public interface NumberRoot extends Structure {
    Dict<Long, Long> numbers();
  }

  /** The same root, as a program that also keeps ballast there declares it. */
  @StoredName("NumberRoot")
  public interface LadenRoot extends Structure {
    PList<byte[]> ballast();
  }

  /** Numbers in a tree. */
  public interface SortedRoot extends Structure {
    SortedDict<Long, Long> numbers();
  }

  /** Structures by name. */
  public interface AgentRoot extends Structure {
    Dict<String, Agent> agents();
  }

  /** Records by name. */
  public interface RecordRoot extends Structure {
    Dict<String, byte[]> records();
  }

  private static final String FILE = "table.ptypes";

  private final boolean sorted;

  PtypesTables(boolean sorted) {
    this.sorted = sorted;
  }

  /** Opens the store that holds a table. */
  public static <R extends Structure> Storage<R> open(Place place, Class<R> root) {
    return Storage.builder(place.file(FILE))
        .durability(place.flushes() ? Durability.SYNC : Durability.RELAXED)
        .open(root);
  }

  @Override
  public NumberTable numbers(Place place) {
    // Not lambdas: the first one in a JVM would add the harness's own cost to the time to open.
    if (sorted) {
      return new Numbers<>(open(place, SortedRoot.class)) {
        @Override
        Map<Long, Long> numbers(SortedRoot root) {
          return root.numbers();
        }
      };
    }
    return hashed(open(place, NumberRoot.class));
  }

  @Override
  public NumberTable followNumbers(Place place) {
    return hashed(Storage.builder(place.file(FILE)).readOnly().open(NumberRoot.class));
  }

  @Override
  public void addBallast(Place place, byte[] piece, int first, int count) {
    try (Storage<LadenRoot> storage = open(place, LadenRoot.class)) {
      storage.write(tx -> tx.root().ballast().addAll(Collections.nCopies(count, piece)));
    }
  }

  @Override
  public VisitTable visits(Place place) {
    return new PtypesVisits(open(place, PtypesVisits.Root.class));
  }

  private static NumberTable hashed(Storage<NumberRoot> storage) {
    return new Numbers<>(storage) {
      @Override
      Map<Long, Long> numbers(NumberRoot root) {
        return root.numbers();
      }
    };
  }

  @Override
  public AgentTable agents(Place place) {
    return new Agents(open(place, AgentRoot.class));
  }

  @Override
  public RecordTable records(Place place) {
    return new Records(open(place, RecordRoot.class));
  }

  private abstract static class Numbers<R extends Structure> implements NumberTable {
    private final Storage<R> storage;

    Numbers(Storage<R> storage) {
      this.storage = storage;
    }

    abstract Map<Long, Long> numbers(R root);

    @Override
    public void load(Entries<NumberSink> entries) throws Exception {
      storage.write(tx -> entries.feed(numbers(tx.root())::put));
    }

    @Override
    public Reader reader() {
      ReadTransaction<R> tx = storage.beginRead();
      return new NumberReader(tx, numbers(tx.root()));
    }

    @Override
    public long getAlone(long key) {
      try (ReadTransaction<R> tx = storage.beginRead()) {
        return requireNonNull(numbers(tx.root()).get(key));
      }
    }

    @Override
    public void update(long key, long value) {
      storage.write(tx -> numbers(tx.root()).put(key, value));
    }

    @Override
    public Updater sharedUpdater() {
      return this::update;
    }

    @Override
    public void close() {
      storage.close();
    }
  }

  private record NumberReader(ReadTransaction<?> tx, Map<Long, Long> numbers)
      implements NumberTable.Reader {
    @Override
    public long get(long key) {
      return requireNonNull(numbers.get(key));
    }

    @Override
    public long scan() {
      long digest = 0;
      for (Map.Entry<Long, Long> entry : numbers.entrySet()) {
        digest += entry.getKey() ^ entry.getValue();
      }
      return digest;
    }

    @Override
    public long scan(long from, int count) {
      Iterator<Map.Entry<Long, Long>> entries =
          ((SortedDict<Long, Long>) numbers).tailMap(from).entrySet().iterator();
      long digest = 0;
      for (int i = 0; i < count; i++) {
        Map.Entry<Long, Long> entry = entries.next();
        digest += entry.getKey() ^ entry.getValue();
      }
      return digest;
    }

    @Override
    public void close() {
      tx.close();
    }
  }

  private record Agents(Storage<AgentRoot> storage) implements AgentTable {
    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      storage.write(
          tx -> {
            Dict<String, Agent> agents = tx.root().agents();
            entries.feed((name, bytes) -> agents.getOrCreate(name).fill(bytes));
          });
    }

    @Override
    public AgeReader reader() {
      ReadTransaction<AgentRoot> tx = storage.beginRead();
      Dict<String, Agent> agents = tx.root().agents();
      return new AgeReader() {
        @Override
        public int age(String name) {
          return requireNonNull(agents.get(name)).age();
        }

        @Override
        public void ages(List<String> names, int[] ages) {
          List<@Nullable Agent> found = agents.getAll(names);
          for (int i = 0; i < ages.length; i++) {
            ages[i] = requireNonNull(found.get(i)).age();
          }
        }

        @Override
        public void close() {
          tx.close();
        }
      };
    }

    @Override
    public void close() {
      storage.close();
    }
  }

  private record Records(Storage<RecordRoot> storage) implements RecordTable {
    @Override
    public void load(Entries<TextSink> entries) throws Exception {
      storage.write(tx -> entries.feed(tx.root().records()::put));
    }

    @Override
    public byte[] read(String name) {
      try (ReadTransaction<RecordRoot> tx = storage.beginRead()) {
        return requireNonNull(tx.root().records().get(name));
      }
    }

    @Override
    public void update(String name, byte[] record) {
      storage.write(tx -> tx.root().records().put(name, record));
    }

    @Override
    public long scan() {
      return storage.read(
          tx -> tx.root().records().values().stream().mapToLong(AgentTable::ageOf).sum());
    }

    @Override
    public void close() {
      storage.close();
    }
  }
}
