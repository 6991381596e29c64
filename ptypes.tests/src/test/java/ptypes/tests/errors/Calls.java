package ptypes.tests.errors;

import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;

/** Adds operations to a script whose model has the same interface as what is stored. */
record Calls<C>(Script<C, C> script) {
  Calls<C> add(String name, BiConsumer<C, Dice> call) {
    script.add(name, call, call);
    return this;
  }

  /** Adds every way to remove from a collection or a view, which must not be empty. */
  <E> Calls<C> removalsFrom(String name, Function<C, Collection<E>> view, IntFunction<E> kind) {
    add(name + ".removeAll", (c, d) -> view.apply(c).removeAll(d.some(kind)));
    add(name + ".retainAll", (c, d) -> view.apply(c).retainAll(new HashSet<>(d.some(kind))));
    add(name + ".removeIf", (c, d) -> view.apply(c).removeIf(d.some(kind)::contains));
    add(name + ".clear", (c, _) -> view.apply(c).clear());
    script.add(
        name + ".remove",
        (c, d) -> view.apply(c).remove(first(view.apply(c), d)),
        (c, d) -> view.apply(c).remove(d.chosen));
    script.add(
        name + ".iterator.remove",
        (c, d) -> removeByIterator(view.apply(c), first(view.apply(c), d)),
        (c, d) -> removeByIterator(view.apply(c), d.chosen));
    return this;
  }

  private static Object first(Collection<?> view, Dice dice) {
    dice.chosen = view.iterator().next();
    return dice.chosen;
  }

  private static void removeByIterator(Collection<?> view, Object element) {
    for (Iterator<?> elements = view.iterator(); elements.hasNext(); ) {
      if (elements.next().equals(element)) {
        elements.remove();
        return;
      }
    }
  }
}
