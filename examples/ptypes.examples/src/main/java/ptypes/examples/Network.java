package ptypes.examples;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.Dict;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;

/** Stores a property graph, and asks what the people whom someone knows have worked on. */
final class Network {
  private Network() {}

  /** The graph's nodes are ordinary structures. A sealed interface tells the store their types. */
  sealed interface Named extends Structure permits Person, Project {
    String name();

    void name(String name);
  }

  non-sealed interface Person extends Named {}

  non-sealed interface Project extends Named {}

  enum Relation {
    /** From a person to a person. Carries the years of their acquaintance. */
    KNOWS,
    /** From a person to a project. Carries a number of commits. */
    WORKED_ON
  }

  interface Root extends Structure {
    Graph<Named, Relation, Integer> graph();

    Dict<String, Person> people();
  }

  static void main() throws IOException {
    Path folder = Files.createTempDirectory("network");
    try (Storage<Root> storage = Storage.open(folder.resolve("network.ptypes"), Root.class)) {
      storage.write(Network::populate);
      IO.println(storage.read(tx -> report(tx.root(), "Alice")));

      IO.println("Bob leaves, and his edges go with him.");
      storage.write(tx -> tx.root().graph().nodes().remove(tx.root().people().remove("Bob")));
      IO.println(storage.read(tx -> report(tx.root(), "Alice")));
    } finally {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
        for (Path file : files) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static void populate(WriteTransaction<Root> tx) {
    Person alice = person(tx, "Alice");
    Person bob = person(tx, "Bob");
    Person carol = person(tx, "Carol");
    Person dave = person(tx, "Dave");
    Project compiler = tx.create(Project.class, project -> project.name("compiler"));
    Project editor = tx.create(Project.class, project -> project.name("editor"));

    Graph<Named, Relation, Integer> graph = tx.root().graph();
    graph.connect(alice, Relation.KNOWS, bob, 12);
    graph.connect(alice, Relation.KNOWS, carol, 3);
    graph.connect(dave, Relation.KNOWS, alice, 5);
    graph.connect(alice, Relation.WORKED_ON, editor, 7);
    graph.connect(bob, Relation.WORKED_ON, compiler, 120);
    graph.connect(bob, Relation.WORKED_ON, editor, 15);
    graph.connect(carol, Relation.WORKED_ON, compiler, 40);
    graph.connect(dave, Relation.WORKED_ON, compiler, 300);
  }

  private static Person person(WriteTransaction<Root> tx, String name) {
    Person person = tx.create(Person.class, created -> created.name(name));
    tx.root().people().put(name, person);
    return person;
  }

  /** Matches (someone) -KNOWS-> (person) -WORKED_ON-> (project), and groups by the project. */
  private static String report(Root root, String someone) {
    Graph<Named, Relation, Integer> graph = root.graph();
    Map<String, IntSummaryStatistics> byProject =
        graph
            .out(Objects.requireNonNull(root.people().get(someone)), Relation.KNOWS)
            .flatMap(knows -> graph.out(knows.to(), Relation.WORKED_ON))
            .collect(
                Collectors.groupingBy(
                    work -> work.to().name(),
                    TreeMap::new,
                    Collectors.summarizingInt(Edge::value)));

    StringBuilder text = new StringBuilder();
    text.append("%d nodes, %d edges. ".formatted(graph.nodes().size(), graph.edgeCount()));
    text.append("People whom %s knows have worked on:".formatted(someone));
    byProject.forEach(
        (project, work) ->
            text.append(
                "%n  %s: people %d, commits %d"
                    .formatted(project, work.getCount(), work.getSum())));
    return text.toString();
  }
}
