package ptypes.sql;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.OrderedBy;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.api.WriteTransaction;
import ptypes.collections.Buffer;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.collections.Table;
import ptypes.collections.graph.Graph;

/** A small store with every kind of collection and value. */
final class Zoo {
  private Zoo() {}

  enum Diet {
    PLANTS,
    MEAT
  }

  record Place(int row, String gate) {}

  record Meal(String food, double kilos) {}

  interface Address extends Structure {
    String city();

    void city(String city);
  }

  interface Keeper extends Structure {
    @Id
    long id();

    @Unique
    String name();

    void name(String name);

    Address address();

    void address(Address address);

    PList<String> skills();

    Dict<String, Integer> shifts();
  }

  interface Animal extends Structure {
    String name();

    void name(String name);

    @Indexed
    int year();

    void year(int year);

    Diet diet();

    void diet(Diet diet);

    @Indexed
    Keeper keeper();

    void keeper(Keeper keeper);

    Place place();

    void place(Place place);

    PList<Meal> meals();

    PList<Animal> young();
  }

  interface Bird extends Animal {
    float span();

    void span(float span);
  }

  @SuppressWarnings("ArrayRecordComponent") // A store holds it by value.
  record Sample(
      boolean flag,
      byte tiny,
      char letter,
      Long value,
      BigDecimal price,
      LocalDate date,
      Instant time,
      UUID uuid,
      byte[] bytes,
      @StoredName("Area (km²)") double area) {}

  interface Runner extends Structure {
    int rank();

    void rank(int rank);
  }

  sealed interface Named extends Structure permits Person, Project {
    String name();

    void name(String name);
  }

  non-sealed interface Person extends Named {}

  non-sealed interface Project extends Named {}

  enum Relation {
    KNOWS,
    WORKED_ON
  }

  interface Root extends Structure {
    String title();

    void title(String title);

    Table<Keeper> keepers();

    Table<Animal> animals();

    PList<Sample> samples();

    Dict<String, Integer> stock();

    Dict<Place, String> signs();

    SortedDict<LocalDate, Long> visits();

    PSet<String> words();

    PSortedSet<Integer> primes();

    SortedList<Double> readings();

    @OrderedBy("rank")
    SortedList<Runner> race();

    Buffer<Short> heights();

    Graph<Named, Relation, Integer> graph();
  }

  static final UUID SOME_UUID = new UUID(-1, 7);

  static Storage<Root> open(Path file) {
    Storage<Root> storage = Storage.builder(file).types(Bird.class).open(Root.class);
    storage.write(
        tx -> {
          addAnimals(tx);
          addValues(tx);
          addNetwork(tx);
        });
    return storage;
  }

  private static void addAnimals(WriteTransaction<Root> tx) {
    Keeper ann = tx.root().keepers().create(k -> k.name("Ann"));
    ann.address(tx.create(Address.class, a -> a.city("Oslo")));
    ann.skills().addAll(List.of("cats", "birds"));
    ann.shifts().put("Mon", 8);
    tx.root().keepers().create(k -> k.name("Bo"));

    Animal leo = animal(tx, Animal.class, "Leo", 2019, Diet.MEAT, ann);
    leo.place(new Place(3, "north"));
    leo.meals().addAll(List.of(new Meal("beef", 4.5), new Meal("fish", 1)));
    leo.young().add(animal(tx, Animal.class, "Cub", 2030, Diet.MEAT, null));
    animal(tx, Bird.class, "Polly", 2025, Diet.PLANTS, ann).span(0.5f);
  }

  private static <A extends Animal> A animal(
      WriteTransaction<Root> tx, Class<A> type, String name, int year, Diet diet, Keeper keeper) {
    A animal = tx.create(type);
    animal.name(name);
    animal.year(year);
    animal.diet(diet);
    animal.keeper(keeper);
    tx.root().animals().add(animal);
    return animal;
  }

  private static void addValues(WriteTransaction<Root> tx) {
    Root root = tx.root();
    root.title("Zoo 動物園");
    root.samples()
        .add(
            new Sample(
                true,
                (byte) -7,
                'é',
                Long.MAX_VALUE,
                new BigDecimal("1.50"),
                LocalDate.of(2031, 3, 8),
                Instant.parse("2031-03-08T17:45:00.123456Z"),
                SOME_UUID,
                new byte[] {1, -1},
                2.5));
    root.samples()
        .add(
            new Sample(
                false,
                (byte) 0,
                'z',
                1L,
                new BigDecimal("1.5"),
                LocalDate.MAX,
                Instant.MIN,
                null,
                null,
                Double.NaN));
    root.stock().putAll(Map.of("hay", 40, "fish", 12));
    root.signs().putAll(Map.of(new Place(1, "a"), "Exit", new Place(2, "a"), "Shop"));
    for (int day = 1; day <= 9; day++) {
      root.visits().put(LocalDate.of(2031, 3, day), day * 100L);
    }
    root.words().addAll(List.of("roar", "tweet"));
    root.primes().addAll(List.of(2, 3, 5, 7, 11));
    root.readings().addAll(List.of(1.5, -0.0, 0.0, Double.NaN, 1.5, -2.0));
    root.race().add(tx.create(Runner.class, r -> r.rank(1)));
    root.race().add(tx.create(Runner.class, r -> r.rank(2)));
    root.race().getFirst().rank(3);
    root.heights().reshape(4);
    root.heights().setShort(2, (short) 9);
  }

  /** The graph of the example Network, among strangers. */
  private static void addNetwork(WriteTransaction<Root> tx) {
    Person alice = tx.create(Person.class, p -> p.name("Alice"));
    Person bob = tx.create(Person.class, p -> p.name("Bob"));
    Person carol = tx.create(Person.class, p -> p.name("Carol"));
    Project compiler = tx.create(Project.class, p -> p.name("compiler"));
    Project editor = tx.create(Project.class, p -> p.name("editor"));
    Graph<Named, Relation, Integer> graph = tx.root().graph();
    graph.connect(alice, Relation.KNOWS, bob, 12);
    graph.connect(alice, Relation.KNOWS, carol, 3);
    graph.connect(alice, Relation.WORKED_ON, editor, 7);
    graph.connect(bob, Relation.WORKED_ON, compiler, 120);
    graph.connect(bob, Relation.WORKED_ON, editor, 15);
    graph.connect(carol, Relation.WORKED_ON, compiler, 40);
    Person stranger = tx.create(Person.class, p -> p.name("Dave"));
    for (int i = 0; i < 5000; i++) {
      graph.connect(stranger, Relation.KNOWS, alice, i);
    }
  }
}
