package ptypes.tests.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Definition;
import ptypes.api.RenamedFrom;
import ptypes.api.SchemaException;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.tests.support.Sandbox;

class RenamesTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  enum Rank {
    CADET,
    MAJOR
  }

  record Point(int x) {}

  interface Mole extends Agent {}

  interface Agent extends Structure {
    String first();

    void first(String first);

    String second();

    void second(String second);

    Rank rank();

    void rank(Rank rank);

    Dict<Point, Agent> contacts();
  }

  private void create() {
    sandbox
        .open(Agent.class, Mole.class)
        .write(
            tx -> {
              tx.root().first("1");
              tx.root().second("2");
              tx.root().rank(Rank.CADET);
              tx.root()
                  .contacts()
                  .put(new Point(7), tx.create(Mole.class, mole -> mole.first("mole")));
            });
  }

  @RenamedFrom("Rank")
  enum Grade {
    @RenamedFrom("CADET")
    TRAINEE,
    MAJOR
  }

  @RenamedFrom("Point")
  record Place(@RenamedFrom("x") int east) {}

  @RenamedFrom("Mole")
  interface Sleeper extends Spy {}

  @RenamedFrom({"Operative", "Agent"})
  interface Spy extends Structure {
    @RenamedFrom({"given", "first"})
    String name();

    Grade rank();

    Dict<Place, Spy> contacts();
  }

  @Test
  void typesFieldsComponentsAndConstantsKeepTheirData() {
    create();
    for (int opening = 0; opening < 2; opening++) {
      inspect(
          sandbox.open(Spy.class, Sleeper.class),
          root -> {
            assertThat(root.name()).isEqualTo("1");
            assertThat(root.rank()).isEqualTo(Grade.TRAINEE);
            assertThat(root.contacts().get(new Place(7)))
                .isInstanceOf(Sleeper.class)
                .extracting(Spy::name)
                .isEqualTo("mole");
          });
    }
    assertThat(sandbox.open().schema().definitions())
        .map(Definition::name)
        .containsExactlyInAnyOrder("Spy", "Sleeper", "Grade", "Place");
  }

  @StoredName("Agent")
  interface Relabelled extends Structure {
    @StoredName("first")
    String anything();
  }

  @Test
  void aStoredNameFreesTheCodeAndLeavesTheFileAlone() {
    create();
    byte[] before = sandbox.bytes();
    inspect(sandbox.open(Relabelled.class), root -> assertThat(root.anything()).isEqualTo("1"));
    assertThat(sandbox.bytes()).isEqualTo(before);
  }

  @StoredName("Agent")
  interface Shifted extends Structure {
    String first();

    @RenamedFrom("first")
    String second();

    @RenamedFrom("second")
    String third();
  }

  @Test
  void renamesTakeEffectAtOnceSoANameCanPassToAnotherField() {
    create();
    for (int opening = 0; opening < 2; opening++) {
      inspect(
          sandbox.open(Shifted.class),
          root ->
              assertThat(Arrays.asList(root.first(), root.second(), root.third()))
                  .containsExactly(null, "1", "2"));
    }
  }

  interface Person extends Structure {
    String name();

    @RenamedFrom("first")
    void name(String name);
  }

  @StoredName("Agent")
  interface PulledUp extends Person {}

  @Test
  void aRenameCountsOnASetterAndInANewSupertype() {
    create();
    inspect(sandbox.open(PulledUp.class), root -> assertThat(root.name()).isEqualTo("1"));
  }

  @StoredName("Agent")
  interface Forgetful extends Structure {
    String name();
  }

  @StoredName("Agent")
  interface Renamed extends Structure {
    @RenamedFrom("first")
    String name();
  }

  @Test
  void aRenameThatComesTooLateIsRefusedAndAMigrationMendsIt() {
    create();
    inspect(sandbox.open(Forgetful.class), root -> assertThat(root.name()).isNull());
    assertThatThrownBy(() -> sandbox.open(Renamed.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("Agent.first cannot be renamed to name, since the file has both");
    inspect(
        sandbox.openWith(
            builder ->
                builder
                    .migration("mend", migration -> migration.dropField("Agent", "name"))
                    .open(Renamed.class)),
        root -> assertThat(root.name()).isEqualTo("1"));
  }

  @StoredName("Agent")
  interface Swapped extends Structure {
    @RenamedFrom("second")
    String first();

    @RenamedFrom("first")
    String second();
  }

  @Test
  void aSwapIsRefusedRatherThanIgnored() {
    create();
    assertThatThrownBy(() -> sandbox.open(Swapped.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("the file has both");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aProgramFromBeforeARenameIsRefused(boolean fileHadTheOldName) {
    if (fileHadTheOldName) {
      create();
    }
    sandbox.open(Renamed.class);
    assertThatThrownBy(() -> sandbox.open(Agent.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("Agent.first has been renamed to name");
  }

  @RenamedFrom("Mole")
  interface Defector extends Agent {}

  @Test
  void soIsOneFromBeforeTheRenameOfASubtype() {
    create();
    sandbox.open(Agent.class, Defector.class);
    assertThatThrownBy(() -> sandbox.open(Agent.class, Mole.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("Mole has been renamed to Defector");
  }
}
