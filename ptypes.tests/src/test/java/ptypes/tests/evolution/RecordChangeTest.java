package ptypes.tests.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Year;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.OrderedBy;
import ptypes.api.RenamedFrom;
import ptypes.api.Schema;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.Unique;
import ptypes.collections.Query;
import ptypes.collections.SortedList;
import ptypes.collections.Table;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;
import ptypes.tests.support.Sandbox;

/** One step gives a record other components, wherever a store holds it. */
@SuppressWarnings("SameNameButDifferent") // Each version has its own classes of one name.
class RecordChangeTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface V1 {
    record Spot(int north, String label) {}

    sealed interface Route {}

    record End() implements Route {}

    record Leg(List<Spot> via, Map<Spot, Set<Spot>> sights, Route rest) implements Route {}

    interface Agent extends Structure {
      @Unique
      Spot at();

      void at(Spot at);
    }

    interface Mole extends Agent {}

    interface Root extends Structure {
      Route route();

      void route(Route route);

      Table<Agent> agents();

      @OrderedBy("at")
      SortedList<Agent> byPlace();

      Map<Spot, List<Spot>> near();

      List<Spot> favourites();

      void favourites(List<Spot> favourites);

      NavigableSet<Spot> sorted();

      Graph<Spot, String, Spot> roads();
    }
  }

  interface V2 {
    enum Kind {
      TOWN,
      @StoredName("harbour")
      PORT
    }

    record Spot(
        double east, long north, @RenamedFrom("label") String name, Kind kind, List<Kind> was) {
      public Spot {
        was = List.copyOf(was);
      }
    }

    sealed interface Route {}

    record End() implements Route {}

    record Leg(List<Spot> via, Map<Spot, Set<Spot>> sights, Route rest) implements Route {}

    interface Agent extends Structure {
      @Unique
      Spot at();
    }

    interface Root extends Structure {
      Route route();

      Table<Agent> agents();

      @OrderedBy("at")
      SortedList<Agent> byPlace();

      Map<Spot, List<Spot>> near();

      List<Spot> favourites();

      NavigableSet<Spot> sorted();

      Graph<Spot, String, Spot> roads();
    }
  }

  interface Shorter {
    record Spot(String label) {}

    interface Root extends Structure {
      NavigableSet<Spot> sorted();
    }
  }

  private static V1.Spot old(int north) {
    return new V1.Spot(north, "spot number " + north % 2);
  }

  private static V2.Spot plain(int north) {
    return new V2.Spot(0, north, old(north).label(), null, List.of());
  }

  private static V2.Spot port(int north) {
    return new V2.Spot(-north, north, old(north).label(), V2.Kind.PORT, List.of(V2.Kind.PORT));
  }

  @BeforeEach
  void fill() {
    sandbox
        .open(V1.Root.class, V1.Mole.class)
        .write(
            tx -> {
              V1.Root root = tx.root();
              V1.Route last = new V1.Leg(null, Map.of(old(2), Set.of(old(3))), new V1.End());
              root.route(new V1.Leg(List.of(old(1)), null, last));
              root.favourites(List.of(old(1), old(1)));
              root.agents().create(_ -> {});
              for (int north = 300; north > 0; north--) {
                V1.Agent agent =
                    north % 2 == 0 ? tx.create(V1.Agent.class) : tx.create(V1.Mole.class);
                agent.at(old(north));
                root.agents().add(agent);
                root.byPlace().add(agent);
                root.near().put(old(north), root.favourites());
                root.sorted().add(old(north));
              }
              root.roads().nodes().addAll(List.of(old(9), old(1)));
              root.roads().connect(old(2), "road", old(3), old(4));
              root.roads().connect(old(1), "road", old(3), old(5));
            });
  }

  private <R extends Structure> Storage<R> migrate(Class<R> root, Consumer<Migration> migration) {
    return sandbox.openWith(builder -> builder.migration("spots", migration).open(root));
  }

  private static void verify(V2.Root root, IntFunction<V2.Spot> spot) {
    List<V2.Spot> all = IntStream.rangeClosed(1, 300).mapToObj(spot).toList();
    V2.Route last = new V2.Leg(null, Map.of(all.get(1), Set.of(all.get(2))), new V2.End());
    assertThat(root.route()).isEqualTo(new V2.Leg(all.subList(0, 1), null, last));
    assertThat(root.sorted()).containsExactlyElementsOf(all);
    assertThat(root.byPlace()).extracting(V2.Agent::at).isEqualTo(all);
    assertThat(root.near().keySet()).containsExactlyInAnyOrderElementsOf(all);
    Query<V2.Agent> seventh = root.agents().where(V2.Agent::at).is(spot.apply(7));
    assertThat(seventh.explain()).contains("index Agent(at)");
    assertThat(seventh.toList()).containsExactly(root.byPlace().get(6));
    assertThat(root.agents().where(V2.Agent::at).is(null).count()).isOne();
    assertThat(root.roads().nodes()).startsWith(spot.apply(9), spot.apply(1)).hasSize(4);
    assertThat(root.roads().in(spot.apply(3), "road").map(Edge::value))
        .containsExactly(spot.apply(4), spot.apply(5));
  }

  @Test
  void newComponentsStartEmptyAndWhatWasSharedStaysShared() {
    assertThatThrownBy(() -> sandbox.open(V2.Root.class)).hasMessageContaining("changeRecord");
    Storage<V2.Root> storage = migrate(V2.Root.class, m -> m.changeRecord(V2.Spot.class));
    storage.check().orThrow();
    storage.write(
        tx -> {
          verify(tx.root(), RecordChangeTest::plain);
          tx.root().favourites().removeLast();
          assertThat(tx.root().near().values()).containsOnly(List.of(plain(1)));
        });
    assertThat(storage.schema().toString()).doesNotContain("before its");
    sandbox.compact();
    inspect(sandbox.open(V2.Root.class), root -> verify(root, RecordChangeTest::plain));
  }

  @Test
  void aFunctionGivesComponentsInTheProgramsOwnClasses() {
    Function<Map<String, Object>, Map<String, ?>> toPort =
        old ->
            Map.of(
                "east",
                -(int) old.get("north"),
                "kind",
                V2.Kind.PORT,
                "was",
                List.of(V2.Kind.PORT));
    inspect(
        migrate(V2.Root.class, m -> m.changeRecord(V2.Spot.class, toPort)),
        root -> verify(root, RecordChangeTest::port));
  }

  @Test
  void aChangeThatWouldLoseDataLeavesTheFileAsItWas() {
    byte[] before = sandbox.bytes();
    assertThatThrownBy(() -> migrate(Shorter.Root.class, m -> m.changeRecord(Shorter.Spot.class)))
        .hasMessageContaining("Spot would lose its north");
    assertThatThrownBy(
            () ->
                migrate(Shorter.Root.class, m -> m.changeRecord(Shorter.Spot.class, _ -> Map.of())))
        .hasMessageContaining("would both become {label=spot number");
    assertThatThrownBy(
            () ->
                migrate(V2.Root.class, m -> m.changeRecord(V2.Spot.class, _ -> Map.of("west", 1))))
        .hasMessageContaining("west");
    assertThatThrownBy(
            () ->
                migrate(
                    V2.Root.class,
                    m ->
                        m.changeRecord(
                            V2.Spot.class,
                            old -> Collections.singletonMap("name", old.get("label")))))
        .hasMessage("Spot has no component label, only [north, name]");
    assertThatThrownBy(() -> migrate(V2.Root.class, m -> m.changeRecord(V1.Spot.class)))
        .hasMessageContaining("is not among the types");
    assertThat(sandbox.bytes()).isEqualTo(before);
  }

  @Test
  void aRecordThatContainsItselfChangesWithoutClassesInANamedContainer() throws IOException {
    sandbox.close();
    Files.delete(sandbox.path());
    Field children = new Field("children", Type.of("List", Type.of("Node")));
    Storage<DynamicStructure> storage =
        sandbox.open(
            Schema.builder()
                .record("Node", children)
                .container("Forest", Type.of("PList", Type.of("Node")))
                .structure("Root", new Field("trees", Type.of("Forest")))
                .build("Root"));
    Object leaf = Map.of("children", List.of());
    storage.write(tx -> tx.root().set("trees", List.of(Map.of("children", List.of(leaf, leaf)))));
    sandbox
        .open()
        .migrate(
            m ->
                m.changeRecord(
                    new Definition.OfRecord(
                        "Node", List.of(children, new Field("width", Type.of("int")))),
                    old -> Map.of("width", ((List<?>) old.get("children")).size())));
    Object counted = Map.of("children", List.of(), "width", 0);
    inspect(
        sandbox.open(),
        root ->
            assertThat(root.get("trees"))
                .isEqualTo(List.of(Map.of("children", List.of(counted, counted), "width", 2))));
  }

  interface Prices {
    record Money(long cents) {}

    interface Root extends Structure {
      Set<Money> prices();
    }
  }

  interface Strict {
    record Money(long cents, Year since) {
      public Money {
        Objects.requireNonNull(since, "since");
      }
    }

    interface Root extends Structure {
      Set<Money> prices();
    }
  }

  interface Lenient {
    record Money(long cents, String currency) {
      public Money {
        currency = currency == null ? "EUR" : currency;
      }
    }

    interface Root extends Structure {
      Set<Money> prices();
    }
  }

  @Test
  void aValueThatItsConstructorRefusesOrAltersIsNeverCommitted() throws IOException {
    sandbox.close();
    Files.delete(sandbox.path());
    sandbox.open(Prices.Root.class).write(tx -> tx.root().prices().add(new Prices.Money(5)));
    byte[] before = sandbox.bytes();
    assertThatThrownBy(() -> migrate(Strict.Root.class, m -> m.changeRecord(Strict.Money.class)))
        .hasMessageContaining("constructor refuses {cents=5, since=null}")
        .hasRootCauseMessage("since");
    assertThatThrownBy(() -> migrate(Lenient.Root.class, m -> m.changeRecord(Lenient.Money.class)))
        .hasMessageContaining("turns {cents=5, currency=null} into Money[cents=5, currency=EUR]");
    assertThat(sandbox.bytes()).isEqualTo(before);

    Consumer<Migration> inTwoSteps =
        m -> {
          m.changeRecord(Lenient.Money.class);
          m.changeRecord(Lenient.Money.class, _ -> Map.of("currency", "EUR"));
        };
    inspect(
        migrate(Lenient.Root.class, inTwoSteps),
        root -> assertThat(root.prices().contains(new Lenient.Money(5, null))).isTrue());
  }

  sealed interface Pay {}

  record Cash(long cents) implements Pay {}

  @StoredName("Root")
  interface Paying extends Structure {
    Pay pay();
  }

  @Test
  void aFieldIsConvertedToATypeThatOnlyTheProgramHas() {
    Consumer<Migration> toSealed =
        m -> {
          m.addField("Root", new Field("pay", Type.of("long")));
          m.addType(Pay.class);
          m.convertField("Root", "pay", Type.of("Pay"), it -> Map.of("Cash", Map.of("cents", it)));
        };
    inspect(migrate(Paying.class, toSealed), root -> assertThat(root.pay()).isEqualTo(new Cash(0)));
  }
}
