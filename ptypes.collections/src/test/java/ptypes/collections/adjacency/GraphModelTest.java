package ptypes.collections.adjacency;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.CollectionSize;
import com.google.common.graph.ElementOrder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableNetwork;
import com.google.common.graph.NetworkBuilder;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;
import ptypes.collections.support.GuavaSuite;
import ptypes.collections.support.TestStore;

/** The graph against Guava's network, and its nodes against Guava's suite for sets. */
class GraphModelTest {
  interface Root extends Structure {
    Graph<String, Integer, Integer> graph();
  }

  /** An edge of the model. Its value rises with each new edge. */
  private record Link(String from, int type, String to, int value) {
    static Link of(Edge<String, Integer, Integer> edge) {
      return new Link(edge.from(), edge.type(), edge.to(), edge.value());
    }
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);
  private final Random random = new Random(8);
  private int serial;

  @Test
  void agreesWithANetwork() {
    MutableNetwork<String, Link> committed =
        NetworkBuilder.directed()
            .allowsParallelEdges(true)
            .allowsSelfLoops(true)
            .nodeOrder(ElementOrder.insertion())
            .build();
    for (int round = 0; round < 12; round++) {
      MutableNetwork<String, Link> model = Graphs.copyOf(committed);
      try (WriteTransaction<Root> tx = store.storage().beginWrite()) {
        for (int step = 0; step < 1500; step++) {
          step(model, tx.root().graph());
        }
        if (round % 4 != 1) {
          tx.commit();
          committed = model;
        }
      }
      store.storage().check().orThrow();
      if (round % 5 == 2) {
        store.compact();
      } else {
        store.reopen();
      }
      assertEquals(
          List.copyOf(committed.nodes()), store.get(root -> List.copyOf(root.graph().nodes())));
      List<Link> stored = store.get(root -> root.graph().edges().map(Link::of).toList());
      assertEquals(committed.edges(), Set.copyOf(stored));
      assertEquals(committed.edges().size(), stored.size());
    }
    assertThat(committed.edges().size()).isGreaterThan(1000);
  }

  /** A few nodes are hubs, whose edges of one type span several leaves. */
  private String anyNode() {
    return "n" + random.nextInt(random.nextInt(4) == 0 ? 3 : 600);
  }

  private void step(MutableNetwork<String, Link> model, Graph<String, Integer, Integer> graph) {
    String node = anyNode();
    int type = random.nextInt(3);
    int choice = random.nextInt(200);
    if (choice < 150 || !model.nodes().contains(node)) {
      Link link = new Link(node, type, anyNode(), serial++);
      model.addEdge(link.from(), link.to(), link);
      assertEquals(link, Link.of(graph.connect(link.from(), type, link.to(), link.value())));
    } else if (choice < 152) {
      assertEquals(model.removeNode(node), graph.nodes().remove(node));
    } else if (choice < 170) {
      graph
          .in(node)
          .filter(edge -> edge.value() % 29 == serial % 29)
          .forEach(edge -> assertEquals(model.removeEdge(Link.of(edge)), edge.remove()));
    } else {
      assertEquals(oldestFirst(model.outEdges(node), type), links(graph.out(node, type)));
      assertEquals(oldestFirst(model.inEdges(node), type), links(graph.in(node, type)));
      assertEquals(model.outEdges(node), Set.copyOf(links(graph.out(node))));
    }
  }

  private static List<Link> oldestFirst(Set<Link> links, int type) {
    return links.stream()
        .filter(link -> link.type() == type)
        .sorted(Comparator.comparingInt(Link::value))
        .toList();
  }

  private static List<Link> links(Stream<Edge<String, Integer, Integer>> edges) {
    return edges.map(Link::of).toList();
  }

  @TestFactory
  Stream<DynamicTest> theNodesAreASet() {
    return GuavaSuite.of(
        Root.class,
        tx ->
            SetTestSuiteBuilder.using(
                    new TestStringSetGenerator() {
                      @Override
                      protected Set<String> create(String[] elements) {
                        Set<String> nodes = tx.get().root().graph().nodes();
                        nodes.clear();
                        nodes.addAll(Arrays.asList(elements));
                        return nodes;
                      }
                    })
                .named("Graph.nodes")
                .withFeatures(
                    CollectionFeature.GENERAL_PURPOSE,
                    CollectionFeature.ALLOWS_NULL_QUERIES,
                    CollectionFeature.KNOWN_ORDER,
                    CollectionSize.ANY)
                .createTestSuite());
  }
}
