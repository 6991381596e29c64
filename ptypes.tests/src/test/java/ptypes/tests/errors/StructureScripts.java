package ptypes.tests.errors;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Function;
import ptypes.api.Durability;
import ptypes.api.Storage;
import ptypes.api.StoredName;
import ptypes.api.Structure;
import ptypes.collections.PList;
import ptypes.tests.errors.Values.Wide;

/** Setters of every kind, the creation of objects, interning, and objects of an older layout. */
final class StructureScripts {
  interface Root extends Structure {
    long number();

    void number(long number);

    Long box();

    void box(Long box);

    String text();

    void text(String text);

    byte[] bytes();

    void bytes(byte[] bytes);

    Instant time();

    void time(Instant time);

    UUID id();

    void id(UUID id);

    BigDecimal amount();

    void amount(BigDecimal amount);

    Wide wide();

    void wide(Wide wide);

    Root child();

    void child(Root child);

    List<String> list();

    void list(List<String> list);
  }

  @StoredName("Item")
  interface OldItem extends Structure {
    int count();

    void count(int count);

    String name();

    void name(String name);
  }

  @StoredName("Shelf")
  interface OldShelf extends Structure {
    PList<OldItem> items();
  }

  interface Item extends Structure {
    long count();

    void count(long count);

    String name();

    String note();

    void note(String note);

    PList<String> tags();
  }

  interface Shelf extends Structure {
    PList<Item> items();
  }

  private static final int OLD_ITEMS = 8;

  private static final Map<String, Function<Root, Object>> GETTERS =
      Map.of(
          "number", root -> root.number() == 0 ? null : root.number(),
          "box", Root::box,
          "text", Root::text,
          "bytes", root -> root.bytes() == null ? null : Arrays.toString(root.bytes()),
          "time", Root::time,
          "id", Root::id,
          "amount", Root::amount,
          "wide", Root::wide,
          "child", root -> root.child() == null ? null : root.child().text(),
          "list", root -> root.list().isEmpty() ? null : List.copyOf(root.list()));

  private final Script<Root, Map<String, Object>> script =
      new Script<>("setters", Root.class, (Root root) -> root, HashMap::new);

  private StructureScripts() {}

  static List<Script<?, ?>> all() {
    return List.of(new StructureScripts().setters(), outdated());
  }

  private Script<?, ?> setters() {
    script.contents(StructureScripts::contents, HashMap::new);
    // Three of each, so that most of them overwrite a value.
    for (int n = 1; n <= 3; n++) {
      boolean clears = n == 3;
      set("number", Root::number, (long) n);
      set("box", Root::box, clears ? null : Values.number(n));
      set("text", Root::text, clears ? null : Values.text(n));
      set("time", Root::time, clears ? null : Instant.ofEpochSecond(n, n));
      set("id", Root::id, clears ? null : new UUID(n, n));
      set("amount", Root::amount, clears ? null : BigDecimal.valueOf(Long.MAX_VALUE, n));
      set("wide", Root::wide, clears ? null : Values.wide(n));
      set("list", Root::list, Values.list(n));
      byte[] bytes = new byte[10 * n];
      script.add(
          "bytes", (r, _) -> r.bytes(bytes), (m, _) -> m.put("bytes", Arrays.toString(bytes)));
      String name = Values.text(n);
      script.add(
          "create",
          (r, d) -> r.child(d.transaction().create(Root.class, child -> child.text(name))),
          (m, _) -> m.put("child", name));
    }
    // Enough strings to meet in the registry, each kept by a field.
    for (int n = 0; n < 8; n++) {
      String text = "interned number " + n;
      script.add(
          "intern", (r, d) -> r.text(d.transaction().intern(text)), (m, _) -> m.put("text", text));
    }
    return script;
  }

  private <T> void set(String field, BiConsumer<Root, T> setter, T value) {
    script.add(
        field, (r, _) -> setter.accept(r, value), (m, _) -> m.compute(field, (_, _) -> value));
  }

  private static Object contents(Root root) {
    Map<String, Object> fields = new HashMap<>();
    GETTERS.forEach((name, getter) -> fields.compute(name, (_, _) -> getter.apply(root)));
    return fields;
  }

  /** Each operation moves an object to its new layout, and the refill drops that object. */
  private static Script<?, ?> outdated() {
    return new Script<PList<Item>, List<List<Object>>>(
            "outdated objects", Shelf.class, Shelf::items, StructureScripts::oldItems)
        .history(StructureScripts::createOldShelf)
        .contents(
            items -> items.stream().map(StructureScripts::fields).toList(),
            items -> items.stream().map(ArrayList::new).toList())
        .refill((items, _) -> items.removeFirst(), (items, _) -> items.removeFirst())
        .add(
            "widened field",
            (items, _) -> items.getFirst().count(-1),
            (items, _) -> items.getFirst().set(0, -1L))
        .add(
            "added field",
            (items, _) -> items.getFirst().note(Values.text(1)),
            (items, _) -> items.getFirst().set(2, Values.text(1)))
        .add(
            "added container",
            (items, _) -> items.getFirst().tags().add(Values.text(1)),
            (items, _) -> items.getFirst().set(3, Values.list(1)));
  }

  private static List<Object> fields(Item item) {
    return Arrays.asList(item.count(), item.name(), item.note(), List.copyOf(item.tags()));
  }

  private static List<List<Object>> oldItems() {
    List<List<Object>> items = new ArrayList<>();
    for (int n = 0; n < OLD_ITEMS; n++) {
      items.add(Arrays.asList((long) n, Values.text(n), null, List.of()));
    }
    return items;
  }

  private static void createOldShelf(Path path) {
    try (var storage = Storage.builder(path).durability(Durability.RELAXED).open(OldShelf.class)) {
      storage.write(
          tx -> {
            for (int n = 0; n < OLD_ITEMS; n++) {
              OldItem item = tx.create(OldItem.class);
              item.count(n);
              item.name(Values.text(n));
              tx.root().items().add(item);
            }
          });
    }
  }
}
