package ptypes.collections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.SequencedCollection;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.BaseStream;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Gatherer;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.ReadTransaction;
import ptypes.api.Structure;
import ptypes.collections.graph.Graph;
import ptypes.collections.support.TestStore;
import ptypes.collections.support.Views;

/** The rules of a transaction, in every view and in the views of those. */
class ViewRulesTest {
  private static final int SIZE = 300;
  private static final String MUTATORS =
      "(add|put|remove|retain|replace|compute|poll|pop|set|delete|resort).*|clear|merge|sort";
  private static final List<Class<?>> INTERFACES =
      List.of(
          Collection.class,
          SequencedCollection.class,
          List.class,
          NavigableSet.class,
          SortedList.class,
          Map.class,
          NavigableMap.class,
          Iterator.class,
          ListIterator.class,
          Map.Entry.class);

  interface Root extends Structure {
    PList<String> list();

    PSet<String> set();

    Dict<String, String> dict();

    SortedList<String> sortedList();

    PSortedSet<String> sortedSet();

    SortedDict<String, String> sortedDict();

    Graph<String, Long, Long> graph();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @BeforeEach
  void fill() {
    store
        .storage()
        .write(
            tx -> {
              Root root = tx.root();
              for (int n = 0; n < SIZE; n++) {
                String text = tx.intern("text number " + n);
                List.of(root.list(), root.set(), root.sortedList(), root.sortedSet())
                    .forEach(collection -> collection.add(text));
                root.dict().put(text, text);
                root.sortedDict().put(text, text);
                root.graph().connect(text, 0L, text, 0L);
                root.graph().connect("text number 0", 1L, text, 0L);
                root.graph().connect(text, 1L, "text number 1", 0L);
              }
            });
  }

  private static Map<String, Object> views(Root root) {
    Map<String, Object> views = new LinkedHashMap<>();
    views.putAll(Views.of("list", root.list()));
    views.putAll(Views.of("set", root.set()));
    views.putAll(Views.of("dict", root.dict()));
    views.putAll(Views.of("sortedList", root.sortedList()));
    views.putAll(Views.of("sortedSet", root.sortedSet()));
    views.putAll(Views.of("sortedDict", root.sortedDict()));
    views.putAll(Views.of("graph", root.graph()));
    return views;
  }

  private static Map<String, Supplier<Stream<?>>> streams(ReadTransaction<Root> tx) {
    Map<String, Object> views = views(tx.root());
    views.put("internedStrings", tx.internedStrings());
    Map<String, Supplier<Stream<?>>> streams = new LinkedHashMap<>();
    views.forEach(
        (name, view) -> {
          if (view instanceof Collection<?> collection) {
            streams.put(name + ".parallelStream()", collection::parallelStream);
            streams.put(name + ".stream().parallel()", () -> collection.stream().parallel());
          }
        });
    Graph<String, Long, Long> graph = tx.root().graph();
    streams.put("edges", () -> graph.edges().parallel());
    streams.put("nodes of a type", () -> graph.nodes(String.class).parallel());
    streams.put("out", () -> graph.out("text number 0").parallel());
    streams.put("out of a type", () -> graph.out("text number 0", 1L).parallel());
    streams.put("in", () -> graph.in("text number 1").parallel());
    streams.put("in of a type", () -> graph.in("text number 1", 1L).parallel());
    return streams;
  }

  @Test
  void everyStageOfEveryStreamRunsOnTheCallingThread() {
    try (ReadTransaction<Root> tx = store.storage().beginRead()) {
      Set<Thread> threads = ConcurrentHashMap.newKeySet();
      PList<String> list = tx.root().list();
      streams(tx)
          .forEach(
              (name, source) -> {
                Map<Integer, Long> lengths =
                    source
                        .get()
                        .distinct()
                        .sorted(Comparator.comparing(Object::toString))
                        .peek(_ -> threads.add(Thread.currentThread()))
                        .limit(200)
                        .mapToInt(_ -> list.size())
                        .parallel()
                        .sorted()
                        .mapToObj(size -> list.subList(size - 2, size))
                        .flatMap(List::parallelStream)
                        .gather(Gatherers.windowFixed(2))
                        .parallel()
                        .collect(
                            Collectors.groupingByConcurrent(List::size, Collectors.counting()));
                assertThat(lengths).as(name).isEqualTo(Map.of(2, 200L));
              });
      assertThat(threads).containsExactly(Thread.currentThread());
    }
  }

  /** Calls every method that gives a stream, so that one that Java adds later is covered too. */
  @Test
  void noStageCanBeMadeParallel() {
    store.read(
        root -> {
          Supplier<Stream<String>> texts = root.list()::stream;
          assertConfined(Stream.class, texts);
          assertConfined(IntStream.class, () -> texts.get().mapToInt(String::length));
          assertConfined(LongStream.class, () -> texts.get().mapToLong(String::length));
          assertConfined(DoubleStream.class, () -> texts.get().mapToDouble(String::length));
        });
  }

  private static void assertConfined(Class<?> type, Supplier<?> source) {
    for (Method method : type.getMethods()) {
      if (!Modifier.isStatic(method.getModifiers())
          && BaseStream.class.isAssignableFrom(method.getReturnType())) {
        try {
          BaseStream<?, ?> next = (BaseStream<?, ?>) call(source.get(), method);
          assertThat(next.parallel().isParallel()).as("%s", method).isFalse();
        } catch (ReflectiveOperationException e) {
          throw new LinkageError(method.toString(), e);
        }
      }
    }
  }

