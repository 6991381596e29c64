package ptypes.collections;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import ptypes.api.Definition;
import ptypes.api.Field;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.collections.graph.Graph;
import ptypes.collections.support.TestStore;
import ptypes.collections.support.Views;

/** Every method of every view tells values apart as the store does, whatever their own equals. */
@SuppressWarnings({
  "unchecked",
  "ArrayRecordComponent",
  "UndefinedEquals",
  "ModifyingCollectionWithItself",
  "SelfEquals"
})
class EqualityTest {
  private static final int SIZE = 8;

  record Attachment(String name, byte[] body) {}

  record Mail(Attachment attachment) {}

  /** Takes more values for equal than the store does. */
  record Loose(int number) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Loose;
    }

    @Override
    public int hashCode() {
      return 0;
    }
  }

  /** Compares its array as the store does. */
  record Careful(byte[] body) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Careful that && Arrays.equals(body, that.body);
    }

    @Override
    public int hashCode() {
      return body.length + 7;
    }
  }

  @StoredName("Root")
  interface Earlier extends Structure {}

  interface Root extends Structure {
    PList<Mail> mails();

    PList<Loose> loose();

    PSet<Careful> careful();

    PSortedSet<BigDecimal> amounts();

    PList<String> words();

    PSet<String> vocabulary();

    SortedList<String> index();

    PList<Root> children();

    SortedList<Long> list();

    SortedList<Long> otherList();

    Buffer<Float> buffer();

    Buffer<Float> otherBuffer();

    Graph<Long, Long, Long> graph();

    Graph<Long, Long, Long> otherGraph();
  }

  /** Makes a new object at each call, which the store takes for equal if the number is. */
  record Kind(Type type, IntFunction<Object> value) {
    boolean canBeKey() {
      return type.parameters().isEmpty();
    }

    @Override
    public String toString() {
      return type.toString();
    }
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  static Stream<Kind> kinds() {
    return Stream.of(
        new Kind(Type.of("String"), n -> "text " + n),
        new Kind(Type.of("BigDecimal"), n -> BigDecimal.valueOf(n, 2)),
        new Kind(Type.of("byte[]"), EqualityTest::bytes),
        new Kind(Type.of("Attachment"), n -> new Attachment("name", bytes(n))),
        new Kind(Type.of("Mail"), n -> new Mail(new Attachment(null, bytes(n)))),
        new Kind(Type.of("Loose"), Loose::new),
        new Kind(Type.of("Careful"), n -> new Careful(bytes(n))),
        new Kind(Type.of("PList", Type.of("Long")), n -> List.of((long) n)),
        new Kind(Type.of("PList", Type.of("byte[]")), n -> List.of(bytes(n))));
  }

  private static byte[] bytes(int n) {
    return new byte[] {(byte) n};
  }

  private static List<String> containers(Kind kind) {
    return kind.canBeKey()
        ? List.of("PList", "Dict", "SortedDict", "PSet", "PSortedSet", "SortedList", "Graph")
        : List.of("PList", "Dict", "SortedDict");
  }

  private static Object key(Kind kind, int n) {
    return kind.canBeKey() ? kind.value.apply(n) : (Object) (long) n;
  }

  private static Type type(String name, Kind kind) {
    Type keys = kind.canBeKey() ? kind.type : Type.of("Long");
    return switch (name) {
      case "Dict", "SortedDict" -> Type.of(name, keys, kind.type);
      case "Graph" -> Type.of(name, kind.type, keys, keys);
      default -> Type.of(name, kind.type);
    };
  }

  /** Returns a new container of the values from zero to {@link #SIZE}. */
  private static Object filled(WriteTransaction<?> tx, String name, Kind kind) {
    Object container = tx.createContainer(type(name, kind));
    for (int n = 0; n < SIZE; n++) {
      Object value = kind.value.apply(n);
      switch (container) {
        case Map<?, ?> map -> ((Map<Object, Object>) map).put(key(kind, n), value);
        case Graph<?, ?, ?> graph -> ((Set<Object>) graph.nodes()).add(value);
        default -> ((Collection<Object>) container).add(value);
      }
    }
    return container;
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void everyViewFollowsTheRule(Kind kind) {
    List<Field> fields =
        containers(kind).stream().map(name -> new Field("a" + name, type(name, kind))).toList();
    store.storage().migrate(m -> m.define(new Definition.OfStructure("Holder", List.of(), fields)));
    try (WriteTransaction<Root> tx = store.storage().beginWrite()) {
      for (String container : containers(kind)) {
        Supplier<Map<String, Object>> views =
            () -> Views.of(container, filled(tx, container, kind));
        for (String name : views.get().keySet()) {
          if (views.get().get(name) instanceof Map<?, ?>) {
            checkMap(name, () -> (Map<Object, Object>) views.get().get(name), kind);
          } else {
            IntFunction<Object> element =
                name.matches(".*ntrySet.*")
                    ? n -> Map.entry(key(kind, n), kind.value.apply(n))
                    : name.matches(".*eySet.*") ? n -> key(kind, n) : kind.value;
            checkCollection(name, () -> (Collection<Object>) views.get().get(name), element);
          }
        }
      }
    }
  }

  private static void checkCollection(
      String name, Supplier<Collection<Object>> fresh, IntFunction<Object> element) {
    Collection<Object> view = fresh.get();
    assertThat(held(view, element)).as(name).hasSize(SIZE);
    assertThat(view.containsAll(range(0, SIZE, element))).as(name).isTrue();
    assertThat(view.containsAll(range(1, SIZE + 1, element))).as(name).isFalse();
    assertThat(view.containsAll(range(0, 3 * SIZE, n -> element.apply(n % SIZE))))
        .as(name)
        .isTrue();
    if (view instanceof Set<?> || view instanceof List<?>) {
      checkEquals(name, view, fresh.get(), element);
    }
    assertThat(view.retainAll(view) || view.retainAll(fresh.get())).as(name).isFalse();
    assertThat(view.remove(element.apply(3)) && !view.contains(element.apply(3))).as(name).isTrue();
    assertThat(view.removeAll(view) && view.isEmpty()).as(name).isTrue();

    // The argument is a list or a set, and smaller than the view or larger.
    for (int end : new int[] {SIZE - 1, 3 * SIZE}) {
      List<Object> list = range(5, end, element);
      for (Collection<Object> other : List.of(list, new HashSet<>(list))) {
        List<Integer> shared = sharedWith(other, list);
        view = fresh.get();
        view.retainAll(other);
        assertThat(held(view, element)).as("%s.retainAll", name).isEqualTo(shared);
        view = fresh.get();
        view.removeAll(other);
        assertThat(held(view, element))
            .as("%s.removeAll", name)
            .hasSize(SIZE - shared.size())
            .doesNotContainAnyElementsOf(shared);
      }
    }
  }

  /** A set keeps only the first of those that its elements take for equal. */
  private static List<Integer> sharedWith(Collection<Object> other, List<Object> list) {
    return IntStream.range(5, Math.min(SIZE, 5 + Math.min(other.size(), list.size())))
        .boxed()
        .toList();
  }

  private static void checkEquals(
      String name, Collection<Object> view, Collection<Object> twin, IntFunction<Object> element) {
    assertThat(view.equals(view) && view.equals(twin)).as(name).isTrue();
    assertThat(view.hashCode()).as(name).isEqualTo(twin.hashCode());
    for (Object own : view) {
      if (own instanceof Map.Entry<?, ?>) {
        assertThat(twin.stream().filter(own::equals).map(Object::hashCode))
            .as(name)
            .containsExactly(own.hashCode());
      }
    }
    if (view instanceof List<Object> list) {
      assertThat(list.equals(new ArrayList<>(list))).as(name).isTrue();
      assertThat(list.equals(new ArrayList<>(list).reversed())).as(name).isFalse();
      assertThat(List.of(list.indexOf(list.get(2)), list.lastIndexOf(list.get(2)))).containsOnly(2);
    } else {
      Set<Object> repeats = new HashSet<>(range(0, SIZE, _ -> element.apply(0)));
      assertThat(view.equals(repeats)).as("%s and one value many times", name).isFalse();
    }
    twin.remove(element.apply(0));
    assertThat(view.equals(twin) || twin.equals(view)).as(name).isFalse();
  }

  private static void checkMap(String name, Supplier<Map<Object, Object>> fresh, Kind kind) {
    Map<Object, Object> map = fresh.get();
    Map<Object, Object> twin = fresh.get();
    IntFunction<Object> value = kind.value;
    Map<Object, Object> repeats = new HashMap<>();
    range(0, SIZE, _ -> key(kind, 0)).forEach(key -> repeats.put(key, value.apply(0)));
    assertThat(map.equals(twin) && map.hashCode() == twin.hashCode()).as(name).isTrue();
    assertThat(map.equals(repeats)).as(name).isFalse();
    assertThat(map.containsValue(value.apply(1))).as(name).isTrue();
    assertThat(map.containsValue(value.apply(SIZE))).as(name).isFalse();
    assertThat(map.replace(key(kind, 1), value.apply(2), value.apply(3))).as(name).isFalse();
    assertThat(map.replace(key(kind, 1), value.apply(1), value.apply(3))).as(name).isTrue();
    assertThat(map.equals(twin)).as(name).isFalse();
    assertThat(map.remove(key(kind, 1), value.apply(1))).as(name).isFalse();
    assertThat(map.remove(key(kind, 1), value.apply(3))).as(name).isTrue();
    Map.Entry<?, ?> copy =
        twin instanceof NavigableMap<?, ?> sorted
            ? sorted.pollFirstEntry()
            : ((Dict<?, ?>) twin).popItem();
    assertThat(fresh.get().entrySet().stream().filter(copy::equals).map(Object::hashCode))
        .as(name)
        .containsExactly(copy.hashCode());
  }

  private static List<Object> range(int from, int to, IntFunction<Object> element) {
    return IntStream.range(from, to).mapToObj(element).toList();
  }

  private static List<Integer> held(Collection<Object> view, IntFunction<Object> element) {
    List<Integer> held =
        IntStream.rangeClosed(0, SIZE)
            .filter(n -> view.contains(element.apply(n)))
            .boxed()
            .toList();
    assertThat(view.size()).isEqualTo(held.size());
    return held;
  }

  @Test
  void aValueThatEqualsItsCopyKeepsItsHashCode() {
    Set<Careful> plain = Set.of(new Careful(bytes(1)), new Careful(new byte[3]));
    store.write(root -> root.careful().addAll(plain));
    store.read(
        root -> assertThat((Object) root.careful()).isEqualTo(plain).hasSameHashCodeAs(plain));
  }

  @Test
  void aSortedSetGoesByItsOrderInEveryMethod() {
    store.write(
        root -> {
          Set<BigDecimal> amounts = root.amounts();
          amounts.addAll(List.of(new BigDecimal("1.0"), BigDecimal.TEN));
          Set<BigDecimal> keep = Set.of(new BigDecimal("1.00"));
          assertThat(amounts.containsAll(keep) && amounts.retainAll(keep)).isTrue();
          assertThat(amounts).hasToString("[1.0]");
        });
  }

  @Test
  void aSortedArgumentKeepsItsOwnRule() {
    Set<String> anyCase = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.add("WHALE");
    store.write(
        root -> {
          root.words().addAll(List.of("sea", "Whale"));
          root.words().retainAll(anyCase);
          assertThat(root.words()).containsExactly("Whale");
        });
  }

  @Test
  void whatASetLosesDoesNotDependOnTheClassOrSizeOfTheArgument() {
    Set<String> anyCase = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.addAll(List.of("WHALE", "SHIP", "MAST"));
    Set<String> byIdentity = Collections.newSetFromMap(new IdentityHashMap<>());
    byIdentity.addAll(List.of("sea", "ship", "mast"));
    store.write(
        root -> {
          Set<String> words = root.vocabulary();
          words.addAll(List.of("sea", "Whale"));
          assertThat(words.removeAll(Collections.unmodifiableSet(anyCase))).isFalse();
          assertThat(words.removeAll(new TreeSet<Object>(Set.of(1, 2, 3)))).isFalse();
          assertThat(words.removeAll(byIdentity)).isTrue();
          assertThat(words).containsExactly("Whale");
        });
  }

  @Test
  void aSortedListOfAnySizeAsksAWrappedSortedSet() {
    Set<String> anyCase = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.add("WHALE");
    store.write(
        root -> {
          for (int others : new int[] {1, 100}) {
            root.index().addAll(Collections.nCopies(others, "sea"));
            root.index().add("Whale");
            root.index().removeAll(Collections.unmodifiableSet(anyCase));
            assertThat(root.index()).containsOnly("sea");
          }
        });
  }

  @Test
  void containersThatWereNeverWrittenEqualThemselvesAlone(@TempDir Path folder) {
    store.storage().write(tx -> tx.root().children().add(tx.create(Root.class)));
    store.read(root -> assertDistinct(List.of(root, root.children().getFirst())));

    // Fields that were added later have not even a slot.
    Path path = folder.resolve("store");
    Storage.open(path, Earlier.class).close();
    try (Storage<Root> storage = Storage.open(path, Root.class);
        var tx = storage.beginRead()) {
      assertDistinct(List.of(tx.root()));
    }
  }

  private static void assertDistinct(List<Root> owners) {
    List<Function<Root, Object>> fields =
        List.of(
            Root::list,
            Root::otherList,
            Root::buffer,
            Root::otherBuffer,
            Root::graph,
            Root::otherGraph);
    Supplier<List<Object>> read =
        () -> owners.stream().flatMap(root -> fields.stream().map(f -> f.apply(root))).toList();
    List<Object> once = read.get();
    List<Object> again = read.get();
    for (int i = 0; i < once.size(); i++) {
      assertThat(List.of(again.indexOf(once.get(i)), again.lastIndexOf(once.get(i))))
          .containsOnly(i);
      assertThat(once.get(i)).hasSameHashCodeAs(again.get(i));
    }
  }
}
