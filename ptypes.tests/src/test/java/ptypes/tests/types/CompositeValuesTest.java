package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.CorruptStorageException;
import ptypes.api.Field;
import ptypes.api.Indexed;
import ptypes.api.RenamedFrom;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.api.binding.Transaction;
import ptypes.api.heap.Space;
import ptypes.api.spi.Memory;
import ptypes.collections.PList;
import ptypes.collections.Table;
import ptypes.tests.support.Formats;
import ptypes.tests.support.Sandbox;

/** Records with collections in them, and sealed interfaces, as a program with classes has them. */
class CompositeValuesTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  interface Person extends Structure {
    String name();

    void name(String name);
  }

  record Team(List<Person> members, Set<String> tags, Map<String, int[]> scores) {}

  record Node(String label, List<Node> children) {
    Node {
      children = List.copyOf(children);
    }
  }

  sealed interface Term {
    record Literal(BigInteger value) implements Term {}

    enum Constant implements Term {
      PI {},
      E
    }

    sealed interface Operation extends Term {}

    record Sum(Term left, Term right) implements Operation {}
  }

  interface Formula extends Structure {
    @Indexed
    Term term();

    void term(Term term);
  }

  interface Root extends Structure {
    Team team();

    void team(Team team);

    Set<Team> teams();

    Node tree();

    void tree(Node tree);

    PList<Term> terms();

    Table<Formula> formulas();
  }

  private static final Term TWO = new Term.Literal(BigInteger.TWO);
  private static final Term SUM = new Term.Sum(Term.Constant.PI, TWO);

  private static Team tagged(String... tags) {
    return new Team(List.of(), new LinkedHashSet<>(List.of(tags)), Map.of("a", new int[] {1}));
  }

  private static Node path(int depth) {
    Node node = new Node("leaf", List.of());
    for (int i = 1; i < depth; i++) {
      node = new Node("inner node", List.of(node));
    }
    return node;
  }

  @Test
  void aCollectionIsCopiedInAndComesOutImmutableInItsOrder() {
    Storage<Root> storage = sandbox.open(Root.class);
    storage.write(
        tx -> {
          Team team = tagged("z", "a", "m");
          tx.root().team(team);
          team.tags().clear();
        });
    Team team = storage.read(tx -> tx.root().team());
    assertThat(team.tags()).containsExactly("z", "a", "m");
    assertThat(team.scores().get("a")).containsExactly(1);
    for (Runnable change : List.<Runnable>of(team.tags()::clear, team.scores()::clear)) {
      assertThatThrownBy(change::run).isInstanceOf(UnsupportedOperationException.class);
    }
  }

  @Test
  void theOrderOfASetCountsForNothingInAKey() {
    sandbox
        .open(Root.class)
        .write(
            tx -> {
              Set<Team> teams = tx.root().teams();
              teams.add(tagged("a", "b"));
              assertThat(teams.add(tagged("b", "a"))).isFalse();
              assertThat(teams.equals(Set.of(tagged("b", "a")))).isTrue();
              assertThat(teams.retainAll(List.of(tagged("b", "a"), "no team"))).isFalse();
              assertThat(teams.contains(tagged("a", "c"))).isFalse();
            });
  }

  @Test
  void whatACollectionRefersToLivesAsLongAsItDoesAndAllItsBlocksAreFreed() {
    Storage<Root> storage = sandbox.open(Root.class);
    storage.write(
        tx -> {
          Person ann = tx.create(Person.class, it -> it.name("Ann"));
          Team team = new Team(List.of(ann, ann), Set.of(tx.intern("an interned tag")), null);
          tx.root().team(team);
          tx.root().teams().add(team);
          tx.root().tree(path(20));
          tx.root().terms().add(SUM);
        });
    storage.write(
        tx -> {
          tx.root().tree(null);
          tx.root().terms().set(0, TWO);
        });
    assertThat(storage.collectGarbage()).isZero();
    sandbox.compact();
    storage = sandbox.open(Root.class);
    storage.write(
        tx -> {
          Team team = tx.root().team();
          assertThat(team.members()).extracting(Person::name).containsExactly("Ann", "Ann");
          assertThat(tx.root().teams().remove(team)).isTrue();
          tx.root().team(null);
        });
    assertThat(storage.collectGarbage()).isPositive();
  }

  @Test
  void aWrongValueIsRefusedBeforeAnythingChanges() {
    @SuppressWarnings("unchecked") // The mistake under test.
    Set<String> numbers = (Set<String>) (Set<?>) Set.of(1);
    Storage<Root> storage = sandbox.open(Root.class);
    storage.write(
        tx -> {
          Root root = tx.root();
          root.tree(path(100));
          assertThatThrownBy(() -> root.tree(path(101))).hasMessageContaining("over 100 deep");
          assertThatThrownBy(() -> root.tree(path(100_000))).hasMessageContaining("over 100 deep");
          assertThatThrownBy(() -> root.team(new Team(Collections.singletonList(null), null, null)))
              .isInstanceOf(NullPointerException.class)
              .hasMessage("A List<Person> cannot hold null");
          assertThatThrownBy(() -> root.team(new Team(null, numbers, null)))
              .isInstanceOf(ClassCastException.class)
              .hasMessage("Root.team: Team.tags: expected String, found java.lang.Integer");
        });
    inspect(storage, root -> assertThat(root.tree()).isEqualTo(path(100)));
  }

  @Test
  void aBlockThatLeadsBackToItselfIsDamage() {
    Storage<Root> storage = sandbox.open(Root.class);
    try (WriteTransaction<Root> tx = storage.beginWrite()) {
      tx.root().terms().add(SUM);
      Memory memory = ((Transaction<?>) tx).space();
      List<Long> blocks = new ArrayList<>();
      // The only block of Sum's case, 2, whose two components follow.
      for (long at = 0; (at = ((Space) memory).nextBlock(at + 1)) != 0; ) {
        if (((Space) memory).blockSize(at) == 24 && memory.getInt(at) == 2) {
          blocks.add(at);
        }
      }
      assertThat(blocks).hasSize(1);
      memory.putLong(blocks.getFirst() + Integer.BYTES, blocks.getFirst());
      assertThatThrownBy(() -> tx.root().terms().getFirst())
          .isInstanceOf(CorruptStorageException.class)
          .hasMessageContaining("a Term contains itself");
    }
  }

  @Test
  void sealedValuesAreSortedQueriedAndSeenWithoutClasses() {
    sandbox
        .open(Root.class)
        .write(
            tx -> {
              PList<Term> terms = tx.root().terms();
              terms.addAll(List.of(TWO, Term.Constant.PI, SUM));
              terms.forEach(term -> tx.root().formulas().create(it -> it.term(term)));
              terms.sort(Comparator.comparing(term -> !(term instanceof Term.Sum)));
              assertThat(terms).containsExactly(SUM, TWO, Term.Constant.PI);
              assertThat(tx.root().formulas().where(Formula::term).is(SUM).count()).isOne();
            });
    Object two = Map.of("Literal", Map.of("value", BigInteger.TWO));
    Object pi = Map.of("Constant", "PI");
    sandbox
        .open()
        .write(
            tx -> {
              assertThat(tx.schema().isSealed("Term")).isTrue();
              assertThat(tx.root().get("terms"))
                  .isEqualTo(List.of(Map.of("Sum", Map.of("left", pi, "right", two)), two, pi));
              Object both = Map.of("Constant", "E", "Literal", Map.of());
              assertThatThrownBy(() -> tx.root().set("terms", List.of(both)))
                  .hasMessageContaining("exactly one of the keys [Literal, Constant, Sum]");
            });
  }

  interface Before {
    sealed interface Shape {}

    record Circle(int radius) implements Before.Shape {}

    record Square(int side) implements Before.Shape {}

    interface Drawing extends Structure {
      NavigableSet<Before.Shape> shapes();
    }
  }

  interface After {
    sealed interface Shape {}

    record Dot() implements After.Shape {}

    @RenamedFrom("Square")
    record Box(int side) implements After.Shape {}

    interface Drawing extends Structure {
      NavigableSet<After.Shape> shapes();
    }
  }

  @Test
  void casesComeAndGoAndAreRenamedAsConstantsAre() {
    sandbox
        .open(Before.Drawing.class)
        .write(
            tx -> tx.root().shapes().addAll(List.of(new Before.Square(2), new Before.Circle(9))));
    sandbox.open(After.Drawing.class).write(tx -> tx.root().shapes().add(new After.Dot()));
    sandbox.compact();
    inspect(
        sandbox.open(After.Drawing.class),
        root -> {
          assertThat(root.shapes().tailSet(new After.Box(0)))
              .containsExactly(new After.Box(2), new After.Dot());
          assertThatThrownBy(root.shapes()::first)
              .isInstanceOf(SchemaException.class)
              .hasMessageContaining("The store holds a Circle as a Shape");
        });
    assertThatThrownBy(() -> sandbox.open().migrate(m -> m.dropType("Circle")))
        .hasMessageContaining("Shape mentions it");
  }

  @Test
  void eachNeedsFormat2() throws IOException {
    Type names = Type.of("List", Type.of("String"));
    for (Schema.Builder types :
        List.of(
            Schema.builder().record("Names", new Field("all", names)),
            Schema.builder().record("Dot").sealed("Shape", "Dot"))) {
      sandbox.open(Schema.builder().structure("Root").build("Root"));
      sandbox.close();
      Formats.set(sandbox.path(), 1);
      sandbox.open(types.structure("Root").build("Root"));
      sandbox.close();
      assertThat(Formats.of(sandbox.path())).isEqualTo(2);
      Files.delete(sandbox.path());
    }
    Schema outside = Schema.builder().structure("Root", new Field("all", names)).build("Root");
    assertThatThrownBy(() -> sandbox.open(outside)).hasMessageContaining("Use a PList");
  }
}
