package ptypes.tests.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.tests.support.Sandbox;

/** What opening with changed interfaces takes in by itself. */
@SuppressWarnings("SameNameButDifferent") // Versions of one program share their names.
class CompatibleChangesTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface V1 {
    enum Rank {
      CADET,
      MAJOR
    }

    record Point(int x, String label) {}

    interface Agent extends Structure {
      String name();

      void name(String name);

      int age();

      void age(int age);

      Rank rank();

      void rank(Rank rank);

      Point at();

      void at(Point at);
    }

    interface Root extends Structure {
      PList<Agent> agents();

      Dict<Agent, Rank> ranks();

      PSet<Rank> vacant();

      PSet<Point> places();
    }
  }

  /** Adds fields, a type and a constant, and reorders all that has an order. */
  interface V2 {
    enum Rank {
      ADMIRAL,
      MAJOR,
      CADET
    }

    record Point(String label, int x) {}

    interface Gadget extends Structure {}

    interface Agent extends Structure {
      Point at();

      Rank rank();

      void rank(Rank rank);

      long kills();

      void kills(long kills);

      PList<String> aliases();

      Gadget gadget();

      void gadget(Gadget gadget);

      int age();

      void age(int age);

      String name();
    }

    interface Root extends Structure {
      PSet<Point> places();

      PSet<Rank> vacant();

      Dict<Agent, Rank> ranks();

      PList<Agent> agents();
    }
  }

  /** Widens, boxes, and moves a field up into a new supertype. */
  interface V3 {
    interface Person extends Structure {
      long age();

      void age(long age);
    }

    interface Agent extends Person {
      Long kills();
    }

    interface Root extends Structure {
      PList<Agent> agents();
    }
  }

  private void createV1(int agents) {
    sandbox
        .open(V1.Root.class)
        .write(
            tx -> {
              for (int i = 0; i < agents; i++) {
                V1.Agent agent = tx.create(V1.Agent.class);
                agent.name("James Bond");
                agent.age(-37);
                agent.rank(V1.Rank.CADET);
                agent.at(new V1.Point(7, "London"));
                tx.root().agents().add(agent);
              }
              tx.root().ranks().put(tx.root().agents().getFirst(), V1.Rank.MAJOR);
              tx.root().vacant().add(V1.Rank.CADET);
              tx.root().places().add(new V1.Point(7, "London"));
            });
  }

  @Test
  void oldObjectsKeepTheirValuesAndReadDefaultsForNewFields() {
    createV1(1);
    inspect(
        sandbox.open(V2.Root.class),
        root -> {
          V2.Agent bond = root.agents().getFirst();
          assertThat(
                  Arrays.asList(
                      bond.name(),
                      bond.age(),
                      bond.rank(),
                      bond.at(),
                      bond.kills(),
                      bond.aliases(),
                      bond.gadget()))
              .isEqualTo(
                  Arrays.asList(
                      "James Bond",
                      -37,
                      V2.Rank.CADET,
                      new V2.Point("London", 7),
                      0L,
                      List.of(),
                      null));
          assertThat(root.vacant().contains(V2.Rank.CADET)).isTrue();
          assertThat(root.vacant().contains(V2.Rank.ADMIRAL)).isFalse();
          assertThat(root.places().contains(bond.at())).isTrue();
        });
  }

  @Test
  void addingAFieldRewritesNoObject() {
    createV1(50_000);
    byte[] before = sandbox.bytes();
    sandbox.open(V2.Root.class);
    byte[] after = sandbox.bytes();
    byte[] padded = Arrays.copyOf(before, after.length);
    long changedPages =
        IntStream.range(0, after.length / 4096)
            .filter(
                page ->
                    !Arrays.equals(
                        padded,
                        page * 4096,
                        (page + 1) * 4096,
                        after,
                        page * 4096,
                        (page + 1) * 4096))
            .count();
    assertThat(before.length / 4096).isGreaterThan(500);
    assertThat(changedPages).isBetween(1L, 20L);
  }

  @Test
  void anObjectThatOutgrowsItsPlaceIsStillTheSameToEveryHandle() {
    createV1(1);
    sandbox
        .open(V2.Root.class)
        .write(
            tx -> {
              V2.Agent early = tx.root().agents().getFirst();
              V2.Agent other = tx.root().agents().getFirst();
              other.aliases().add("007");
              early.age(38);
              other.kills(3);
              V2.Agent late = tx.root().agents().getFirst();
              assertThat(List.of(early, other, late))
                  .containsOnly(early)
                  .allSatisfy(
                      bond ->
                          assertThat(List.of(bond.name(), bond.age(), bond.kills(), bond.aliases()))
                              .isEqualTo(List.of("James Bond", 38, 3L, List.of("007"))));
              assertThat(tx.root().ranks().get(late)).isEqualTo(V2.Rank.MAJOR);
            });
  }

  @Test
  void anOlderProgramOpensANewerFileAndLosesNothing() {
    createV1(1);
    sandbox
        .open(V2.Root.class)
        .write(
            tx -> {
              tx.root().agents().getFirst().aliases().add("007");
              tx.root().agents().getFirst().gadget(tx.create(V2.Gadget.class));
            });
    Storage<V1.Root> old = sandbox.open(V1.Root.class);
    old.write(
        tx -> {
          tx.root().agents().getFirst().age(38);
          tx.root().agents().add(tx.create(V1.Agent.class));
        });
    old.collectGarbage();
    sandbox.compact();
    inspect(
        sandbox.open(V2.Root.class),
        root -> {
          assertThat(root.agents())
              .map(V2.Agent::aliases)
              .isEqualTo(List.of(List.of("007"), List.of()));
          assertThat(root.agents().getFirst().gadget()).isNotNull();
          assertThat(root.agents().getFirst().age()).isEqualTo(38);
        });
  }

  @Test
  void anOlderProgramIsToldOfAConstantThatItLacksOnlyWhenItReadsIt() {
    createV1(1);
    sandbox.open(V2.Root.class).write(tx -> tx.root().agents().getFirst().rank(V2.Rank.ADMIRAL));
    inspect(
        sandbox.open(V1.Root.class),
        root -> {
          assertThat(root.agents().getFirst().age()).isEqualTo(-37);
          assertThatThrownBy(root.agents().getFirst()::rank)
              .isInstanceOf(SchemaException.class)
              .hasMessageContaining("Rank.ADMIRAL");
        });
  }

  @Test
  void aNumberIsWidenedEvenAsItMovesToASupertype() {
    createV1(2);
    sandbox.open(V3.Root.class).write(tx -> tx.root().agents().getLast().age(1L << 40));
    inspect(
        sandbox.open(V3.Root.class),
        root -> assertThat(root.agents()).map(V3.Person::age).containsExactly(-37L, 1L << 40));
  }

  @Test
  void aFieldThatWasAddedAsAPrimitiveStaysZeroWhenItIsBoxed() {
    createV1(2);
    sandbox.open(V2.Root.class);
    sandbox
        .open(V3.Root.class)
        .write(
            tx -> {
              tx.root().agents().getLast().age(1);
              tx.root().agents().add(tx.create(V3.Agent.class));
              assertThat(tx.root().agents()).map(V3.Agent::kills).containsExactly(0L, 0L, null);
            });
    sandbox.compact();
    inspect(
        sandbox.open(V3.Root.class),
        root -> assertThat(root.agents()).map(V3.Agent::kills).containsExactly(0L, 0L, null));
  }

  @Test
  void aReadOnlyProgramSeesItsAdditionsWithoutWritingThem() {
    createV1(1);
    byte[] before = sandbox.bytes();
    inspect(
        sandbox.openWith(builder -> builder.readOnly().open(V2.Root.class)),
        root -> assertThat(root.agents().getFirst().aliases()).isEmpty());
    inspect(
        sandbox.openWith(builder -> builder.readOnly().open(V3.Root.class)),
        root -> assertThat(root.agents().getFirst().age()).isEqualTo(-37));
    assertThat(sandbox.bytes()).isEqualTo(before);
  }

  interface Broken {
    enum Agent {
      BOND
    }

    record Point(int x, String label, int z) {}

    interface Root extends Structure {
      PList<Agent> agents();

      PList<String> vacant();

      PSet<Point> places();

      int harmless();
    }
  }

  @Test
  void anyOtherChangeIsRefusedWithEveryDifferenceAndTheFileUnchanged() {
    createV1(1);
    byte[] before = sandbox.bytes();
    assertThatThrownBy(() -> sandbox.open(Broken.Root.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContainingAll(
            "test.ptypes",
            "Root.vacant is PSet<Rank> in the file and PList<String> in the program",
            "Agent is a structure in the file and an enum in the program",
            "the record Point is [x: int, label: String] in the file",
            "migration(");
    assertThat(sandbox.bytes()).isEqualTo(before);
  }
}
