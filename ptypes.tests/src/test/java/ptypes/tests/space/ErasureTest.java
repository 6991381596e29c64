package ptypes.tests.space;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.Definition;
import ptypes.api.Durability;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Indexed;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.api.engine.StorageBuilder;
import ptypes.collections.Buffer;
import ptypes.collections.SortedDict;
import ptypes.collections.Table;
import ptypes.collections.graph.Graph;
import ptypes.tests.support.SteppedCollector;
import ptypes.tests.support.WatchedSpaces;

/** After a vacuum the file holds no byte of a deleted value. Each of those has a mark in it. */
@SuppressWarnings("unchecked") // Containers are reached by name.
class ErasureTest {
  private static final String MARK = "SECRET";
  private static final int COUNT = 1200;

  /** The mark in the first six bytes of a number, whatever the other two are. */
  private static final long MARK_BITS = 0x5445_5243_4553L;

  private Path path;

  /** Makes a value from a text of six letters and a number. They sort by the number. */
  interface Maker {
    Object make(WriteTransaction<?> tx, String mark, int n);
  }

  record Kind(String name, Type type, boolean isOrdered, Maker maker) {
    Object value(WriteTransaction<?> tx, int n, boolean isKept) {
      return maker.make(tx, isKept ? "public" : MARK, n);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  @BeforeEach
  void choosePath(@TempDir Path folder) {
    path = folder.resolve("store");
  }

  private static String text(String mark, int n) {
    return "%04d%s, and so on and on".formatted(n, mark);
  }

  private static long number(String mark, int n) {
    return (long) n << 48 | (mark.equals(MARK) ? MARK_BITS : 0);
  }

  static Stream<Kind> kinds() {
    Type string = Type.of("String");
    return Stream.of(
        new Kind("numbers", Type.of("Long"), true, (_, mark, n) -> number(mark, n)),
        new Kind("texts", string, true, (_, mark, n) -> text(mark, n)),
        new Kind("texts in their slots", string, true, (_, mark, n) -> (char) (n % 256) + mark),
        new Kind("wide texts", string, true, (_, mark, n) -> text(mark, n) + "\u20ac"),
        new Kind("interned texts", string, true, (tx, mark, n) -> tx.intern(text(mark, n))),
        new Kind("texts that start alike", string, true, (_, mark, n) -> mark + text("", n)),
        new Kind(
            "arrays", Type.of("byte[]"), true, (_, mark, n) -> text(mark, n).getBytes(ISO_8859_1)),
        new Kind(
            "long texts",
            string,
            true,
            (_, mark, n) -> text(mark, n).repeat(n % 50 == 1 ? 200 : 2)),
        new Kind(
            "records",
            Type.of("Pair"),
            true,
            (_, mark, n) -> Map.of("number", number(mark, n), "text", text(mark, n))),
        new Kind("lists", Type.of("PList", string), false, (_, mark, n) -> List.of(text(mark, n))),
        new Kind(
            "structures",
            Type.of("Item"),
            false,
            (tx, mark, n) -> {
              DynamicStructure item = tx.create("Item");
              item.set("number", number(mark, n));
              item.set("text", text(mark, n));
              return item;
            }));
  }

  private Storage.Builder builder() {
    return Storage.builder(path).durability(Durability.RELAXED);
  }

  private static Schema schema(Field... rootFields) {
    Field[] parts = {new Field("number", Type.of("long")), new Field("text", Type.of("String"))};
    return Schema.builder()
        .define(new Definition.OfRecord("Pair", List.of(parts)))
        .structure("Item", parts)
        .structure("Root", rootFields)
        .build("Root");
  }

  private boolean holdsMark() {
    try {
      String file = new String(Files.readAllBytes(path), ISO_8859_1);
      return file.contains(MARK) || file.contains(new String(MARK.getBytes(UTF_16LE), ISO_8859_1));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <R extends Structure> void assertErased(
      Storage<R> storage, Function<R, Object> contents) {
    Object before = storage.read(tx -> contents.apply(tx.root()));
    assertThat(holdsMark()).as("a mark before the vacuum").isTrue();
    assertThat(storage.vacuum().unerasedTypes()).isEmpty();
    assertThat(holdsMark()).as("a mark after the vacuum").isFalse();
    storage.check().orThrow();
    assertThat(storage.<Object, RuntimeException>read(tx -> contents.apply(tx.root())))
        .isEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void fromEveryContainer(Kind kind) {
    Type type = kind.type;
    boolean isHashable = type.parameters().isEmpty();
    Type key = kind.isOrdered ? type : Type.of("Long");
    List<Type> containers = new ArrayList<>();
    containers.addAll(List.of(Type.of("PList", type), Type.of("Dict", key, type)));
    containers.add(Type.of("SortedDict", key, type));
    if (isHashable) {
      containers.addAll(List.of(Type.of("PSet", type), Type.of("Graph", type, key, type)));
    }
    if (kind.isOrdered) {
      containers.addAll(List.of(Type.of("PSortedSet", type), Type.of("SortedList", type)));
    } else if (isHashable) {
      containers.add(Type.of("SortedList", type).orderedBy("text"));
    }
    Field[] fields =
        containers.stream().map(c -> new Field("a" + c.name(), c)).toArray(Field[]::new);
    try (Storage<DynamicStructure> storage = builder().open(schema(fields))) {
      // Many, of which every fourth stays; and so few that one small block holds them.
      for (int count : new int[] {COUNT, 7}) {
        storage.write(
            tx -> Stream.of(fields).forEach(field -> fillAndThin(tx, field.name(), kind, count)));
        assertErased(storage, ErasureTest::describe);
      }
    }
  }

  private static void fillAndThin(
      WriteTransaction<DynamicStructure> tx, String field, Kind kind, int count) {
    Object container = tx.root().get(field);
    Collection<Object> view = viewOf(container);
    view.clear();
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, new Random(count));
    List<Object> doomed = new ArrayList<>();
    for (int n : order) {
      boolean isKept = n % 4 == 2;
      Object value = kind.value(tx, n, isKept);
      Object key = kind.isOrdered ? value : (Object) number(isKept ? "" : MARK, n);
      switch (container) {
        case Map<?, ?> map -> ((Map<Object, Object>) map).put(key, value);
        case Graph<?, ?, ?> graph ->
            ((Graph<Object, Object, Object>) graph).connect(value, key, value, value);
        default -> view.add(value);
      }
      if (!isKept) {
        doomed.add(container instanceof Map<?, ?> ? key : value);
      }
    }
    if (view instanceof List<Object> list) {
      list.addFirst(doomed.getFirst());
      list.removeFirst();
    }
    view.removeAll(doomed);
    assertThat(view).isNotEmpty();
  }

  private static Collection<Object> viewOf(Object container) {
    return (Collection<Object>)
        switch (container) {
          case Map<?, ?> map -> map.keySet();
          case Graph<?, ?, ?> graph -> graph.nodes();
          default -> container;
        };
  }

  /** Returns the contents in a form that does not depend on where a hash table's walk begins. */
  private static Object describe(DynamicStructure root) {
    List<Object> contents = new ArrayList<>();
    for (Field field : root.fields()) {
      Object value = root.get(field.name());
      contents.add(
          value instanceof Graph<?, ?, ?> graph
              ? List.of(graph.nodes().hashCode(), graph.edgeCount())
              : value instanceof Map<?, ?>
                  ? value.hashCode()
                  : ((Collection<?>) value).toString().chars().sum());
    }
    return contents;
  }

  @Test
  void fromOverwrittenAndDroppedFieldsAndFromObjectsThatHaveMoved() {
    Type items = Type.of("PList", Type.of("Item"));
    try (Storage<DynamicStructure> storage = builder().open(schema(new Field("items", items)))) {
      storage.migrate(migration -> migration.addField("Item", new Field("last", Type.of("long"))));
      forEachItem(storage, (item, n) -> item.set("text", text(MARK, n)));
      forEachItem(storage, (item, _) -> item.set("text", null));
      assertErased(storage, ErasureTest::describe);

      forEachItem(storage, (item, n) -> item.set("last", number(MARK, n)));
      storage.migrate(migration -> migration.addField("Item", new Field("more", Type.of("long"))));
      forEachItem(storage, (item, _) -> item.set("more", 1L));
      forEachItem(storage, (item, _) -> item.set("last", 0L));
      assertErased(storage, ErasureTest::describe);

      for (String field : List.of("number", "more")) {
        forEachItem(storage, (item, n) -> item.set(field, number(MARK, n)));
        storage.migrate(migration -> migration.dropField("Item", field));
        assertErased(storage, ErasureTest::describe);
      }
    }
  }

  private static void forEachItem(
      Storage<DynamicStructure> storage, BiConsumer<DynamicStructure, Integer> change) {
    storage.write(
        tx -> {
          List<DynamicStructure> items = (List<DynamicStructure>) tx.root().get("items");
          while (items.size() < 20) {
            items.add(tx.create("Item"));
          }
          IntStream.range(0, items.size()).forEach(n -> change.accept(items.get(n), n));
        });
  }

  interface Customer extends Structure {
    @Indexed
    String email();

    void email(String email);

    @Indexed
    long card();

    void card(long card);
  }

  interface Root extends Structure {
    Buffer<Long> buffer();

    SortedDict<String, Long> dict();

    Table<Customer> customers();
  }

  @Test
  void fromABufferThatHasShrunk() {
    try (Storage<Root> storage = builder().open(Root.class)) {
      for (long size : new long[] {1100, 600, 3}) {
        storage.write(
            tx -> {
              Buffer<Long> buffer = tx.root().buffer();
              buffer.resize(size + 5);
              buffer.setLong(size, MARK_BITS);
              buffer.setLong(0, size);
            });
        storage.write(tx -> tx.root().buffer().resize(size));
        assertErased(storage, root -> root.buffer().view().byteSize() + root.buffer().getLong(0));
      }
    }
  }

  @Test
  void fromATableAndItsIndexes() {
    try (Storage<Root> storage = builder().open(Root.class)) {
      storage.write(
          tx -> {
            Table<Customer> customers = tx.root().customers();
            List<Customer> all = new ArrayList<>();
            for (int n = 0; n < COUNT; n++) {
              all.add(customers.create(_ -> {}));
              all.get(n).email(text(MARK, n));
              all.get(n).card(number(MARK, n));
            }
            for (int n = 0; n < COUNT; n++) {
              if (n % 2 == 0) {
                customers.remove(all.get(n));
              } else {
                all.get(n).email(n % 3 == 0 ? null : text("public", n));
                all.get(n).card(number("", n));
              }
            }
          });
      assertErased(
          storage,
          root -> root.customers().orderBy(Customer::email).stream().map(Customer::card).toList());
    }
  }

  private static void fillAndThin(Root root, int count) {
    IntStream.range(0, count).forEach(n -> root.dict().put(text(n % 2 == 0 ? MARK : "", n), 0L));
    root.dict().keySet().removeIf(key -> key.contains(MARK));
  }

  @Test
  void whileAWriterShiftsTheEntriesBetweenAnyTwoSlices() {
    Thread own = Thread.currentThread();
    List<Runnable> writer = new ArrayList<>();
    WatchedSpaces.Listener betweenSlices =
        new WatchedSpaces.Listener() {
          private boolean hasErased;

          @Override
          public void before(String method) {
            hasErased |= method.equals("erase");
          }

          @Override
          public void after(String method) {
            if (method.equals("commit") && Thread.currentThread().equals(own) && hasErased) {
              writer.forEach(write -> CompletableFuture.runAsync(write).join());
              hasErased = false;
            }
          }
        };
    StorageBuilder builder = (StorageBuilder) WatchedSpaces.builder(path, betweenSlices);
    try (Storage<Root> storage = builder.stepper(new SteppedCollector(1)).open(Root.class)) {
      storage.write(tx -> fillAndThin(tx.root(), 9999));
      int[] writes = {0};
      writer.add(
          () ->
              storage.write(
                  tx -> {
                    for (int i = 0; i < 150 && writes[0] < 12; i++) {
                      tx.root().dict().pollFirstEntry();
                    }
                    writes[0]++;
                  }));
      storage.vacuum();
      assertThat(writes[0]).isGreaterThan(12);
      assertThat(holdsMark()).isFalse();
      storage.check().orThrow();
    }
  }

  /** With slices of one step, there is a commit for each step that writes. */
  @Test
  void onlyPagesWithSomethingToEraseAreWritten() {
    StorageBuilder builder = new StorageBuilder(path).stepper(new SteppedCollector(1));
    try (Storage<Root> storage = builder.durability(Durability.RELAXED).open(Root.class)) {
      storage.write(tx -> fillAndThin(tx.root(), 6 * COUNT));
      assertThat(commitsOfAVacuum(storage)).isGreaterThan(40);
      assertThat(commitsOfAVacuum(storage)).as("to collect, and to move pages").isLessThan(6);
    }
  }

  private static long commitsOfAVacuum(Storage<?> storage) {
    long before = storage.stats().commits();
    storage.vacuum();
    return storage.stats().commits() - before;
  }

  @Test
  void fromAStoreThatIsNearlyFull() {
    try (Storage<Root> storage = builder().open(Root.class)) {
      storage.write(tx -> fillAndThin(tx.root(), 9999));
    }
    try (Storage<Root> storage =
        builder().maxSize(path.toFile().length() + (64 << 10)).open(Root.class)) {
      assertErased(storage, root -> root.dict().hashCode());
    }
  }
}
