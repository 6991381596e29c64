package ptypes.examples;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Ref;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;

/** A tour of ptypes, from an empty store to types built in code. Read it beside its output. */
final class Agents {
  private Agents() {}

  static void main() throws IOException {
    Path folder = Files.createTempDirectory("agents");
    try {
      Path bond = folder.resolve("bond.ptypes");
      anEmptyStore(bond);
      fields(bond);
      strings(bond);
      withoutClasses(bond);

      Path service = folder.resolve("service.ptypes");
      collections(service);
      lifetimes(service);
      numbers(folder.resolve("numbers.ptypes"));
      namedTypes(folder.resolve("named.ptypes"));
      wrongDefinitions();
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  /** All data hangs from one root object. The file knows this type as Agent, like the next. */
  @StoredName("Agent")
  interface Nobody extends Structure {}

  private static void anEmptyStore(Path path) {
    IO.println("# An empty store");
    try (Storage<Nobody> storage = Storage.open(path, Nobody.class)) {
      IO.println("fields of Agent: " + storage.schema().fields("Agent"));
    }
  }

  /** A getter declares a field, and a setter of the same name makes it writable. */
  interface Agent extends Structure {
    String name();

    void name(String name);

    int age();

    void age(int age);

    double weight();

    void weight(double weight);

    default String describe() {
      return name() + ", age " + age() + ", weight " + weight();
    }
  }

  private static void fields(Path path) {
    IO.println("\n# Fields");
    // The same file, with a richer interface: the store takes in the new fields.
    try (Storage<Agent> storage = Storage.open(path, Agent.class)) {
      IO.println("at first: " + storage.read(tx -> tx.root().describe()));
      storage.write(
          tx -> {
            tx.root().name("James Bond");
            tx.root().age(27);
            tx.root().weight(73.25);
          });
      storage.write(
          tx -> {
            Agent bond = tx.root();
            bond.age(bond.age() + 1);
            bond.weight(bond.weight() + 31.5);
          });
      IO.println("a year on: " + storage.read(tx -> tx.root().describe()));

      try (var tx = storage.beginWrite()) {
        tx.root().age(99); // There is no commit, so this is rolled back.
      }
      IO.println("after a rollback: " + storage.read(tx -> tx.root().describe()));
    }
  }

  private static void strings(Path path) {
    IO.println("\n# Strings");
    try (Storage<Agent> storage = Storage.open(path, Agent.class)) {
      // A field owns its string and frees it when overwritten. Interned ones share one copy.
      storage.write(tx -> tx.root().name(tx.intern("James Bond")));
      storage.write(tx -> tx.root().name(tx.intern("James Bond")));
      IO.println("interned: " + storage.read(tx -> List.copyOf(tx.internedStrings())));
    }
  }

  private static void withoutClasses(Path path) {
    IO.println("\n# Without the interfaces");
    // The schema is in the file, so any program can open it.
    try (Storage<DynamicStructure> storage = Storage.open(path)) {
      storage.write(tx -> tx.root().set("age", 29));
      try (var tx = storage.beginRead()) {
        for (Field field : tx.root().fields()) {
          IO.println(field + " = " + tx.root().get(field.name()));
        }
      }
    }
  }

  /** Collections start empty and grow by themselves, so they need no setter and no size. */
  interface Service extends Structure {
    PList<Agent> agents();

    Dict<String, Agent> agentsByName();
  }

  private static void collections(Path path) {
    IO.println("\n# Lists and dicts");
    try (Storage<Service> storage = Storage.open(path, Service.class);
        var tx = storage.beginWrite()) {
      Service service = tx.root();
      enrol(service, tx.create(Agent.class), "Felix Leiter", 31);
      enrol(service, tx.create(Agent.class), "Miss Moneypenny", 23);
      enrol(service, tx.create(Agent.class), "Bill Tanner", 57);
      IO.println("keys: " + new TreeSet<>(service.agentsByName().keySet()));

      // Structures are held by reference: the list sees a change made through the dict.
      requireNonNull(service.agentsByName().get("Miss Moneypenny")).weight(57.3);
      service.agents().forEach(agent -> IO.println(agent.describe()));
      tx.commit();
    }
  }

  private static void enrol(Service service, Agent agent, String name, int age) {
    agent.name(name);
    agent.age(age);
    service.agents().add(agent);
    service.agentsByName().put(name, agent);
  }

  private static void lifetimes(Path path) {
    IO.println("\n# How long objects last");
    Storage<Service> storage = Storage.open(path, Service.class);
    try (storage) {
      Agent stale = storage.read(tx -> tx.root().agents().getFirst());
      refused(stale::name);
      // A Ref is the way to keep an object from one transaction to the next.
      Ref<Agent> kept = storage.read(tx -> tx.ref(tx.root().agents().getFirst()));
      IO.println("through a ref: " + storage.read(tx -> kept.resolve(tx).orElseThrow().name()));
    }
    refused(storage::beginRead);
  }

  /** Numbers and strings lie in the collections themselves. */
  interface Numbers extends Structure {
    PList<Integer> ints();

    PList<Double> halves();

    Dict<Integer, String> codeNames();

    PSet<String> passwords();
  }

  private static void numbers(Path path) {
    IO.println("\n# Collections of values");
    try (Storage<Numbers> storage = Storage.open(path, Numbers.class);
        var tx = storage.beginWrite()) {
      Numbers root = tx.root();
      for (int i = 0; i < 10; i++) {
        root.ints().add(i);
        root.halves().add(i / 2.0);
      }
      root.codeNames().put(7, "Bond");
      root.passwords().add("abc\0def");
      IO.println("ints: " + root.ints());
      IO.println("halves: " + root.halves());
      IO.println("code names: " + root.codeNames());
      IO.println("a NUL does not end a string: " + root.passwords().pop().length() + " chars");
      tx.commit();
    }
  }

  private static void namedTypes(Path path) {
    IO.println("\n# Named types, built in code");
    Type string = Type.of("String");
    Type agent = Type.of("Agent");
    Schema schema =
        Schema.builder()
            .structure("Agent", new Field("name", string))
            .container("ListOfAgents", Type.of("PList", agent))
            .container("AgentsByName", Type.of("Dict", string, agent))
            .container("Aliases", Type.of("PSet", string))
            .container("Passwords", Type.of("PSet", string))
            .structure(
                "Service",
                new Field("agents", Type.of("ListOfAgents")),
                new Field("agentsByName", Type.of("AgentsByName")),
                new Field("aliases", Type.of("Aliases")),
                new Field("passwords", Type.of("Passwords")))
            .build("Service");
    try (Storage<DynamicStructure> storage = Storage.builder(path).open(schema);
        var tx = storage.beginWrite()) {
      IO.println(tx.root().fields());
      DynamicStructure q = tx.create("Agent");
      q.set("name", "Q");
      tx.root().set("agents", List.of(q));

      // Both are sets of strings, but a name makes a type of its own.
      Object aliases = tx.createContainer(Type.of("Aliases"));
      tx.root().set("aliases", aliases);
      refused(() -> tx.root().set("passwords", aliases));
      tx.commit();
    }
    // A store that was made one way opens the other way.
    try (Storage<Service> storage = Storage.open(path, Service.class)) {
      IO.println("as a Service: " + storage.read(tx -> tx.root().agents().getFirst().describe()));
    }
  }

  private static void wrongDefinitions() {
    IO.println("\n# Wrong definitions");
    Type string = Type.of("String");
    refused(() -> Schema.builder().container("Bad", Type.of("Dict", string, string, string)));
    refused(() -> Schema.builder().container("Bad", string).structure("Root").build("Root"));
  }

  private static void refused(Runnable mistake) {
    try {
      mistake.run();
    } catch (IllegalStateException | ClassCastException | SchemaException e) {
      IO.println("refused: " + e.getMessage());
      return;
    }
    throw new AssertionError("The store allowed a mistake");
  }
}
