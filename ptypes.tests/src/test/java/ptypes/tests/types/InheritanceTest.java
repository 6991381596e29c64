package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static ptypes.tests.support.Sandbox.inspect;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.collections.Dict;
import ptypes.collections.PList;
import ptypes.tests.support.Sandbox;

class InheritanceTest {
  @RegisterExtension final Sandbox sandbox = new Sandbox();

  /** Not a structure: it only lends its accessors. */
  interface Named {
    @StoredName("full name")
    String name();

    void name(String name);

    default String greeting() {
      return "Dear " + name();
    }
  }

  interface Holder<T> {
    T held();

    void held(T held);
  }

  interface Person extends Structure, Named {
    Person boss();

    void boss(Person boss);
  }

  interface Driver extends Person, Holder<String> {
    @Override
    String held();

    int points();

    void points(int points);
  }

  interface Spy extends Person {
    @Override
    Spy boss();

    @Override
    default String greeting() {
      return "Psst";
    }
  }

  interface GetawayDriver extends Driver, Spy, Named {}

  interface Root extends Structure {
    PList<Person> people();

    PList<Shape> shapes();

    Dict<String, Shape> named();
  }

  sealed interface Shape extends Structure {
    int sides();

    void sides(int sides);
  }

  non-sealed interface Circle extends Shape {}

  sealed interface Polygon extends Shape {}

  non-sealed interface Square extends Polygon {}

  private Storage<Root> open() {
    return sandbox.open(Root.class, GetawayDriver.class);
  }

  @Test
  void aBaseFieldHoldsAnySubtypeAndReadsBackAsIt() {
    open()
        .write(
            tx -> {
              for (Class<? extends Person> type :
                  List.of(Person.class, Driver.class, Spy.class, GetawayDriver.class)) {
                tx.root().people().add(tx.create(type, person -> person.name("M")));
              }
            });
    sandbox.compact();
    inspect(
        open(),
        root -> {
          assertThat(root.people())
              .map(Driver.class::isInstance)
              .containsExactly(false, true, false, true);
          assertThat(root.people())
              .map(Person::greeting)
              .containsExactly("Dear M", "Dear M", "Psst", "Psst");
        });
  }

  @Test
  void aDiamondHasEachFieldOnceInItsNarrowestType() {
    assertThat(open().schema().fields("GetawayDriver"))
        .map(Field::toString)
        .containsExactly("full name: String", "boss: Spy", "held: String", "points: int");
  }

  @Test
  void aNarrowedFieldRefusesTheWiderTypeThroughEveryInterface() {
    open()
        .write(
            tx -> {
              GetawayDriver driver = tx.create(GetawayDriver.class);
              Person asPerson = driver;
              Spy spy = tx.create(Spy.class);
              asPerson.boss(spy);
              assertThatThrownBy(() -> asPerson.boss(tx.create(Driver.class)))
                  .isInstanceOf(ClassCastException.class)
                  .hasMessage("GetawayDriver.boss: expected Spy, found Driver");
              assertThat(List.of(driver.boss(), asPerson.boss())).containsOnly(spy);
            });
  }

  @Test
  void aGenericMixinWorksOnceItsGetterIsRedeclared() {
    open()
        .write(
            tx -> {
              Holder<String> holder = tx.create(Driver.class);
              holder.held("keys");
              assertThat(holder.held()).isEqualTo("keys");
            });
  }

  @Test
  void aProgramWithoutASubtypeSeesItsNearestSupertypeAndKeepsTheRest() {
    open()
        .write(
            tx -> {
              GetawayDriver driver = tx.create(GetawayDriver.class, created -> created.points(3));
              driver.boss(tx.create(GetawayDriver.class, boss -> boss.name("M")));
              tx.root().people().add(driver);
            });
    sandbox
        .open(Root.class)
        .write(
            tx -> {
              Person person = tx.root().people().getFirst();
              assertThat(person).isNotInstanceOf(Driver.class);
              person.name(person.boss().greeting());
            });
    inspect(
        open(),
        root -> {
          assertThat(root.people().getFirst().name()).isEqualTo("Dear M");
          assertThat(((Driver) root.people().getFirst()).points()).isEqualTo(3);
        });
  }

  interface Asset extends Structure {}

  interface Mole extends Asset, Person {
    @Override
    Mole boss();
  }

  @Test
  void aFieldNarrowedToAnUnknownSubtypeStillReadsAsItsGetterSays() {
    sandbox
        .open(Root.class, Mole.class)
        .write(
            tx -> {
              Mole mole = tx.create(Mole.class, created -> created.name("Kim"));
              mole.boss(mole);
              tx.root().people().add(mole);
            });
    Consumer<Root> assertion =
        root -> assertThat(root.people().getFirst().boss().name()).isEqualTo("Kim");
    Storage<Root> storage = sandbox.open(Root.class, Asset.class);
    inspect(storage, assertion);
    storage.migrate(migration -> migration.addField("Person", new Field("age", Type.of("int"))));
    storage.write(tx -> assertion.accept(tx.root()));
  }

  @Test
  void aSealedHierarchyIsFoundWithoutHelpAndCanBeSwitchedOver() {
    sandbox
        .open(Root.class)
        .write(
            tx ->
                tx.root()
                    .shapes()
                    .addAll(List.of(tx.create(Circle.class), tx.create(Square.class))));
    inspect(
        sandbox.open(Root.class),
        root ->
            assertThat(root.shapes())
                .map(
                    shape ->
                        switch (shape) {
                          case Circle _ -> "round";
                          case Square _ -> "square";
                        })
                .containsExactly("round", "square"));
  }

  @Test
  void aSealedTypeItselfCannotBeCreated() {
    assertThatThrownBy(() -> sandbox.open(Shape.class))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining("Shape is sealed");
    assertThat(sandbox.path()).doesNotExist();
    open()
        .write(
            tx -> {
              assertThatThrownBy(() -> tx.create(Polygon.class))
                  .isInstanceOf(SchemaException.class)
                  .hasMessageContaining("Polygon is sealed");
              assertThatThrownBy(() -> tx.root().named().getOrCreate("a"))
                  .isInstanceOf(SchemaException.class)
                  .hasMessageContaining("sealed");
              assertThat(tx.root().named()).isEmpty();
            });
  }
}
