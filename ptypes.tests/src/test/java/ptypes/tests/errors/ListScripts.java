package ptypes.tests.errors;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.ListIterator;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import ptypes.api.OrderedBy;
import ptypes.api.Structure;
import ptypes.collections.PList;
import ptypes.collections.Slice;
import ptypes.collections.SortedList;
import ptypes.tests.errors.Values.Wide;

/** Lists and sorted lists, with their views. */
final class ListScripts {
  interface Player extends Structure {
    long score();

    void score(long score);
  }

  interface Root extends Structure {
    PList<Long> numbers();

    PList<Wide> records();

    PList<String> texts();

    @OrderedBy("text")
    SortedList<Wide> sorted();

    @OrderedBy("score")
    SortedList<Player> players();
  }

  private ListScripts() {}

  static List<Script<?, ?>> all() {
    return List.of(
        listCalls(script("PList<Long>", Root::numbers, Values::number), l -> l, Values::number),
        listCalls(script("PList<Wide>", Root::records, Values::wide), l -> l, Values::wide),
        listCalls(
            script("PList.subList.reversed", Root::texts, Values::text),
            l -> l.subList(1, l.size() - 1).reversed(),
            Values::text),
        slices(),
        sorted(),
        resorted());
  }

  private static <E> Script<List<E>, List<E>> script(
      String name, Function<Root, List<E>> stored, IntFunction<E> kind) {
    BiConsumer<List<E>, Dice> refill = (l, d) -> refill(l, d, kind);
    return new Script<List<E>, List<E>>(name, Root.class, stored, ArrayList::new)
        .contents(List::copyOf, List::copyOf)
        .refill(refill, refill);
  }

  private static <E> void refill(Collection<E> list, Dice dice, IntFunction<E> kind) {
    for (List<E> more = dice.some(kind); list.size() < 2 * more.size(); more = dice.some(kind)) {
      list.addAll(more);
    }
  }

  private static <E extends Comparable<E>> Script<?, ?> listCalls(
      Script<List<E>, List<E>> script, Function<List<E>, List<E>> view, IntFunction<E> kind) {
    E other = kind.apply(500);
    return new Calls<>(script)
        .add("add", (l, _) -> view.apply(l).add(other))
        .add("addFirst", (l, _) -> view.apply(l).addFirst(other))
        .add("add at", (l, _) -> view.apply(l).add(2, other))
        .add("addAll", (l, d) -> view.apply(l).addAll(1, d.some(kind)))
        .add("set", (l, _) -> view.apply(l).set(1, other))
        .add("remove at", (l, _) -> view.apply(l).remove(2))
        .add("removeLast", (l, _) -> view.apply(l).removeLast())
        .add("replaceAll", (l, _) -> view.apply(l).replaceAll(_ -> other))
        .add("sort", (l, _) -> view.apply(l).sort(Comparator.reverseOrder()))
        .add("listIterator.add", (l, _) -> view.apply(l).listIterator(1).add(other))
        .add("listIterator.set", (l, _) -> pastFirst(view.apply(l)).set(other))
        .removalsFrom("list", view::apply, kind)
        .script();
  }

  private static <E> ListIterator<E> pastFirst(List<E> list) {
    ListIterator<E> iterator = list.listIterator();
    iterator.next();
    return iterator;
  }

  private static Script<?, ?> slices() {
    List<String> two = List.of(Values.text(500), Values.text(501));
    return script("PList slices", Root::texts, Values::text)
        .add("pop", (l, _) -> stored(l).pop(-2), (l, _) -> l.remove(l.size() - 2))
        .add("ensureCapacity", (l, _) -> stored(l).ensureCapacity(2000), (_, _) -> {})
        .add(
            "setSlice",
            (l, _) -> stored(l).setSlice(Slice.of(1, 4), two),
            (l, _) -> {
              l.subList(1, 4).clear();
              l.addAll(1, two);
            })
        .add(
            "setSlice with a step",
            (l, _) -> stored(l).setSlice(Slice.of(0, 4).by(2), two),
            (l, _) -> {
              l.set(0, two.get(0));
              l.set(2, two.get(1));
            })
        .add(
            "deleteSlice",
            (l, _) -> stored(l).deleteSlice(Slice.of(0, 4).by(2)),
            (l, _) -> {
              l.remove(2);
              l.remove(0);
            });
  }

  private static <E> PList<E> stored(List<E> list) {
    return (PList<E>) list;
  }

  /** The model is a bag, which is sorted to be compared. */
  private static Script<?, ?> sorted() {
    BiConsumer<Collection<Wide>, Dice> refill = (l, d) -> refill(l, d, Values::wide);
    Script<Collection<Wide>, Collection<Wide>> script =
        new Script<Collection<Wide>, Collection<Wide>>(
                "SortedList", Root.class, Root::sorted, ArrayList::new)
            .contents(List::copyOf, l -> l.stream().sorted().toList())
            .refill(refill, refill);
    return new Calls<>(script)
        .add("add", (l, d) -> l.add(d.one(Values::wide)))
        .add("addAll", (l, d) -> l.addAll(d.some(Values::wide)))
        .removalsFrom("list", l -> l, Values::wide)
        .script()
        .add(
            "reversed.removeFirst",
            (l, d) -> d.chosen = ((SortedList<Wide>) l).reversed().removeFirst(),
            (l, d) -> l.remove((Wide) d.chosen))
        .add(
            "range.clear",
            (l, _) -> ((SortedList<Wide>) l).range(Values.text(4), null).clear(),
            (l, _) -> l.removeIf(wide -> wide.number() >= 4));
  }

  private static Script<?, ?> resorted() {
    return new Script<SortedList<Player>, List<Long>>(
            "SortedList of structures", Root.class, Root::players, ArrayList::new)
        .contents(l -> l.stream().map(Player::score).toList(), List::copyOf)
        .refill(
            (l, d) -> {
              l.clear();
              for (long score : d.some(Values::number)) {
                l.add(d.transaction().create(Player.class, player -> player.score(score)));
              }
              l.forEach(player -> player.score(-1 - player.score()));
            },
            (l, d) -> {
              l.clear();
              d.some(Values::number).stream().sorted().forEach(score -> l.add(-1 - score));
            })
        .add("resort", (l, _) -> l.resort(), (l, _) -> l.sort(null));
  }
}
