package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static ptypes.tests.support.Sandbox.inspect;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.ReadTransaction;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.tests.support.Sandbox;

/** What the Python ptypes shows in its introduction, in the same order. */
class GettingStartedTest {
  private static final Type STRING = Type.of("String");

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  @StoredName("Root")
  interface Empty extends Structure {}

  interface Agent extends Structure {
    String name();

    void name(String name);

    int age();

    void age(int age);

    double weight();

    void weight(double weight);
  }

  interface Agency extends Structure {
    PList<Agent> agents();

    Dict<String, Agent> byName();
  }

  interface Numbers extends Structure {
    PList<Integer> ints();

    PList<Double> floats();

    Dict<Integer, String> names();
  }

  @Test
  void anEmptyRootMakesAStoreWithNoSizesGiven() {
    Storage<Empty> storage = sandbox.open(Empty.class);
    inspect(storage, root -> assertThat(root.toString()).matches("Root#\\d+\\{}"));
    assertThat(storage.schema().definitions()).extracting(Definition::name).containsExactly("Root");
    assertThat(sandbox.bytes().length).isPositive().isLessThanOrEqualTo(64 << 10);
  }

  @Test
  void theSchemaStaysInTheFileAndABetterOneIsTakenIn() {
    sandbox.open(Empty.class);
    assertThat(sandbox.open().schema().fields("Root")).isEmpty();
    sandbox.open(Schema.builder().structure("Root", new Field("name", STRING)).build("Root"));
    assertThat(sandbox.open().schema().fields("Root")).containsExactly(new Field("name", STRING));
  }

  @Test
  void fieldsStartAtTheirDefaults() {
    inspect(
        sandbox.open(Agent.class),
        root -> {
          assertThat(root.name()).isNull();
          assertThat(root.age()).isZero();
          assertThat(root.weight()).isZero();
        });
  }

  @Test
  void numbersAreStoredByValueAndChangedInPlace() {
    Storage<Agent> storage = sandbox.open(Agent.class);
    storage.write(
        tx -> {
          tx.root().age(27);
          tx.root().weight(73.1415926);
        });
    long used = storage.stats().usedBytes();
    storage.write(
        tx -> {
          tx.root().age(tx.root().age() + 1);
          tx.root().weight(tx.root().weight() + 31.45);
        });
    inspect(
        storage,
        root -> {
          assertThat(root.age()).isEqualTo(28);
          assertThat(root.weight()).isEqualTo(73.1415926 + 31.45);
        });
    assertThat(storage.stats().usedBytes()).isEqualTo(used);
  }

  @Test
  void aValueCannotBeCreatedOnItsOwn() {
    assertThatThrownBy(() -> sandbox.open(Agent.class).write(tx -> tx.create("int")))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("no structure named int");
  }

  @Test
  void internedStringsAreStoredOnceAndCanBeListed() {
    String name = "James Bond ".repeat(100);
    Storage<Agency> storage = sandbox.open(Agency.class);
    storage.write(
        tx -> {
          for (int i = 0; i < 100; i++) {
            tx.root().agents().add(tx.create(Agent.class, agent -> agent.name(tx.intern(name))));
          }
        });
    assertThat(storage.stats().usedBytes()).isLessThan(10L * name.length());
    try (ReadTransaction<Agency> tx = storage.beginRead()) {
      assertThat(tx.internedStrings()).containsExactly(name);
      assertThat(tx.root().agents()).extracting(Agent::name).containsOnly(name);
    }
  }

  @Test
  void aStoreOpensAgainWithoutItsTypes() {
    sandbox.open(Agent.class).write(tx -> tx.root().name("James Bond"));
    sandbox.close();
    try (Storage<DynamicStructure> storage = Storage.open(sandbox.path())) {
      inspect(
          storage,
          root -> {
            assertThat(root.typeName()).isEqualTo("Agent");
            assertThat(root.get("name")).isEqualTo("James Bond");
          });
    }
  }

