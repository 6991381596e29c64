package ptypes.tests.evolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Definition;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Migration;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.collections.PList;
import ptypes.collections.PSet;
import ptypes.tests.support.Sandbox;

@SuppressWarnings("SameNameButDifferent") // Versions of one program share their names.
class MigrationTest {
  private static final Type INT = Type.of("int");

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface Old {
    record Point(int x) {}

    interface Agent extends Structure {
      String age();

      void age(String age);

      String notes();

      void notes(String notes);

      Point at();

      void at(Point at);
    }

    interface Mole extends Agent {}

    interface Root extends Structure {
      PList<Agent> agents();

      PSet<Integer> codes();
    }
  }

  interface New {
    record Point(int x, int y) {}

    interface Agent extends Structure {
      int age();

      Point at();
    }

    interface Root extends Structure {
      PList<Agent> agents();

      PList<Long> codes();
    }
  }

  private Storage<Old.Root> create(String... ages) {
    Storage<Old.Root> storage = sandbox.open(Old.Root.class, Old.Mole.class);
    storage.write(
        tx -> {
          for (String age : ages) {
            Old.Agent agent =
                tx.root().agents().isEmpty()
                    ? tx.create(Old.Mole.class)
                    : tx.create(Old.Agent.class);
            agent.age(age);
            agent.notes("n".repeat(5000));
            agent.at(new Old.Point(7));
            tx.root().agents().add(agent);
          }
          tx.root().codes().add(7);
        });
    return storage;
  }

  private static void parseAges(Migration migration) {
    migration.convertField("Agent", "age", INT, age -> Integer.valueOf((String) age));
  }

  private static void reshape(Migration migration) {
    migration.convertField(
        "Root", "codes", Type.of("PList", Type.of("long")), codes -> List.copyOf((Set<?>) codes));
    migration.renameType("Point", "OldPoint");
    migration.define(
        new Definition.OfRecord("Point", List.of(new Field("x", INT), new Field("y", INT))));
    migration.convertField(
        "Agent", "at", Type.of("Point"), old -> Map.of("x", ((Map<?, ?>) old).get("x"), "y", -1));
    migration.dropType("OldPoint");
  }

  private Storage<New.Root> openNew() {
    return sandbox.openWith(
        builder ->
            builder
                .migration("ages", MigrationTest::parseAges)
                .migration("shapes", MigrationTest::reshape)
                .open(New.Root.class));
  }

  @Test
  void convertsFieldsCollectionsAndRecordsOnce() {
    create("37", "23");
    for (int opening = 0; opening < 2; opening++) {
      inspect(
          openNew(),
          root -> {
            assertThat(root.agents()).map(New.Agent::age).containsExactly(37, 23);
            assertThat(root.agents()).map(New.Agent::at).containsOnly(new New.Point(7, -1));
            assertThat(root.codes()).containsExactly(7L);
          });
      sandbox.compact();
    }
  }

  @Test
  void aNewStoreRecordsMigrationsWithoutRunningThem() {
    Schema schema = openNew().schema();
    assertThat(openNew().schema()).isEqualTo(schema);
  }

  @Test
  void aFailureUndoesEveryMigrationOfThatOpening() {
    create("37", "unknown", "23");
    byte[] before = sandbox.bytes();
    assertThatThrownBy(
            () ->
                sandbox.openWith(
                    builder ->
                        builder
                            .migration("shapes", MigrationTest::reshape)
                            .migration("ages", MigrationTest::parseAges)
                            .open(New.Root.class)))
        .isInstanceOf(NumberFormatException.class);
    assertThat(sandbox.bytes()).isEqualTo(before);
  }

  @Test
  void aMigrationThatDoesNotGoFarEnoughIsUndone() {
    create("37");
    byte[] before = sandbox.bytes();
    assertThatThrownBy(
            () ->
                sandbox.openWith(
                    builder ->
                        builder.migration("ages", MigrationTest::parseAges).open(New.Root.class)))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("Root.codes");
    assertThat(sandbox.bytes()).isEqualTo(before);
  }

  @Test
  void aHalfDoneConversionCannotBeCommittedByCatchingItsFailure() {
    Schema before = create("37", "unknown", "23").schema();
    Storage<DynamicStructure> storage = sandbox.open();
    assertThatIllegalStateException()
        .isThrownBy(
            () ->
                storage.migrate(
                    migration ->
                        assertThatThrownBy(() -> parseAges(migration))
                            .isInstanceOf(NumberFormatException.class)));
    assertThat(storage.schema()).isEqualTo(before);
  }

