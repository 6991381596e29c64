package ptypes.tests.errors;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import ptypes.api.Id;
import ptypes.api.Indexed;
import ptypes.api.OnDelete;
import ptypes.api.Structure;
import ptypes.api.Unique;
import ptypes.collections.PList;
import ptypes.collections.Table;

/** A table whose rows refer to each other, with its setters and its ways to add and remove. */
final class TableScripts {
  @Indexed({"rank", "name"})
  interface Row extends Structure {
    @Id
    long id();

    @Unique
    String name();

    void name(String name);

    int rank();

    void rank(int rank);

    @Indexed(onDelete = OnDelete.CASCADE)
    Row parent();

    void parent(Row parent);

    @Indexed(onDelete = OnDelete.SET_NULL)
    Row friend();

    void friend(Row friend);
  }

  interface Root extends Structure {
    Table<Row> rows();

    /** Two rows that are in no table. */
    PList<Row> spare();
  }

  /** A row, with those that it refers to by their names. */
  private record Copy(String name, int rank, String parent, String friend) {
    static Copy of(Row row) {
      return new Copy(row.name(), row.rank(), nameOf(row.parent()), nameOf(row.friend()));
    }

    static String nameOf(Row row) {
      return row == null ? "" : row.name();
    }
  }

  private static final List<Copy> SPARE =
      List.of(
          new Copy("the first spare row", 0, "", ""), new Copy("the second spare row", 0, "", ""));

  private TableScripts() {}

  static List<Script<?, ?>> all() {
    Script<Root, List<Copy>> script =
        new Script<>("Table", Root.class, root -> root, ArrayList::new);
    script
        .contents(root -> root.rows().stream().map(Copy::of).toList(), List::copyOf)
        .refill(
            (root, dice) -> refill(root, 4 + dice.some(n -> n).size()),
            (model, dice) -> {
              model.clear();
              IntStream.range(0, 4 + dice.some(n -> n).size())
                  .mapToObj(TableScripts::row)
                  .forEach(model::add);
            })
        .add(
            "create",
            (root, _) -> root.rows().create(row -> row.name("a new row")),
            (model, _) -> model.add(new Copy("a new row", 0, "", "")))
        .add(
            "addAll",
            (root, _) -> root.rows().addAll(root.spare()),
            (model, _) -> model.addAll(SPARE))
        .add(
            "a setter of a string",
            (root, _) -> find(root, 3).name("another name"),
            (model, _) -> model.set(3, new Copy("another name", 0, name(2), name(0))))
        .add(
            "a setter of a number",
            (root, _) -> find(root, 3).rank(9),
            (model, _) -> model.set(3, new Copy(name(3), 9, name(2), name(0))))
        .add(
            "remove",
            (root, _) -> root.rows().remove(find(root, 0)),
            (model, _) -> remove(model, it -> it.equals(row(0))))
        .add(
            "delete",
            (root, _) -> root.rows().where(Row::rank).is(2).delete(),
            (model, _) -> remove(model, it -> it.rank == 2))
        .add("clear", (root, _) -> root.rows().clear(), (model, _) -> model.clear());
    return List.of(script);
  }

  private static String name(int n) {
    return n < 0 ? "" : "a name in a block, " + n;
  }

  /** Each odd row is the child of the one before it, and the first is the friend of all others. */
  private static Copy row(int n) {
    return new Copy(name(n), n % 3, name(n % 2 == 1 ? n - 1 : -1), name(n == 0 ? -1 : 0));
  }

  private static Row find(Root root, int n) {
    return root.rows().where(Row::name).is(name(n)).first().orElse(null);
  }

  private static void refill(Root root, int size) {
    root.rows().clear();
    root.spare().clear();
    SPARE.forEach(spare -> root.spare().add(root.rows().create(row -> row.name(spare.name))));
    root.rows().clear();
    for (int i = 0; i < size; i++) {
      int n = i;
      root.rows()
          .create(
              row -> {
                row.name(name(n));
                row.rank(n % 3);
                row.parent(n % 2 == 1 ? find(root, n - 1) : null);
                row.friend(find(root, 0));
              });
    }
  }

  private static void remove(List<Copy> model, Predicate<Copy> doomed) {
    List<String> gone = model.stream().filter(doomed).map(Copy::name).toList();
    model.removeIf(doomed);
    model.replaceAll(
        it -> gone.contains(it.friend) ? new Copy(it.name, it.rank, it.parent, "") : it);
    if (!gone.isEmpty()) {
      remove(model, it -> gone.contains(it.parent));
    }
  }
}
