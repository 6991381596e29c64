package ptypes.collections.sorted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.OrderedBy;
import ptypes.api.Schema;
import ptypes.api.SchemaException;
import ptypes.api.Storage;
import ptypes.api.Structure;
import ptypes.api.Type;
import ptypes.api.WriteTransaction;
import ptypes.collections.SortedList;
import ptypes.collections.support.TestStore;

class SortedListTest {
  interface Agent extends Structure {
    String name();

    void name(String name);

    long age();

    void age(long age);
  }

  record Filed(String key, int serial, Wide padding) {}

  interface Root extends Structure {
    @OrderedBy("age")
    SortedList<Agent> byAge();

    @OrderedBy("name")
    SortedList<Agent> byName();

    @OrderedBy("key")
    SortedList<Filed> filed();

    SortedList<BigDecimal> prices();
  }

  @RegisterExtension final TestStore<Root> store = new TestStore<>(Root.class);

  private static Agent hire(WriteTransaction<Root> tx, String name, long age) {
    Agent agent = tx.create(Agent.class);
    agent.name(name);
    agent.age(age);
    tx.root().byAge().add(agent);
    tx.root().byName().add(agent);
    return agent;
  }

  private void hireFour() {
    store
        .storage()
        .write(
            tx -> {
              hire(tx, "Q", 40);
              hire(tx, "M", 60);
              hire(tx, "Bond", 40);
              hire(tx, "Eve", 30);
            });
  }

  private static List<String> names(SortedList<Agent> agents) {
    return agents.stream().map(Agent::name).toList();
  }

  @Test
  void rangesGoByTheField() {
    hireFour();
    store.read(
        root -> {
          SortedList<Agent> byAge = root.byAge();
          assertThat(names(byAge)).containsExactly("Eve", "Q", "Bond", "M");
          assertThat(names(byAge.withKey(40L))).containsExactly("Q", "Bond");
          assertThat(names(byAge.range(30L, 60L))).containsExactly("Eve", "Q", "Bond");
          assertThat(names(byAge.range(40L, false, null, true))).containsExactly("M");
          assertThat(names(byAge.reversed().range(50L, null))).containsExactly("Bond", "Q", "Eve");
          assertThat(names(root.byName().range("C", "N"))).containsExactly("Eve", "M");
          assertThat(byAge.reversed().indexOf(root.byName().getFirst())).isEqualTo(1);
          assertThat(byAge).isEqualTo(root.byAge()).isNotEqualTo(root.byName());
          assertThatThrownBy(() -> byAge.get(4)).isInstanceOf(IndexOutOfBoundsException.class);
          assertThatThrownBy(() -> byAge.range("x", null)).isInstanceOf(ClassCastException.class);
          assertThatThrownBy(() -> byAge.range(2L, 1L))
              .isInstanceOf(IllegalArgumentException.class);
        });
  }

  @Test
  void anIntServesAsTheBoundOfALongField() {
    hireFour();
    store.read(root -> assertThat(names(root.byAge().range(50, 70))).containsExactly("M"));
  }

  @Test
  void aChangedElementStaysUnderItsOldKeyAndCanBeRemoved() {
    hireFour();
    store.write(root -> root.byAge().getFirst().age(99));
    store.compact();
    store.storage().check().orThrow();
    store.write(
        root -> {
          Agent eve = root.byName().withKey("Eve").getFirst();
          assertThat(names(root.byAge().withKey(30L))).containsExactly("Eve");
          assertThat(root.byAge().withKey(99L)).isEmpty();
          assertThat(root.byAge().indexOf(eve)).isZero();
          assertThat(root.byAge().remove(eve)).isTrue();
          assertThat(root.byAge().contains(eve)).isFalse();
          root.byAge().add(eve);
          assertThat(names(root.byAge())).containsExactly("Q", "Bond", "M", "Eve");
        });
  }

  @Test
  void resortFilesEveryChangedElementAgain() {
    Random random = new Random(4);
    store
        .storage()
        .write(
            tx -> {
              List<Agent> agents = new ArrayList<>();
              for (int i = 0; i < 2000; i++) {
                agents.add(hire(tx, "a" + i, 2L * random.nextInt(300)));
              }
              agents.subList(0, 700).forEach(agent -> agent.age(2L * random.nextInt(300) + 1));
              SortedList<Agent> byAge = tx.root().byAge();
              assertThat(byAge.withKey(0L).resort()).isEqualTo(700);
              assertThat(byAge.stream().map(Agent::age).toList()).isSorted();
              assertThat(Set.copyOf(byAge)).isEqualTo(Set.copyOf(agents));
              assertThat(byAge.size()).isEqualTo(2000);
              assertThat(byAge.resort()).isZero();
            });
  }

