package ptypes.tests.damage;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.UUID;
import ptypes.api.Durability;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.OnDelete;
import ptypes.api.OrderedBy;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.api.WriteTransaction;
import ptypes.api.engine.StorageBuilder;
import ptypes.collections.Buffer;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.collections.Table;
import ptypes.collections.graph.Graph;
import ptypes.mmap.heap.MappedHeapProvider;

/** The root of a store with every built-in type, old and moved objects, garbage and free space. */
public interface Specimen extends Structure {
  enum Color {
    RED,
    GREEN,
    BLUE
  }

  record Point(int x, String label, Color color, Instant seen) {}

  interface Node extends Structure {
    long rank();

    void rank(long rank);

    String name();

    void name(String name);

    Node next();

    void next(Node next);
  }

  /** Holds a value of each kind. */
  interface Values extends Node {
    boolean flag();

    void flag(boolean flag);

    byte small();

    short medium();

    char letter();

    float single();

    double real();

    Integer boxed();

    void boxed(Integer boxed);

    byte[] bytes();

    void bytes(byte[] bytes);

    LocalDate day();

    void day(LocalDate day);

    UUID uuid();

    void uuid(UUID uuid);

    BigDecimal price();

    void price(BigDecimal price);

    Point point();

    void point(Point point);
  }

  /** A row with an index of each kind of key. */
  @Indexed({"color", "seen"})
  interface Entry extends Structure {
    @Id
    long id();

    @Unique
    String name();

    void name(String name);

    @Indexed(onDelete = OnDelete.SET_NULL)
    Entry previous();

    void previous(Entry previous);

    Color color();

    void color(Color color);

    Instant seen();

    void seen(Instant seen);
  }

  /** The types that the store was created with. */
  @StoredName("Specimen")
  interface Early extends Structure {
    @StoredName("Node")
    interface EarlyNode extends Structure {
      int rank();

      void rank(int rank);
    }

    PList<EarlyNode> nodes();
  }

  PList<Node> nodes();

  PList<Values> values();

  PList<Long> numbers();

  Dict<String, Node> byName();

  Dict<Long, Long> squares();

  Dict<Point, PList<String>> nested();

  PSet<Node> chosen();

  PSet<String> words();

  SortedDict<String, BigDecimal> prices();

  SortedDict<Long, Color> colors();

  PSortedSet<LocalDate> days();

  SortedList<Integer> scores();

  @OrderedBy("rank")
  SortedList<Node> byRank();

  Buffer<Double> matrix();

  Buffer<Byte> tiny();

  Graph<Node, Color, String> graph();

  Table<Entry> entries();

  /** Creates the store, with the same bytes each time, and closes it. */
  static void create(Path path) {
    Storage.Builder builder =
        new StorageBuilder(path)
            .heapProvider(SeededHeaps.of(new MappedHeapProvider(), new SplittableRandom(1)))
            .durability(Durability.RELAXED);
    try (Storage<Early> storage = builder.open(Early.class)) {
      storage.write(
          tx -> {
            for (int i = 0; i < 8; i++) {
              tx.root().nodes().add(tx.create(Early.EarlyNode.class, node -> node.rank(7)));
            }
          });
    }
    try (Storage<Specimen> storage = builder.open(Specimen.class)) {
      storage.write(
          tx -> {
            tx.root().nodes().subList(0, 4).forEach(node -> node.name("moved to a new body"));
            tx.root().matrix().resize(20, 30);
            tx.root().matrix().setDouble(599, Math.PI);
            tx.root().tiny().resize(5);
            tx.root().tiny().setByte(2, (byte) 9);
            add(tx, 0, 24);
          });
      storage.write(
          tx -> {
            tx.root().values().getFirst().bytes(null);
            tx.root().nested().keySet().removeIf(point -> point.x() == 4);
            tx.root().squares().keySet().removeIf(key -> key % 5 == 0);
            tx.root().numbers().subList(0, 50).clear();
          });
      storage.check().orThrow();
    }
  }

  /** Adds to every collection, whatever they hold already. */
  static void add(WriteTransaction<Specimen> tx, int from, int to) {
    Specimen root = tx.root();
    Node previous = tx.create(Node.class);
    root.graph().nodes().add(previous);
    for (int i = from; i < to; i++) {
      Node node = i % 4 == 0 ? addValues(tx, i) : tx.create(Node.class);
      String name = List.of("n", "a node with a longer name ", "κόμβος ").get(i % 3) + i;
      node.rank(i * 7L % 10);
      node.name(i % 2 == 0 ? tx.intern(name) : name);
      node.next(previous);
      previous.next(node);
      root.nodes().add(node);
      root.byName().put(name, node);
      root.chosen().add(node);
      root.words().add(name);
      root.prices().put(name, BigDecimal.valueOf(i, 2));
      root.days().add(LocalDate.ofEpochDay(i * 100L));
      root.byRank().add(node);
      root.graph().nodes().add(node);
      root.graph().connect(previous, color(i), node, name);
      root.graph().connect(node, Color.RED, node, "a loop");
      for (long n = i * 30L; n < i * 30L + 30; n++) {
        root.numbers().add(n);
        root.squares().put(n, n * n);
        root.colors().put(n * 7919 % 10_007, color((int) n));
        root.scores().add((int) n % 97);
      }
      previous = node;
      addEntries(root.entries(), i);
    }
  }

  private static void addEntries(Table<Entry> entries, int i) {
    for (int n = 5 * i; n < 5 * i + 5; n++) {
      Entry last = entries.orderByDescending(Entry::id).first().orElse(null);
      Entry entry = entries.create(created -> created.previous(last));
      entry.name(n % 9 == 0 ? null : "the entry " + n);
      entry.color(color(n));
      entry.seen(Instant.ofEpochSecond(n % 17));
    }
  }

  private static Color color(int i) {
    return List.of(Color.values()).get(i % 3);
  }

  private static Values addValues(WriteTransaction<Specimen> tx, int i) {
    Point point = new Point(i, "the point " + i, Color.BLUE, Instant.ofEpochSecond(i, 999));
    Values values = tx.create(Values.class);
    values.flag(true);
    values.boxed(i);
    values.bytes("bytes".repeat(i == 0 ? 1000 : i % 24 / 4).getBytes(StandardCharsets.UTF_8));
    values.day(LocalDate.ofEpochDay(i));
    values.uuid(new UUID(i, -i));
    values.price(BigDecimal.valueOf(1L << 50, i % 24));
    values.point(point);
    tx.root().values().add(values);
    tx.root().nested().getOrCreate(point).add("an element of a nested list");
    return values;
  }
}
