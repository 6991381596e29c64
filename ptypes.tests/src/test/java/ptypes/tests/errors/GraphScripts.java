package ptypes.tests.errors;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import ptypes.api.Structure;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;

/** A graph, its nodes and its edges. */
final class GraphScripts {
  interface Root extends Structure {
    Graph<String, String, String> graph();
  }

  private record Link(String from, String type, String to, String value) {
    static Link draw(Dice dice) {
      String type = Values.text(dice.below(3));
      return new Link(dice.one(Values::text), type, dice.one(Values::text), dice.one(Values::text));
    }

    static Link of(Edge<String, String, String> edge) {
      return new Link(edge.from(), edge.type(), edge.to(), edge.value());
    }
  }

  private record Model(Set<String> nodes, List<Link> links) {
    void connect(Link link) {
      nodes.addAll(List.of(link.from, link.to));
      links.add(link);
    }
  }

  private GraphScripts() {}

  static List<Script<?, ?>> all() {
    Script<Graph<String, String, String>, Model> script =
        new Script<>(
            "Graph",
            Root.class,
            Root::graph,
            () -> new Model(new LinkedHashSet<>(), new ArrayList<>()));
    script
        .contents(
            g -> contents(g.nodes(), g.edges().map(Link::of).toList()),
            m -> contents(m.nodes, m.links))
        .refill(
            (g, d) -> {
              for (int wanted = d.some(n -> n).size(); g.edgeCount() < wanted; ) {
                connect(g, Link.draw(d));
              }
            },
            (m, d) -> {
              for (int wanted = d.some(n -> n).size(); m.links.size() < wanted; ) {
                m.connect(Link.draw(d));
              }
            })
        .add("connect", (g, d) -> connect(g, Link.draw(d)), (m, d) -> m.connect(Link.draw(d)))
        .add(
            "edge.remove",
            (g, d) -> firstEdge(g, d).remove(),
            (m, d) -> m.links.remove((Link) d.chosen))
        .add(
            "edge.value",
            (g, d) -> firstEdge(g, d).value("another value"),
            (m, d) -> {
              Link old = (Link) d.chosen;
              m.links.remove(old);
              m.links.add(new Link(old.from, old.type, old.to, "another value"));
            });
    onNodes(script, "add", (n, _) -> n.add("a node that is new"));
    onNodes(script, "addAll", (n, _) -> n.addAll(List.of("one more node", "and another")));
    onNodes(script, "remove", (n, d) -> n.remove(d.among(n)));
    onNodes(script, "removeAll", (n, d) -> n.removeAll(List.of(d.among(n), d.among(n))));
    onNodes(script, "retainAll", (n, d) -> n.retainAll(d.some(Values::text)));
    onNodes(script, "removeIf", (n, d) -> n.removeIf(List.of(d.among(n), d.among(n))::contains));
    onNodes(script, "clear", (n, _) -> n.clear());
    onNodes(
        script,
        "iterator.remove",
        (n, _) -> {
          Iterator<String> nodes = n.iterator();
          nodes.next();
          nodes.remove();
        });
    return List.of(script);
  }

  private static void onNodes(
      Script<Graph<String, String, String>, Model> script,
      String name,
      BiConsumer<Set<String>, Dice> call) {
    script.add(
        "nodes." + name,
        (g, d) -> call.accept(g.nodes(), d),
        (m, d) -> {
          call.accept(m.nodes, d);
          m.links.removeIf(link -> !m.nodes.containsAll(List.of(link.from, link.to)));
        });
  }

  private static void connect(Graph<String, String, String> graph, Link link) {
    graph.connect(link.from, link.type, link.to, link.value);
  }

  private static Edge<String, String, String> firstEdge(
      Graph<String, String, String> graph, Dice dice) {
    Edge<String, String, String> edge = graph.edges().findFirst().orElseThrow();
    dice.chosen = Link.of(edge);
    return edge;
  }

  private static Object contents(Collection<String> nodes, List<Link> links) {
    Comparator<Link> anyOrder =
        Comparator.comparing(Link::from)
            .thenComparing(Link::type)
            .thenComparing(Link::to)
            .thenComparing(Link::value);
    return List.of(List.copyOf(nodes), links.stream().sorted(anyOrder).toList());
  }
}
