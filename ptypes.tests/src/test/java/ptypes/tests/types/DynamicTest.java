package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static ptypes.tests.support.Sandbox.inspect;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.TypeToken;
import ptypes.collections.Dict;
import ptypes.tests.support.Sandbox;

/** Stores without classes, and stores that are made one way and opened the other. */
class DynamicTest {
  private static final Type AGENT = Type.of("Agent");

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  enum Rank {
    CADET,
    COMMANDER
  }

  record Point(int x, long y) {}

  interface Agent extends Structure {
    String name();

    void name(String name);

    long age();

    void age(long age);

    Rank rank();

    void rank(Rank rank);

    Point at();

    void at(Point at);
  }

  interface Mole extends Agent {}

  interface Root extends Structure {
    List<Agent> agents();

    void agents(List<Agent> agents);

    Dict<String, Agent> byName();
  }

  private static Schema.Builder agents() {
    return Schema.builder()
        .enumeration("Rank", "CADET", "COMMANDER")
        .record("Point", new Field("x", Type.of("int")), new Field("y", Type.of("long")))
        .structure(
            "Agent",
            new Field("name", Type.of("String")),
            new Field("age", Type.of("long")),
            new Field("rank", Type.of("Rank")),
            new Field("at", Type.of("Point")));
  }

  private static Schema withNamedContainers() {
    return agents()
        .container("ListOfAgents", Type.of("PList", AGENT))
        .container("AgentsByName", Type.of("Dict", Type.of("String"), AGENT))
        .structure(
            "Root",
            new Field("agents", Type.of("ListOfAgents")),
            new Field("byName", Type.of("AgentsByName")))
        .build("Root");
  }

  private static DynamicStructure firstAgent(DynamicStructure root) {
    return (DynamicStructure) ((List<?>) root.get("agents")).getFirst();
  }

  @Test
  void interfacesAndCodeGiveTheSameSchema() {
    Schema built =
        agents()
            .structure(
                "Root",
                new Field("agents", Type.of("PList", AGENT)),
                new Field("byName", Type.of("Dict", Type.of("String"), AGENT)))
            .build("Root");
    assertThat(sandbox.open(Root.class).schema()).isEqualTo(built);
    long commits = sandbox.open().stats().commits();
    assertThat(sandbox.open(built).stats().commits()).isEqualTo(commits);
  }

  @Test
  void aStoreMadeFromInterfacesIsReadAndWrittenByName() {
    sandbox
        .open(Root.class, Mole.class)
        .write(
            tx ->
                tx.root()
                    .agents()
                    .add(
                        tx.create(
                            Mole.class,
                            mole -> {
                              mole.rank(Rank.CADET);
                              mole.at(new Point(1, 2));
                            })));
    sandbox
        .open()
        .write(
            tx -> {
              DynamicStructure mole = firstAgent(tx.root());
              assertThat(mole.typeName()).isEqualTo("Mole");
              assertThat(mole.fields())
                  .map(field -> mole.get(field.name()))
                  .containsExactly(null, 0L, "CADET", Map.of("x", 1, "y", 2L));
              mole.set("age", 40);
              mole.set("rank", "COMMANDER");
              mole.set("at", Map.of("y", 4, "x", 3));
            });
    inspect(
        sandbox.open(Root.class),
        root -> {
          Agent mole = root.agents().getFirst();
          assertThat(List.of(mole.age(), mole.rank(), mole.at()))
              .isEqualTo(List.of(40L, Rank.COMMANDER, new Point(3, 4)));
        });
  }

  @Test
  void aStoreWithNamedContainersOpensWithInterfacesAndKeepsItsNames() {
    sandbox
        .open(withNamedContainers())
        .write(
            tx -> {
              DynamicStructure bond = tx.create("Agent");
              bond.set("name", "Bond");
              tx.root().set("byName", Map.of("Bond", bond));
            });
    sandbox
        .open(Root.class)
        .write(
            tx -> {
              tx.root().agents(tx.create(new TypeToken<List<Agent>>() {}));
              tx.root().agents().add(tx.root().byName().get("Bond"));
            });
    Storage<DynamicStructure> storage = sandbox.open();
    assertThat(storage.schema()).isEqualTo(withNamedContainers());
    inspect(
        storage, root -> assertThat(firstAgent(root).get("name", String.class)).isEqualTo("Bond"));
  }

