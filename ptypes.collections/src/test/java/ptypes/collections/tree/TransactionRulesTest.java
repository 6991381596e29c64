package ptypes.collections.tree;

import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.Structure;
import ptypes.collections.Buffer;
import ptypes.collections.PSortedSet;
import ptypes.collections.SortedDict;
import ptypes.collections.SortedList;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;
import ptypes.collections.support.TestStore;

/** Every method of the sorted collections, the buffer, the graph and their views minds the time. */
class TransactionRulesTest {
  interface Root extends Structure {
    SortedDict<Long, Long> dict();

    PSortedSet<Long> set();

    SortedList<Long> list();

    Buffer<Long> buffer();

    Graph<Long, Long, Long> graph();
  }

  private static final String MUTATORS =
      "(add|put|remove|retain|replace|compute|merge|poll|clear|set|write|connect|res).*";

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  @BeforeEach
  void addAnEdge() {
    store.write(root -> root.graph().connect(1L, 2L, 3L, 4L));
  }

  private static IdentityHashMap<Object, Class<?>> everything(Root root) {
    IdentityHashMap<Object, Class<?>> objects = new IdentityHashMap<>();
    objects.put(root.dict(), NavigableMap.class);
    objects.put(root.dict().headMap(5L, true).descendingMap(), NavigableMap.class);
    objects.put(root.dict().navigableKeySet(), NavigableSet.class);
    objects.put(root.dict().entrySet(), Set.class);
    objects.put(root.set(), NavigableSet.class);
    objects.put(root.set().iterator(), Iterator.class);
    objects.put(root.list(), SortedList.class);
    objects.put(root.buffer(), Buffer.class);
    objects.put(root.graph(), Graph.class);
    objects.put(root.graph().nodes(), Set.class);
    objects.put(root.graph().nodes().iterator(), Iterator.class);
    objects.put(root.graph().in(3L).findFirst().orElseThrow(), Edge.class);
    objects.put(root.dict().values(), Collection.class);
    return objects;
  }

  @Test
  void nothingWorksAfterTheTransaction() {
    store
        .get(TransactionRulesTest::everything)
        .forEach((object, type) -> Misuse.assertRefused(type, object, _ -> true));
  }

  @Test
  void noMutatorWorksInAReadTransaction() {
    store.read(
        root ->
            everything(root)
                .forEach(
                    (object, type) ->
                        Misuse.assertRefused(type, object, name -> name.matches(MUTATORS))));
  }
}