  @Test
  void aWriterMayInternWhileItStreamsTheRegistry() {
    store
        .storage()
        .write(
            tx -> {
              List<String> seen =
                  tx.internedStrings().stream()
                      .map(text -> text.startsWith("text") ? tx.intern("more " + text) : text)
                      .toList();
              assertThat(seen.size()).isBetween(SIZE, 2 * SIZE);
            });
  }

  @Test
  void everyMutatorThrowsInAReadTransaction() {
    store.read(
        root -> {
          Map<String, Object> subjects = views(root);
          views(root).forEach((name, view) -> addParts(subjects, name, view));
          subjects.put("an empty reversed list", root.list().subList(0, 0).reversed());
          subjects.put("no values", root.sortedDict().headMap("", false).sequencedValues());
          subjects.put("no entries", root.sortedDict().headMap("", false).sequencedEntrySet());
          assertThat(mutatorsThatDoNotRefuse(subjects)).isEmpty();
        });
  }

  private static void addParts(Map<String, Object> subjects, String name, Object view) {
    if (view instanceof Collection<?> collection) {
      Iterator<?> iterator = collection.iterator();
      subjects.put(name + ".iterator().next()", iterator.next());
      subjects.put(name + ".iterator()", iterator);
    }
  }

  private static List<String> mutatorsThatDoNotRefuse(Map<String, Object> subjects) {
    List<String> found = new ArrayList<>();
    subjects.forEach(
        (name, subject) ->
            INTERFACES.stream()
                .filter(type -> type.isInstance(subject))
                .flatMap(type -> Arrays.stream(type.getMethods()))
                .filter(method -> method.getName().matches(MUTATORS) && !refuses(subject, method))
                .forEach(method -> found.add(name + ": " + method)));
    return found;
  }

  private static boolean refuses(Object subject, Method method) {
    try {
      call(subject, method);
      return false;
    } catch (InvocationTargetException e) {
      return e.getCause() instanceof IllegalStateException refusal
          && refusal.getMessage().startsWith("A read transaction cannot change");
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(method.toString(), e);
    }
  }

  private static Object call(Object target, Method method) throws ReflectiveOperationException {
    return method.invoke(
        target, Arrays.stream(method.getParameterTypes()).map(ViewRulesTest::idle).toArray());
  }

  /** Returns an argument that gives a method as little to do as can be. */
  private static Object idle(Class<?> type) {
    Map<Class<?>, Object> arguments =
        Map.of(
            int.class,
            0,
            long.class,
            0L,
            Object.class,
            "absent",
            Collection.class,
            List.of(),
            Map.class,
            Map.of(),
            Gatherer.class,
            Gatherers.windowFixed(1));
    return arguments.containsKey(type)
        ? arguments.get(type)
        : Proxy.newProxyInstance(null, new Class<?>[] {type}, (_, _, _) -> null);
  }

  @Test
  @SuppressWarnings("unchecked") // Every view takes a function of any object.
  void aFunctionThatThrowsLeavesTheEarlierChangesAndAUsableTransaction() {
    for (Throwable thrown : List.of(new IllegalArgumentException(), new AssertionError())) {
      store.write(
          root ->
              views(root)
                  .forEach(
                      (name, view) -> {
                        if (view instanceof Map<?, ?> map) {
                          failToChange((Map<String, String>) map, thrown, name);
                        } else {
                          failToChange((Collection<Object>) view, thrown, name);
                        }
                      }));
    }
  }

  private static void failToChange(Map<String, String> map, Throwable thrown, String name) {
    Fuse fuse = new Fuse(thrown);
    String key = map.keySet().iterator().next();
    String mark = name + thrown;
    assertThatThrownBy(() -> map.replaceAll((_, _) -> fuse.pass(mark))).isSameAs(thrown);
    assertThatThrownBy(() -> map.compute(key, (_, _) -> fuse.pass(null))).isSameAs(thrown);
    assertThatThrownBy(() -> map.merge(key, "", (_, _) -> fuse.pass(null))).isSameAs(thrown);
    assertThat(map.values().stream().filter(mark::equals)).as(name).hasSize(Fuse.PASSES);
  }

  private static void failToChange(Collection<Object> view, Throwable thrown, String name) {
    List<Object> before = List.copyOf(view);
    Fuse fuse = new Fuse(thrown);
    assertThatThrownBy(() -> view.removeIf(_ -> fuse.pass(true))).isSameAs(thrown);
    if (view instanceof List<Object> list) {
      // As in an ArrayList, which asks about every element first.
      assertThatThrownBy(() -> list.sort((_, _) -> fuse.pass(-1))).isSameAs(thrown);
      assertThat(list).as(name).isEqualTo(before);
      Fuse next = new Fuse(thrown);
      String mark = name + thrown;
      assertThatThrownBy(() -> list.replaceAll(_ -> next.pass(mark))).isSameAs(thrown);
      assertThat(list.stream().filter(mark::equals)).as(name).hasSize(Fuse.PASSES);
    } else {
      assertThat(view).as(name).hasSize(before.size() - Fuse.PASSES);
    }
  }

  /** Throws from its third call on. */
  private static final class Fuse {
    static final int PASSES = 2;

    private final Throwable thrown;
    private int calls;

    Fuse(Throwable thrown) {
      this.thrown = thrown;
    }

    <T> T pass(T result) {
      if (calls++ < PASSES) {
        return result;
      }
      if (thrown instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) thrown;
    }
  }
}
