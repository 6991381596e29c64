package ptypes.tests.evolution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.DynamicStructure;
import ptypes.api.Migration;
import ptypes.api.Ref;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.collections.SortedList;
import ptypes.tests.support.Sandbox;

/** A migration leaves no object behind, and keeps shared what was shared. */
@SuppressWarnings("SameNameButDifferent") // Versions of one program share their names.
class MigrationReachTest {
  private static final Type LONGS = Type.of("PList", Type.of("Long"));

  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface Old {
    interface Team extends Structure {
      int wins();

      PList<Integer> scores();

      void scores(PList<Integer> scores);
    }

    interface Root extends Structure {
      PList<Team> teams();

      PList<Integer> all();

      PList<PList<Integer>> rounds();

      Dict<String, PList<Integer>> named();
    }
  }

  interface New {
    interface Team extends Structure {
      PList<Long> scores();
    }

    interface Root extends Structure {
      PList<Team> teams();

      PList<Long> all();

      PList<PList<Long>> rounds();

      Dict<String, PList<Long>> named();
    }
  }

  static Stream<Consumer<Migration>> stepsThatVisit() {
    return Stream.of(
        m -> m.convertField("Team", "wins", Type.of("long"), wins -> (Integer) wins * 100L),
        m -> m.forEach("Team", team -> team.set("wins", 1)));
  }

  @ParameterizedTest
  @MethodSource("stepsThatVisit")
  void aRefNeverLeadsToAnObjectThatWasPassedOver(Consumer<Migration> step) {
    share();
    Storage<DynamicStructure> writer = sandbox.open();
    try (Storage<DynamicStructure> reader = Storage.builder(sandbox.path()).readOnly().open()) {
      Ref<DynamicStructure> kept = refToTeam(writer, 0);
      Ref<DynamicStructure> cut = refToTeam(writer, 1);
      Ref<DynamicStructure> cutInTheMigration = refToTeam(writer, 2);
      Ref<DynamicStructure> cutForTheReader = refToTeam(reader, 1);
      writer.write(tx -> teams(tx.root()).remove(1));
      assertThat(wins(writer, cut)).contains(0);

      writer.migrate(
          m -> {
            teams(m.root()).remove(1);
            step.accept(m);
          });

      assertThat(wins(writer, kept)).isPresent();
      assertThat(wins(writer, cut)).isEmpty();
      assertThat(wins(writer, cutInTheMigration)).isEmpty();
      assertThat(wins(reader, cutForTheReader)).isEmpty();
    }
  }

  private static List<?> teams(DynamicStructure root) {
    return (List<?>) root.get("teams");
  }

  private static Ref<DynamicStructure> refToTeam(Storage<DynamicStructure> storage, int index) {
    return storage.read(tx -> tx.ref((DynamicStructure) teams(tx.root()).get(index)));
  }

  private static Optional<Object> wins(Storage<?> storage, Ref<DynamicStructure> ref) {
    return storage.read(tx -> ref.resolve(tx).map(team -> team.get("wins")));
  }

  /** Two of three teams, a field of the root and two inner lists all hold one list. */
  private void share() {
    sandbox
        .open(Old.Root.class)
        .write(
            tx -> {
              Old.Root root = tx.root();
              root.all().add(1);
              root.teams().add(tx.create(Old.Team.class, team -> team.scores(root.all())));
              root.teams().add(tx.create(Old.Team.class, team -> team.scores(root.all())));
              root.teams().add(tx.create(Old.Team.class, team -> team.scores().add(1)));
              root.rounds().add(root.all());
              root.named().put("a", root.all());
              root.named().getOrCreate("b").add(1);
            });
  }

  private static List<Long> times(long factor, Object numbers) {
    return ((List<?>) numbers).stream().map(number -> (Integer) number * factor).toList();
  }

  private Storage<New.Root> convert(long factorForAll) {
    return sandbox.openWith(
        builder ->
            builder
                .migration(
                    "longs",
                    m -> {
                      m.convertField("Team", "scores", LONGS, old -> times(1, old));
                      m.convertField("Root", "all", LONGS, old -> times(factorForAll, old));
                      m.convertField(
                          "Root",
                          "rounds",
                          Type.of("PList", LONGS),
                          old -> List.of(times(1, ((List<?>) old).getFirst())));
                      m.convertField(
                          "Root",
                          "named",
                          Type.of("Dict", Type.of("String"), LONGS),
                          old ->
                              Map.of(
                                  "a", times(1, ((Map<?, ?>) old).get("a")),
                                  "b", times(1, ((Map<?, ?>) old).get("b"))));
                    })
                .open(New.Root.class));
  }

  @Test
  void aSharedListStaysSharedAcrossObjectsFieldsAndElements() {
    share();
    convert(1)
        .write(
            tx -> {
              New.Root root = tx.root();
              root.all().add(2L);
              assertThat(root.teams())
                  .map(team -> team.scores().toString())
                  .containsExactly("[1, 2]", "[1, 2]", "[1]");
              assertThat(root.rounds()).hasToString("[[1, 2]]");
              assertThat(root.named().get("a")).containsExactly(1L, 2L);
              assertThat(root.named().get("b")).containsExactly(1L);
            });
  }

  @Test
  void conversionsThatDisagreeEachKeepTheirResult() {
    share();
    Sandbox.inspect(
        convert(100),
        root -> {
          assertThat(root.all()).containsExactly(100L);
          assertThat(root.teams().getFirst().scores()).containsExactly(1L);
        });
  }

  @Test
  void aConversionThatReordersStoredListsKeepsEachOfThem() {
    Storage<Old.Root> storage = sandbox.open(Old.Root.class);
    storage.write(
        tx -> {
          Old.Root root = tx.root();
          root.rounds().addAll(List.of(root.all(), root.all(), root.named().getOrCreate("a")));
          root.named().clear();
        });
    Type rounds = Type.of("PList", Type.of("PList", Type.of("Integer")));
    storage.migrate(
        m -> m.convertField("Root", "rounds", rounds, old -> ((List<?>) old).reversed()));
    storage.write(
        tx -> {
          tx.root().all().add(1);
          assertThat(tx.root().rounds()).hasToString("[[], [1], [1]]");
        });
  }

  interface Ranking extends Structure {
    SortedList<Integer> best();

    SortedList<Integer> shown();

    void shown(SortedList<Integer> shown);
  }

  @Test
  void aSortedListThatTwoFieldsShareStaysShared() {
    Storage<Ranking> storage = sandbox.open(Ranking.class);
    storage.write(
        tx -> {
          tx.root().best().add(1);
          tx.root().shown(tx.root().best());
        });
    Type sorted = Type.of("SortedList", Type.of("Integer"));
    storage.migrate(
        m -> {
          for (String field : List.of("best", "shown")) {
            m.convertField(
                "Ranking",
                field,
                sorted,
                old -> ((Collection<?>) old).stream().map(n -> (Integer) n * 10).toList());
          }
        });
    storage.write(
        tx -> {
          tx.root().best().add(20);
          assertThat(tx.root().shown()).containsExactly(10, 20);
        });
  }

  @Test
  void aSharedListIsConvertedOnce() {
    share();
    AtomicInteger calls = new AtomicInteger();
    sandbox
        .open()
        .migrate(
            m ->
                m.convertField(
                    "Team", "scores", LONGS, old -> times(calls.incrementAndGet(), old)));
    assertThat(calls).hasValue(2);
  }
}
