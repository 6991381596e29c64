package ptypes.collections.adjacency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.spi.Container;
import ptypes.api.spi.Memory;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;
import ptypes.collections.support.TestStore;

class GraphTest {
  sealed interface Entity extends Structure permits Person, Machine {
    String name();

    void name(String name);
  }

  non-sealed interface Person extends Entity {}

  non-sealed interface Machine extends Entity {}

  enum Relation {
    KNOWS,
    BUILT
  }

  interface Root extends Structure {
    Graph<Entity, Relation, Double> people();

    Graph<String, String, String> words();

    Graph<Long, Long, Long> numbers();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  private void storePeople() {
    store
        .storage()
        .write(
            tx -> {
              Person ada = tx.create(Person.class, person -> person.name("Ada"));
              Person charles = tx.create(Person.class, person -> person.name("Charles"));
              Machine engine = tx.create(Machine.class, machine -> machine.name("Engine"));
              tx.root().people().connect(ada, Relation.KNOWS, charles, 0.9);
              tx.root().people().connect(charles, Relation.BUILT, engine, 1.0);
            });
  }

  @Test
  void nodesKeepTheirTypesThroughCollectionAndCompaction() {
    storePeople();
    store.storage().collectGarbage();
    store.compact();
    store.read(
        root -> {
          Graph<Entity, Relation, Double> graph = root.people();
          assertThat(graph.nodes(Person.class).map(Entity::name)).containsExactly("Ada", "Charles");
          Person ada = graph.nodes(Person.class).findFirst().orElseThrow();
          assertThat(
                  graph
                      .out(ada, Relation.KNOWS)
                      .flatMap(knows -> graph.out(knows.to(), Relation.BUILT))
                      .map(built -> built.to(Machine.class).name()))
              .containsExactly("Engine");
          assertThat(graph.out(ada, Relation.BUILT)).isEmpty();
          assertThat(graph).isEqualTo(root.people()).hasToString("Graph[nodes=3, edges=2]");
        });
  }

  @Test
  void isWalkedAndChangedWithoutClasses() {
    storePeople();
    store.reopen();
    try (Storage<DynamicStructure> dynamic = Storage.open(store.path())) {
      dynamic.write(
          tx -> {
            @SuppressWarnings("unchecked") // A constant appears as its name.
            var graph = (Graph<DynamicStructure, String, Double>) tx.root().get("people");
            assertThat(graph.edges().map(e -> e.from().get("name") + e.type() + e.to().typeName()))
                .containsExactly("AdaKNOWSPerson", "CharlesBUILTMachine");
            List<DynamicStructure> nodes = List.copyOf(graph.nodes());
            graph.connect(nodes.get(0), "BUILT", nodes.get(2), 0.5);
            assertThat(graph.in(nodes.get(2), "BUILT").map(Edge::value)).containsExactly(1.0, 0.5);
            graph.nodes().remove(nodes.get(1));
          });
    }
    store.read(
        root -> {
          Machine engine = root.people().nodes(Machine.class).findFirst().orElseThrow();
          assertThat(root.people().in(engine, Relation.BUILT).map(edge -> edge.from().name()))
              .containsExactly("Ada");
        });
  }

  @Test
  void parallelEdgesAndLoopsAreEdgesOfTheirOwn() {
    store.write(
        root -> {
          Graph<String, String, String> graph = root.words();
          Edge<String, String, String> first = graph.connect("a", "t", "b", "v");
          Edge<String, String, String> second = graph.connect("a", "t", "b", "v");
          Edge<String, String, String> loop = graph.connect("a", "t", "a", "v");
          assertThat(first).isNotEqualTo(second).hasToString("a -t(v)-> b");
          assertThat(graph.out("a", "t")).containsExactly(first, second, loop);
          assertThat(graph.in("a")).containsExactly(loop);
          graph.in("b").forEach(edge -> edge.value("w"));
          assertThat(second.value()).isEqualTo("w");
          assertThat(first.remove()).isTrue();
          assertThat(first.remove()).isFalse();
          assertThatThrownBy(first::to).hasMessage("The edge has been removed from its graph");
          assertThat(second.value()).isEqualTo("w");
          graph.nodes().remove("a");
          assertThatThrownBy(() -> loop.value("x")).isInstanceOf(IllegalStateException.class);
          assertThat(graph).hasToString("Graph[nodes=1, edges=0]");
        });
  }