  @Test
  void aReadOnlyProgramNamesTheMigrationsThatAreDue() {
    create("37");
    assertThatThrownBy(
            () ->
                sandbox.openWith(
                    builder ->
                        builder.readOnly().migration("ages", MigrationTest::parseAges).open()))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("[ages]");
  }

  @Test
  void aDroppedFieldGivesItsSpaceBackAndReturnsEmpty() {
    create("37", "23");
    Storage<DynamicStructure> storage = sandbox.open();
    storage.migrate(migration -> migration.dropField("Agent", "notes"));
    assertThat(storage.collectGarbage()).isGreaterThanOrEqualTo(10_000);
    inspect(
        sandbox.open(Old.Root.class),
        root -> assertThat(root.agents()).map(Old.Agent::notes).containsExactly(null, null));
  }

  @Test
  void aReaderKeepsTheSchemaThatItBeganWith() {
    create("37");
    Storage<DynamicStructure> storage = sandbox.open();
    Function<DynamicStructure, Object> age =
        root -> ((DynamicStructure) ((List<?>) root.get("agents")).getFirst()).get("age");
    inspect(
        storage,
        before -> {
          storage.migrate(MigrationTest::parseAges);
          inspect(storage, after -> assertThat(age.apply(after)).isEqualTo(37));
          assertThat(age.apply(before)).isEqualTo("37");
        });
  }

  @Test
  void anOpenStorageRefusesAMigrationAwayFromItsOwnTypes() {
    Storage<Old.Root> storage = create("37");
    assertThatThrownBy(() -> storage.migrate(MigrationTest::parseAges))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("Agent.age is int in the file");
    inspect(storage, root -> assertThat(root.agents().getFirst().age()).isEqualTo("37"));
  }

  @Test
  void aChangeOfTheSchemaEndsEarlierObjectsAndCannotHappenInAVisit() {
    create("37")
        .migrate(
            migration -> {
              DynamicStructure root = migration.root();
              migration.addField("Root", new Field("count", INT));
              assertThatIllegalStateException()
                  .isThrownBy(() -> root.get("codes"))
                  .withMessageContaining("has changed its schema");
              assertThatIllegalStateException()
                  .isThrownBy(
                      () -> migration.forEach("Agent", _ -> migration.dropField("Agent", "age")))
                  .withMessageContaining("inside forEach");
            });
  }

  @Test
  void aChangeThatCannotBeMadeSaysWhyAndLeavesTheMigrationUsable() {
    Storage<Old.Root> storage = create("37");
    Schema before = storage.schema();
    storage.migrate(
        migration ->
            Map.<String, ThrowingCallable>of(
                    "no type named Nobody", () -> migration.dropField("Nobody", "age"),
                    "no member named height",
                        () -> migration.renameField("Agent", "height", "size"),
                    "Agent.notes exists", () -> migration.renameField("Agent", "age", "notes"),
                    "Mole.age: it exists", () -> migration.addField("Mole", new Field("age", INT)),
                    "Strng is missing",
                        () -> migration.addField("Agent", new Field("alias", Type.of("Strng"))),
                    "the name PSet is taken", () -> migration.renameType("Agent", "PSet"),
                    "the name Mole is taken",
                        () -> migration.define(new Definition.OfEnum("Mole", List.of())),
                    "Agent mentions it", () -> migration.dropType("Point"),
                    "the root reaches Mole#", () -> migration.dropType("Mole"),
                    "Point is not a structure", () -> migration.dropField("Point", "x"))
                .forEach(
                    (reason, change) ->
                        assertThatThrownBy(change)
                            .isInstanceOf(SchemaException.class)
                            .hasMessageContaining(reason)));
    assertThat(storage.schema()).isEqualTo(before);
  }

  @Test
  void theNameOfAContainerThatIsNoLongerUsedCanBeTaken() {
    create("37");
    sandbox
        .open()
        .migrate(
            migration -> {
              migration.dropField("Root", "codes");
              migration.renameType("Mole", "PSet");
            });
    assertThat(sandbox.open().schema().definition("PSet")).isPresent();
  }
}
