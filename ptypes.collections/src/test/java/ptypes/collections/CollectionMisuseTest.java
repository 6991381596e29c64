package ptypes.collections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.ListIterator;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import ptypes.api.Structure;
import ptypes.collections.support.TestStore;

/** Dicts, sets and lists used at the wrong time or with wrong values. */
class CollectionMisuseTest {
  private static final String MUTATORS =
      "(add|put|remove|retain|replace|compute|pop|set|delete).*"
          + "|clear|merge|sort|ensureCapacity|getOrCreate";

  public interface Agent extends Structure {}

  public interface Root extends Structure {
    Dict<Long, Long> dict();

    PSet<Long> set();

    PList<Long> list();

    Dict<String, Agent> agents();

    PSet<Agent> team();

    PList<Agent> queue();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  private record Subject(Class<?> type, Object object) {}

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyMethodThrowsOnceTheTransactionHasEnded(boolean filled) {
    fill(filled);
    assertAllRefuse(store.get(CollectionMisuseTest::subjects), name -> true);
    assertAllRefuse(store.storage().writeAndGet(tx -> subjects(tx.root())), name -> true);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void everyMutatorThrowsInAReadTransaction(boolean filled) {
    fill(filled);
    store.read(root -> assertAllRefuse(subjects(root), name -> name.matches(MUTATORS)));
  }

  @Test
  @SuppressWarnings("unchecked") // Heap pollution, as a careless caller would cause it.
  void aWrongValueChangesNothing() {
    fill(true);
    store.write(
        root -> {
          Map<Object, Object> dict = (Map<Object, Object>) (Map<?, ?>) root.dict();
          Set<Object> set = (Set<Object>) (Set<?>) root.set();
          PList<Object> list = (PList<Object>) (PList<?>) root.list();
          for (Object wrong : Arrays.asList(null, "text")) {
            Map<Object, Object> entries = new LinkedHashMap<>(Map.of(2L, 2L));
            entries.put(3L, wrong);
            List<Object> elements = Arrays.asList(2L, wrong);
            List<Runnable> calls =
                List.of(
                    () -> dict.put(wrong, 2L),
                    () -> dict.put(1L, wrong),
                    () -> dict.put(2L, wrong),
                    () -> dict.putAll(entries),
                    () -> dict.replace(1L, 1L, wrong),
                    () -> dict.entrySet().iterator().next().setValue(wrong),
                    () -> set.addAll(elements),
                    () -> list.addFirst(wrong),
                    () -> list.set(0, wrong),
                    () -> list.addAll(0, elements),
                    () -> list.setSlice(Slice.all(), elements));
            for (Runnable call : calls) {
              assertThatThrownBy(call::run)
                  .isInstanceOf(
                      wrong == null ? NullPointerException.class : ClassCastException.class);
            }
            assertThat(dict.containsKey(wrong) || set.contains(wrong) || list.contains(wrong))
                .isFalse();
          }
          assertThat(dict.containsKey(1) || set.contains(1) || list.contains(1)).isFalse();
          assertThatThrownBy(() -> list.ensureCapacity(-1))
              .isInstanceOf(IllegalArgumentException.class);
          assertThat(List.of(dict, set, list)).hasToString("[{1=1}, [1], [1]]");
        });
  }

  @Test
  void anObjectOfAnotherStoreChangesNothing() {
    try (TestStore<Root> other = new TestStore<>(Root.class);
        var foreign = other.storage().beginWrite()) {
      Agent stranger = foreign.create(Agent.class);
      store.write(
          root -> {
            Agent own = root.agents().getOrCreate("own");
            root.team().add(own);
            List<Runnable> calls =
                List.of(
                    () -> root.agents().put("own", stranger),
                    () -> root.team().removeAll(List.of(own, stranger)),
                    () -> root.queue().addAll(List.of(own, stranger)));
            for (Runnable call : calls) {
              assertThatThrownBy(call::run).isInstanceOf(IllegalArgumentException.class);
            }
            assertThat(root.agents()).isEqualTo(Map.of("own", own));
            assertThat(root.team()).containsExactly(own);
            assertThat(root.queue()).isEmpty();
          });
    }
  }

  private void fill(boolean filled) {
    if (filled) {
      store.write(
          root -> {
            root.dict().put(1L, 1L);
            root.set().add(1L);
            root.list().add(1L);
          });
    }
  }

  private static List<Subject> subjects(Root root) {
    return List.of(
        new Subject(Dict.class, root.dict()),
        new Subject(Set.class, root.dict().keySet()),
        new Subject(Set.class, root.dict().entrySet()),
        new Subject(Collection.class, root.dict().values()),
        new Subject(Iterator.class, root.dict().entrySet().iterator()),
        new Subject(PSet.class, root.set()),
        new Subject(PList.class, root.list()),
        new Subject(List.class, root.list().subList(0, 0)),
        new Subject(ListIterator.class, root.list().listIterator()));
  }

  /** Calls every method of the interfaces, so that one that Java adds later is covered too. */
  private static void assertAllRefuse(List<Subject> subjects, Predicate<String> names) {
    List<String> accepted = new ArrayList<>();
    for (Subject subject : subjects) {
      for (Method method : subject.type().getMethods()) {
        if (!Modifier.isStatic(method.getModifiers())
            && names.test(method.getName())
            && !refuses(subject.object(), method)) {
          accepted.add(subject.object().getClass().getSimpleName() + ": " + method);
        }
      }
    }
    assertThat(accepted).isEmpty();
  }

  private static boolean refuses(Object target, Method method) {
    try {
      method.invoke(
          target,
          Arrays.stream(method.getParameterTypes()).map(CollectionMisuseTest::idle).toArray());
      return false;
    } catch (ReflectiveOperationException e) {
      return e.getCause() instanceof IllegalStateException
          && e.getCause().getMessage().contains("transaction");
    }
  }

  /** Returns an argument that gives a method as little to do as can be. */
  private static Object idle(Class<?> type) {
    Map<Class<?>, Object> arguments =
        Map.of(
            int.class,
            0,
            long.class,
            0L,
            double.class,
            0.0,
            Object.class,
            2L,
            Object[].class,
            new Object[0],
            Collection.class,
            List.of(),
            Map.class,
            Map.of(),
            Slice.class,
            Slice.of(0, 0));
    return arguments.containsKey(type)
        ? arguments.get(type)
        : Proxy.newProxyInstance(null, new Class<?>[] {type}, (_, _, _) -> new Object[0]);
  }
}