  @Test
  void anEdgeFromBeforeAClearStaysRemoved() {
    store.write(
        root -> {
          Edge<String, String, String> old = root.words().connect("a", "t", "b", "old");
          root.words().nodes().clear();
          root.words().connect("a", "t", "b", "new");
          assertThat(old.remove()).isFalse();
          assertThat(root.words().edgeCount()).isOne();
        });
  }

  @Test
  void aWalkLeavesOutWhatIsAddedOrRemovedOnTheWay() {
    store.write(
        root -> {
          Graph<Long, Long, Long> graph = root.numbers();
          IntStream.range(1, 1000).forEach(n -> graph.connect(0L, 0L, (long) n, 0L));
          graph.edges().forEach(edge -> graph.connect(edge.to(), 1L, edge.from(), 0L));
          assertThat(graph.edgeCount()).isEqualTo(2 * 999);
          graph.out(0L).forEach(edge -> graph.nodes().remove(edge.to() + 1));
          assertThat(graph.out(0L).map(Edge::to)).hasSize(500).allMatch(node -> node % 2 == 1);
          graph.nodes().forEach(node -> graph.nodes().add(node + 5000));
          assertThat(graph.nodes().size()).isEqualTo(2 * 501);
        });
  }

  @Test
  void whatIsNoNodeOrTypeHasNoEdges() {
    store.write(
        root -> {
          root.words().connect("a", "t", "b", "v");
          assertThat(root.words().out("c")).isEmpty();
          assertThat(root.words().in(null)).isEmpty();
          assertThat(root.words().out("a", "u")).isEmpty();
        });
  }

  @Test
  void aBadEdgeAddsNoNode() {
    store.write(
        root -> {
          assertThatThrownBy(() -> root.words().connect("a", "t", "b", null))
              .isInstanceOf(NullPointerException.class);
          assertThat(root.words().nodes()).isEqualTo(Set.of());
        });
  }

  @Test
  void removalGivesAllSpaceBack() {
    store.write(root -> root.words().nodes().clear());
    long empty = store.storage().stats().usedBytes();
    store.write(
        root -> {
          for (int n = 0; n < 2000; n++) {
            root.words()
                .connect("node " + n % 300, "type " + n % 50, "node " + n % 7, "value " + n);
          }
          root.words().nodes().removeIf(node -> true);
        });
    assertThat(store.storage().stats().usedBytes()).isEqualTo(empty);
  }

  @Test
  void aCollectionIsNoNode() {
    Type number = Type.of("long");
    Field field = new Field("f", Type.of("Graph", Type.of("PSortedSet", number), number, number));
    assertThatThrownBy(() -> Schema.builder().structure("Root", field).build("Root"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("PSortedSet<Long> is a collection");
  }

  /** The offsets of {@code docs/format/graphs.md}. */
  @Test
  void format() {
    store.write(
        root -> {
          root.numbers().connect(10L, 20L, 30L, 40L);
          Container graph = (Container) root.numbers();
          assertThat(graph.memory().getLong(graph.state())).as("last id").isEqualTo(4);
          assertThat(entries(graph, 16, 4)).as("nodes by id").containsExactly(1, 10, 2, 30);
          long[] byHash = entries(graph, 40, 4);
          assertThat(List.of(byHash[1], byHash[3])).containsExactlyInAnyOrder(1L, 2L);
          assertThat(entries(graph, 72, 3)).as("types by id").containsExactly(3, 1, 20);
          assertThat(entries(graph, 96, 2)[1]).as("types by hash").isEqualTo(3);
          assertThat(entries(graph, 120, 5)).as("out").containsExactly(1, 3, 4, 2, 40);
          assertThat(entries(graph, 144, 4)).as("in").containsExactly(2, 3, 4, 1);
        });
  }

  private static long[] entries(Container graph, int tree, int count) {
    Memory memory = graph.memory();
    long[] words = new long[count];
    memory.read(memory.getLong(graph.state() + tree) + 16, MemorySegment.ofArray(words));
    return words;
  }
}
