package ptypes.tests.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import ptypes.api.Indexed;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.WriteTransaction;
import ptypes.collections.Query;
import ptypes.collections.Table;

/** Getters that return an {@link Optional} in place of null. */
class OptionalTest {
  interface Person extends Structure {
    @Indexed
    Optional<String> nickname();

    void nickname(String nickname);

    Optional<Integer> age();

    Person age(int age);

    Optional<Person> getBoss();

    void setBoss(Optional<Person> boss);
  }

  sealed interface Term {}

  record Negated(Term term) implements Term {}

  sealed interface Payment {}

  record Card(int number) implements Payment {}

  record Cash(int cents) implements Payment {}

  enum Size {
    LARGE,
    SMALL
  }

  interface Event extends Structure {
    Optional<Payment> payment();

    Optional<Size> size();

    Optional<LocalTime> time();

    Optional<LocalDateTime> local();

    Optional<OffsetDateTime> offset();

    Optional<ZonedDateTime> zoned();

    Optional<Duration> duration();

    Optional<Period> period();

    Optional<Year> year();

    Optional<YearMonth> month();

    Optional<BigInteger> integer();

    Optional<URI> uri();

    Optional<int[]> ints();

    Optional<Term> term();
  }

  interface Root extends Structure {
    Table<Person> people();

    Table<Event> events();
  }

  private final Storage<Root> storage = Storage.temporary(Root.class);
  private final WriteTransaction<Root> tx = storage.beginWrite();
  private final Table<Person> people = tx.root().people();
  private final Person ann = people.create(p -> p.age(0).nickname("Annie"));
  private final Person bob = people.create(p -> p.setBoss(Optional.of(ann)));

  @AfterEach
  void close() {
    storage.close();
  }

  @Test
  void theFieldHasTheTypeInside() {
    assertThat(tx.schema().fields("Person"))
        .hasToString("[nickname: String, age: Integer, boss: Person]");
  }

  @Test
  void nullIsEmpty() {
    assertThat(ann.age()).contains(0);
    assertThat(bob.age()).isEmpty();
    assertThat(bob.getBoss().flatMap(Person::nickname)).contains("Annie");

    ann.nickname(null);
    bob.setBoss(Optional.empty());

    assertThat(ann.nickname()).isEmpty();
    assertThat(bob.getBoss()).isEmpty();
  }

  @Test
  void aQueryTakesAndGivesWhatTheGetterReturns() {
    var nickname = people.where(Person::nickname);

    assertThat(nickname.is(Optional.of("Annie")).toList()).containsExactly(ann);
    assertThat(nickname.is(Optional.empty()).toList()).containsExactly(bob);
    assertThat(nickname.isNull().toList()).containsExactly(bob);
    assertThat(nickname.isIn(List.of(Optional.empty(), Optional.of("Annie"))).count()).isEqualTo(2);
    assertThat(nickname.atLeast(Optional.of("A")).toList()).containsExactly(ann);
    assertThat(nickname.matches(name -> name.orElseThrow().endsWith("ie")).toList())
        .containsExactly(ann);
    assertThat(people.orderBy(Person::nickname).toList()).containsExactly(bob, ann);
    assertThat(people.max(Person::age)).contains(Optional.of(0));
    assertThat(people.groupBy(Person::age, Query::count))
        .isEqualTo(Map.of(Optional.empty(), 1L, Optional.of(0), 1L));
    assertThatThrownBy(() -> nickname.lessThan(Optional.empty()))
        .hasMessage("An empty Optional is no bound for nickname");
  }

  @Test
  void aFunctionThatMapsIsNotTakenForTheField() {
    Table<Event> events = tx.root().events();
    List<Function<Event, Optional<?>>> getters =
        List.of(
            Event::time,
            Event::local,
            Event::offset,
            Event::zoned,
            Event::duration,
            Event::period,
            Event::year,
            Event::month,
            Event::integer,
            Event::uri,
            Event::ints,
            Event::term);
    events.create(_ -> {});

    for (Function<Event, Optional<?>> getter : getters) {
      assertThat(events.where(getter).isNull().count()).isEqualTo(1);
      assertThatThrownBy(() -> events.where(event -> getter.apply(event).map(String::valueOf)))
          .hasMessageContaining("does not just read a field");
    }
  }

  @Test
  void norIsOneThatPassesOnOneCaseOrConstant() {
    Table<Event> events = tx.root().events();
    List<Function<Event, Optional<?>>> filters =
        List.of(
            event -> event.payment().filter(Card.class::isInstance),
            event -> event.payment().filter(Cash.class::isInstance),
            event -> event.size().filter(Size.LARGE::equals),
            event -> event.size().filter(Size.SMALL::equals));

    for (Function<Event, Optional<?>> filter : filters) {
      assertThatThrownBy(() -> events.where(filter))
          .hasMessageContaining("does not just read a field");
    }
  }

  @Test
  void aQueryLooksThroughAnOptional() {
    assertThat(people.where(p -> p.nickname().orElse(null)).is("Annie").toList())
        .containsExactly(ann);
    assertThat(people.where(p -> p.getBoss().flatMap(Person::nickname)).startsWith("An").toList())
        .containsExactly(bob);
    assertThat(people.average(p -> p.age().orElse(null))).hasValue(0);
    assertThatThrownBy(() -> people.where(p -> p.nickname().orElse("none")))
        .hasMessageContaining("does not just read a field");
  }
}