  @Test
  void aNullKeyChangesNothing() {
    hireFour();
    store
        .storage()
        .write(
            tx -> {
              SortedList<Agent> byName = tx.root().byName();
              List<Agent> before = List.copyOf(byName);
              List<Agent> additions = List.of(byName.getFirst(), tx.create(Agent.class));
              assertThatThrownBy(() -> byName.addAll(additions))
                  .isInstanceOf(NullPointerException.class)
                  .hasMessage("The list is ordered by name, which is null in this Agent");
              byName.getFirst().name("Z");
              byName.getLast().name(null);
              assertThatThrownBy(byName::resort).isInstanceOf(NullPointerException.class);
              assertThat(List.copyOf(byName)).isEqualTo(before);
              assertThat(byName.remove(before.getLast())).isTrue();
            });
  }

  @Test
  void elementsThatSortAlikeAreStillToldApart() {
    store.write(
        root -> {
          root.prices().addAll(List.of(new BigDecimal("1.0"), new BigDecimal("1.00")));
          assertThat(root.prices().contains(BigDecimal.ONE)).isFalse();
          assertThat(root.prices().remove(new BigDecimal("1.00"))).isTrue();
          assertThat(root.prices()).hasToString("[1.0]");
        });
  }

  @Test
  void worksWithoutClasses() {
    hireFour();
    store.write(root -> root.filed().add(new Filed("k", 1, Wide.of(1))));
    store.reopen();
    try (Storage<DynamicStructure> dynamic = Storage.open(store.path())) {
      dynamic.write(
          tx -> {
            @SuppressWarnings("unchecked") // As the schema says.
            var byAge = (SortedList<DynamicStructure>) tx.root().get("byAge");
            byAge.getLast().set("age", 1);
            byAge.resort();
            @SuppressWarnings("unchecked") // A record appears as a map.
            var filed = (SortedList<Map<String, Object>>) tx.root().get("filed");
            filed.add(Map.of("key", "a", "serial", 2, "padding", filed.get(0).get("padding")));
            assertThat(filed.indexOf(filed.get(1))).isEqualTo(1);
          });
    }
    store.read(
        root -> {
          assertThat(names(root.byAge())).containsExactly("M", "Eve", "Q", "Bond");
          assertThat(root.filed()).map(Filed::serial).containsExactly(2, 1);
        });
  }

  @Test
  void saysWhyItCannotBeOrdered() {
    Type list = Type.of("SortedList", Type.of("Root"));
    assertRefused(list, "name a field of it with @OrderedBy");
    assertRefused(list.orderedBy("boss"), "the field boss is a Root, which has no order");
    assertRefused(Type.of("PSortedSet", Type.of("Root")).orderedBy("boss"), "only a SortedList");
  }

  private static void assertRefused(Type type, String reason) {
    Field[] fields = {new Field("boss", Type.of("Root")), new Field("list", type)};
    assertThatThrownBy(() -> Schema.builder().structure("Root", fields).build("Root"))
        .isInstanceOf(SchemaException.class)
        .hasMessageContaining(reason);
  }

  /** Few keys and small leaves, so that runs of equal keys span many nodes. */
  @Test
  void agreesWithAStablySortedArrayList() {
    Random random = new Random(5);
    List<Filed> committed = List.of();
    for (int round = 0; round < 12; round++) {
      List<Filed> model = new ArrayList<>(committed);
      try (WriteTransaction<Root> tx = store.storage().beginWrite()) {
        SortedList<Filed> list = tx.root().filed();
        for (int step = 0; step < 500; step++) {
          String key = "key" + random.nextInt(12);
          if (model.isEmpty() || random.nextInt(10) < (round < 7 ? 8 : 1)) {
            Filed element = new Filed(key, random.nextInt(), Wide.of(0));
            model.add(element);
            model.sort(Comparator.comparing(Filed::key));
            list.add(element);
          } else {
            int index = random.nextInt(model.size());
            assertEquals(model.get(index), list.get(index));
            assertEquals(index, list.indexOf(model.get(index)));
            assertEquals(
                model.stream().filter(element -> element.key().equals(key)).count(),
                list.withKey(key).size());
            assertThat(list.remove(model.remove(index))).isTrue();
          }
        }
        if (round % 4 != 2) {
          tx.commit();
          committed = model;
        }
      }
      store.storage().check().orThrow();
      if (round % 5 == 0) {
        store.compact();
      } else {
        store.reopen();
      }
      assertEquals(committed, store.get(root -> List.copyOf(root.filed())));
    }
  }
}
