package ptypes.tests.errors;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import ptypes.api.Structure;
import ptypes.collections.PSet;
import ptypes.collections.PSortedSet;
import ptypes.tests.errors.Values.Wide;

/** Sets and sorted sets, with their views. */
final class SetScripts {
  interface Root extends Structure {
    PSet<String> set();

    PSortedSet<Wide> sorted();
  }

  private SetScripts() {}

  static List<Script<?, ?>> all() {
    return List.of(hashed(), sorted());
  }

  private static Script<?, ?> hashed() {
    return SetScripts.<String, Set<String>>calls("PSet", Root::set, HashSet::new, Values::text)
        .script()
        .add("ensureCapacity", (s, _) -> ((PSet<?>) s).ensureCapacity(400), (_, _) -> {})
        .add(
            "pop", (s, d) -> d.chosen = ((PSet<?>) s).pop(), (s, d) -> s.remove((String) d.chosen));
  }

  private static Script<?, ?> sorted() {
    return SetScripts.<Wide, NavigableSet<Wide>>calls(
            "PSortedSet", Root::sorted, TreeSet::new, Values::wide)
        .add("pollFirst", (s, _) -> s.pollFirst())
        .add("removeLast", (s, _) -> s.removeLast())
        .add("headSet.clear", (s, _) -> s.headSet(s.last()).clear())
        .add("descendingSet.add", (s, _) -> s.descendingSet().add(Values.wide(-1)))
        .script();
  }

  private static <E, C extends Collection<E>> Calls<C> calls(
      String name, Function<Root, C> stored, Supplier<C> model, IntFunction<E> kind) {
    BiConsumer<C, Dice> refill =
        (s, d) -> {
          s.removeAll(List.of(kind.apply(500), kind.apply(501)));
          for (int i = 0; i < 3; i++) {
            s.addAll(d.some(kind));
          }
        };
    Function<C, Object> copy = s -> List.of(s.size(), new HashSet<>(s));
    return new Calls<>(
            new Script<>(name, Root.class, stored, model)
                .contents(copy, copy)
                .refill(refill, refill))
        .add("add", (s, _) -> s.add(kind.apply(500)))
        .add("addAll", (s, _) -> s.addAll(List.of(kind.apply(500), kind.apply(501))))
        .removalsFrom("set", s -> s, kind);
  }
}
