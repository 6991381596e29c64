package ptypes.tests.misuse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.DynamicStructure;
import ptypes.api.OrderedBy;
import ptypes.api.Ref;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.collections.PList;

/** An interface that cannot be a structure is refused by name and reason, and leaves no file. */
class UnstorableTypesTest {
  @TempDir Path folder;

  interface TwoParameters extends Structure {
    void move(int x, int y);
  }

  interface Fluent extends Structure {
    int age();

    int age(int age);
  }

  interface Action extends Structure {
    void run();
  }

  interface Bean extends Structure {
    void setAge(int age);
  }

  interface Mismatch extends Structure {
    int age();

    void age(long age);
  }

  interface Generic<T> extends Structure {
    T value();
  }

  interface Wildcard extends Structure {
    List<? extends Number> numbers();
  }

  interface Raw extends Structure {
    @SuppressWarnings("rawtypes") // The mistake under test.
    List things();
  }

  interface Concrete extends Structure {
    @SuppressWarnings("NonApiType") // The mistake under test.
    ArrayList<String> names();
  }

  interface Array extends Structure {
    int[][] numbers();
  }

  interface Anything extends Structure {
    Object thing();
  }

  interface Maybe extends Structure {
    List<Optional<String>> name();
  }

  interface Marker extends Structure {
    Structure any();
  }

  interface Referring extends Structure {
    Ref<Referring> other();
  }

  interface Deep extends Structure {
    Map<String, List<Thread>> threads();
  }

  interface ListKeys extends Structure {
    Map<List<String>, String> names();
  }

  record Box<T>(T value) {}

  record Chain(Chain next) {}

  record Bag(PList<String> names) {}

  record Sack(List<PList<String>> names) {}

  interface Sacked extends Structure {
    Sack sack();
  }

  sealed interface Open {
    non-sealed interface Other extends Open {}
  }

  interface Opened extends Structure {
    Open open();
  }

  sealed interface Result<T> {
    record Text(String text) implements Result<String> {}
  }

  interface Resulting extends Structure {
    Result<String> result();
  }

  record Tags(Set<String> tags) {}

  interface SortedTags extends Structure {
    NavigableSet<Tags> all();
  }

  interface Boxed extends Structure {
    Box<String> box();
  }

  interface Chained extends Structure {
    Chain chain();
  }

  interface Bagged extends Structure {
    Bag bag();
  }

  interface Base extends Structure {
    @StoredName("n")
    String name();

    List<Base> peers();
  }

  interface Alias extends Base {
    @StoredName("n")
    String title();
  }

  interface Respelled extends Base {
    @Override
    @StoredName("m")
    String name();
  }

  interface Reordered extends Base {
    @Override
    @OrderedBy("n")
    List<Base> peers();
  }

  @StoredName("Base")
  interface Namesake extends Structure {
    Base base();
  }

  @StoredName("PList")
  interface Usurper extends Structure {
    List<String> names();
  }

  @StoredName("UUID")
  interface Builtin extends Structure {}

  @StoredName("")
  interface Nameless extends Structure {}

  static final class Implemented implements Structure {}

  static Stream<Arguments> refusals() {
    return Stream.of(
        arguments(
            TwoParameters.class,
            "move(int, int) is no accessor, since it has more than one parameter"),
        arguments(Fluent.class, "age(int) is no accessor, since it has a parameter and a result"),
        arguments(Action.class, "run() is no accessor, since it has neither"),
        arguments(Bean.class, "setAge(int) is no accessor, since there is no getter getAge()"),
        arguments(Mismatch.class, "age(long) is no accessor, since its getter returns int"),
        arguments(Generic.class, "Generic cannot be a structure: it has type parameters"),
        arguments(
            Wildcard.class,
            "numbers() cannot be stored as ? extends java.lang.Number. Declare it with an exact type"),
        arguments(
            Raw.class, "things() cannot be stored as java.util.List. Give its type parameters"),
        arguments(
            Concrete.class,
            "names() cannot be stored as java.util.ArrayList. Declare it as a List"),
        arguments(Array.class, "numbers() cannot be stored as int[][]. Declare it as a List"),
        arguments(Anything.class, "thing() cannot be stored as java.lang.Object. Use a primitive"),
        arguments(Maybe.class, "name() cannot be stored as java.util.Optional"),
        arguments(
            Marker.class,
            "any() cannot be stored as ptypes.api.Structure. Declare it as the interface"),
        arguments(
            Referring.class,
            "other() cannot be stored as ptypes.api.Ref. Declare it as the interface"),
        arguments(Deep.class, "threads() cannot be stored as java.lang.Thread"),
        arguments(ListKeys.class, "ListKeys.names: Dict<PList<String>, String> cannot be made"),
        arguments(Boxed.class, "A record cannot be generic"),
        arguments(Chained.class, "Chain contains or extends itself"),
        arguments(Bagged.class, "The record Bag cannot hold a PList<String>"),
        arguments(Sacked.class, "Sack.names cannot hold a PList<String>"),
        arguments(Opened.class, "Open cannot be stored, since it permits"),
        arguments(Resulting.class, "A sealed interface cannot be generic"),
        arguments(SortedTags.class, "PSortedSet<Tags> cannot be made"),
        arguments(Alias.class, "both name() and title() would be stored as n"),
        arguments(Respelled.class, "name() would be stored both as m and as n"),
        arguments(
            Reordered.class, "Reordered.peers is both PList<Base> ordered by n and PList<Base>"),
        arguments(
            Namesake.class, "would be stored as Base. Give one another name with @StoredName"),
        arguments(Usurper.class, "would be stored as PList"),
        arguments(Builtin.class, "UUID is a built-in type"),
        arguments(Nameless.class, "Nameless has an empty @StoredName"),
        arguments(Implemented.class, "it is not an interface that extends Structure"),
        arguments(DynamicStructure.class, "Use Storage.open(path)"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void isRefused(Class<? extends Structure> root, String message) {
    assertThatThrownBy(() -> Storage.open(folder.resolve("store"), root))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(message);
    assertThat(folder).isEmptyDirectory();
  }
}