  @Test
  void aListAndADictShareTheirAgents() {
    Storage<Agency> storage = sandbox.open(Agency.class);
    storage.write(
        tx -> {
          for (var recruit :
              List.of(
                  entry("Felix Leiter", 31),
                  entry("Miss Moneypenny", 23),
                  entry("Bill Tanner", 57))) {
            Agent agent =
                tx.create(
                    Agent.class,
                    a -> {
                      a.name(tx.intern(recruit.getKey()));
                      a.age(recruit.getValue());
                    });
            tx.root().agents().add(agent);
            tx.root().byName().put(agent.name(), agent);
          }
        });
    storage.write(tx -> tx.root().byName().get("Miss Moneypenny").weight(57.3));
    inspect(
        storage,
        root -> {
          assertThat(root.agents())
              .extracting(Agent::name)
              .containsExactly("Felix Leiter", "Miss Moneypenny", "Bill Tanner");
          assertThat(root.agents()).extracting(Agent::weight).containsExactly(0.0, 57.3, 0.0);
          assertThat(root.byName().keySet())
              .containsExactlyInAnyOrder("Felix Leiter", "Miss Moneypenny", "Bill Tanner");
          assertThat(root.byName().values()).containsExactlyInAnyOrderElementsOf(root.agents());
          assertThat(root.byName())
              .allSatisfy((key, agent) -> assertThat(agent.name()).isEqualTo(key));
        });
  }

  @Test
  void closingIsNeverRefusedAndEndsEveryObject() {
    Storage<Agent> storage = sandbox.open(Agent.class);
    Agent root = storage.beginRead().root();
    storage.close();
    storage.close();
    assertThatIllegalStateException().isThrownBy(root::name).withMessageContaining("closed");
    assertThatIllegalStateException()
        .isThrownBy(storage::beginRead)
        .withMessageContaining("closed");
  }

  @Test
  void collectionsHoldNumbersByValue() {
    List<Integer> ints = IntStream.range(0, 10).boxed().toList();
    List<Double> floats = new Random(13).doubles(10).boxed().toList();
    sandbox
        .open(Numbers.class)
        .write(
            tx -> {
              tx.root().ints().addAll(ints);
              tx.root().floats().addAll(floats);
              tx.root().names().put(7, "Bond");
            });
    inspect(
        sandbox.open(Numbers.class),
        root -> {
          assertThat(root.ints()).isEqualTo(ints);
          assertThat(root.floats()).isEqualTo(floats);
          assertThat(root.names()).isEqualTo(Map.of(7, "Bond"));
        });
  }

  @Test
  void wrongTypeParametersFailAtDefinition() {
    assertThatThrownBy(
            () -> Schema.builder().container("BadType", Type.of("Dict", STRING, STRING, STRING)))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll("BadType", "takes 2 type parameters, found 3");
    assertThatNullPointerException()
        .isThrownBy(() -> Type.of("Dict", null, null))
        .withMessage("a type parameter cannot be null");
  }

  @Test
  void namedTypesAreNotInterchangeable() {
    Schema schema =
        Schema.builder()
            .container("ASet", Type.of("PSet", STRING))
            .container("AnotherSet", Type.of("PSet", STRING))
            .structure(
                "Root",
                new Field("one", Type.of("ASet")),
                new Field("other", Type.of("AnotherSet")))
            .build("Root");
    sandbox
        .open(schema)
        .write(
            tx -> {
              tx.root().set("one", tx.createContainer(Type.of("ASet")));
              tx.root().set("other", Set.of("abc\0def"));
              assertThatThrownBy(() -> tx.root().set("other", tx.root().get("one")))
                  .isInstanceOf(ClassCastException.class)
                  .hasMessage("Root.other: expected AnotherSet, found ASet");
            });
    inspect(sandbox.open(), root -> assertThat(root.get("other")).isEqualTo(Set.of("abc\0def")));
  }

  @Test
  void nonsenseCannotBeDefinedAndLeavesNoFile() {
    Schema schema =
        Schema.builder().container("Foo", Type.of("foo")).structure("Root").build("Root");
    assertThatThrownBy(() -> sandbox.open(schema))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("The type foo is missing");
    assertThat(sandbox.path()).doesNotExist();
  }
}