  @Test
  void aNamedContainerMayHoldItself() {
    Type tree = Type.of("Tree");
    Schema schema =
        Schema.builder()
            .container("Tree", Type.of("PList", tree))
            .structure("Root", new Field("tree", tree))
            .build("Root");
    List<?> value = List.of(List.of(), List.of(List.of()));
    sandbox.open(schema).write(tx -> tx.root().set("tree", value));
    sandbox.compact();
    inspect(sandbox.open(), root -> assertThat(root.get("tree")).isEqualTo(value));
  }

  @Test
  void anIdSurvivesCompaction() {
    long id =
        sandbox
            .open(withNamedContainers())
            .writeAndGet(
                tx -> {
                  tx.create("Agent");
                  tx.root().set("agents", List.of(tx.create("Agent")));
                  return firstAgent(tx.root()).id();
                });
    sandbox.compact();
    sandbox
        .open()
        .write(
            tx -> {
              assertThat(firstAgent(tx.root()).id()).isEqualTo(id).isNotEqualTo(tx.root().id());
              assertThat(tx.create("Agent").id()).isGreaterThan(id);
            });
  }

  @Test
  void aTypedReadTakesAPrimitiveClassAndNamesTheFieldWhenItIsWrong() {
    sandbox
        .open(withNamedContainers())
        .write(
            tx -> {
              DynamicStructure agent = tx.create("Agent");
              assertThat(agent.get("age", long.class)).isZero();
              assertThatThrownBy(() -> agent.get("age", String.class))
                  .isInstanceOf(ClassCastException.class)
                  .hasMessage("Agent.age: expected java.lang.String, found java.lang.Long");
            });
  }

  static Stream<Arguments> wrongValues() {
    return Stream.of(
        arguments(
            "aeg",
            1,
            IllegalArgumentException.class,
            "Agent has no field aeg, only [name, age, rank, at]"),
        arguments("age", null, NullPointerException.class, "Agent.age: expected long, found null"),
        arguments(
            "age",
            1.5,
            ClassCastException.class,
            "Agent.age: expected long, found java.lang.Double"),
        arguments(
            "name",
            'c',
            ClassCastException.class,
            "Agent.name: expected String, found java.lang.Character"),
        arguments(
            "rank",
            "ADMIRAL",
            IllegalArgumentException.class,
            "Rank has no constant ADMIRAL, only [CADET, COMMANDER]"),
        arguments(
            "rank",
            Rank.CADET,
            ClassCastException.class,
            "Agent.rank: expected Rank, found a Java enum. Pass its name, \"CADET\""),
        arguments(
            "at",
            new Point(1, 2),
            ClassCastException.class,
            "Agent.at: expected Point, found a Java record. Pass a Map with the keys [x, y]"),
        arguments(
            "at",
            Map.of("z", 1),
            ClassCastException.class,
            "Agent.at: expected Point, found a map of [z] for [x, y]"),
        arguments(
            "at",
            Map.of("x", 1),
            NullPointerException.class,
            "Point.y: expected long, found null"));
  }

  @ParameterizedTest
  @MethodSource("wrongValues")
  void aWrongValueIsNamedAndChangesNothing(
      String field, Object value, Class<?> thrown, String message) {
    Map<String, Object> before =
        Map.of(
            "name",
            "a name in a block",
            "age",
            1L,
            "rank",
            "COMMANDER",
            "at",
            Map.of("x", 5, "y", 6L));
    sandbox
        .open(agents().build("Agent"))
        .write(
            tx -> {
              before.forEach(tx.root()::set);
              assertThatThrownBy(() -> tx.root().set(field, value))
                  .isInstanceOf(thrown)
                  .hasMessage(message);
              before.forEach((name, old) -> assertThat(tx.root().get(name)).isEqualTo(old));
            });
  }

  static Stream<Arguments> wrongTypes() {
    Type list = Type.of("PList", AGENT);
    return Stream.of(
        arguments(
            Type.of("PList"), "Root.field cannot be PList: PList takes 1 type parameter, found 0"),
        arguments(
            Type.of("PList", Type.of("PSet", AGENT, AGENT)),
            "Root.field cannot be PSet<Agent, Agent>"),
        arguments(Type.of("PList", Type.of("Dict")), "Dict takes 2 type parameters, found 0"),
        arguments(Type.of("String", AGENT), "String takes no parameters"),
        arguments(Type.of("PSet", list), "PSet<PList<Agent>> cannot be made"),
        arguments(list.orderedBy("age"), "cannot be ordered by a field"),
        arguments(list.orderedBy("height"), "Agent has no field height"));
  }

  @ParameterizedTest
  @MethodSource("wrongTypes")
  void wrongParametersFailBeforeThereIsAStore(Type type, String message) {
    assertThatThrownBy(() -> agents().structure("Root", new Field("field", type)).build("Root"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(message);
  }
}
