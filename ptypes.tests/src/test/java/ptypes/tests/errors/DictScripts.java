package ptypes.tests.errors;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import ptypes.api.Structure;
import ptypes.collections.Dict;
import ptypes.collections.SortedDict;
import ptypes.tests.errors.Values.Wide;

/** Dicts and sorted dicts, with their views. */
final class DictScripts {
  interface Root extends Structure {
    Dict<Long, Long> counts();

    Dict<String, Double> sums();

    Dict<String, Wide> records();

    Dict<Long, List<String>> lists();

    SortedDict<String, Wide> sorted();

    SortedDict<Long, Long> sortedNumbers();
  }

  private DictScripts() {}

  static List<Script<?, ?>> all() {
    return List.of(counts(), sums(), records(), lists(), sorted(), sortedNumbers());
  }

  private static Script<?, ?> counts() {
    Script<Map<Long, Long>, Map<Long, Long>> script =
        script("Dict<Long, Long>", Root::counts, HashMap::new, Values::number, Values::number);
    return mapCalls(script, Values::number, Values::number)
        .script()
        .add(
            "add",
            (m, d) -> dict(m).add(d.one(Values::number), 5),
            (m, d) -> m.merge(d.one(Values::number), 5L, Long::sum))
        .add("add new", (m, _) -> dict(m).add(-1L, 5), (m, _) -> m.merge(-1L, 5L, Long::sum));
  }

  private static Script<?, ?> sums() {
    Script<Map<String, Double>, Map<String, Double>> script =
        script("Dict<String, Double>", Root::sums, HashMap::new, Values::text, n -> (double) n);
    return script
        .add(
            "addDouble",
            (m, _) -> dict(m).addDouble("a key that is new", 0.5),
            (m, _) -> m.merge("a key that is new", 0.5, Double::sum))
        .add("ensureCapacity", (m, _) -> dict(m).ensureCapacity(400), (_, _) -> {})
        .add(
            "popItem",
            (m, d) -> d.chosen = dict(m).popItem().getKey(),
            (m, d) -> m.remove((String) d.chosen));
  }

  private static Script<?, ?> records() {
    Script<Map<String, Wide>, Map<String, Wide>> script =
        script("Dict<String, Wide>", Root::records, HashMap::new, Values::text, Values::wide);
    return mapCalls(script, Values::text, Values::wide).script();
  }

  private static Script<?, ?> lists() {
    Script<Map<Long, List<String>>, Map<Long, List<String>>> script =
        script("Dict<Long, List>", Root::lists, HashMap::new, Values::number, Values::list);
    return new Calls<>(script)
        .add("put", (m, d) -> m.put(d.one(Values::number), d.one(Values::list)))
        .add("replaceAll", (m, _) -> m.replaceAll((k, _) -> Values.list(k.intValue() + 1)))
        .add("values.retainAll", (m, d) -> m.values().retainAll(d.some(Values::list)))
        .add("clear", (m, _) -> m.clear())
        .script()
        .add(
            "getOrCreate",
            (m, _) -> dict(m).getOrCreate(-1L),
            (m, _) -> m.putIfAbsent(-1L, List.of()));
  }

  private static Script<?, ?> sorted() {
    Script<NavigableMap<String, Wide>, NavigableMap<String, Wide>> script =
        script("SortedDict<String, Wide>", Root::sorted, TreeMap::new, Values::text, Values::wide);
    return mapCalls(script, Values::text, Values::wide).script();
  }

  private static Script<?, ?> sortedNumbers() {
    Script<NavigableMap<Long, Long>, NavigableMap<Long, Long>> script =
        script(
            "SortedDict<Long, Long>",
            Root::sortedNumbers,
            TreeMap::new,
            Values::number,
            Values::number);
    return new Calls<>(script)
        .add("pollFirstEntry", (m, _) -> m.pollFirstEntry())
        .add("pollLastEntry", (m, _) -> m.pollLastEntry())
        .add("sequencedValues.removeLast", (m, _) -> m.sequencedValues().removeLast())
        .add("tailMap.put", (m, d) -> m.tailMap(0L).put(d.one(Values::number), -1L))
        .add("descendingMap.replaceAll", (m, _) -> m.descendingMap().replaceAll(Long::sum))
        .removalsFrom(
            "tailMap.descendingKeySet",
            m -> m.tailMap(m.firstKey(), false).descendingKeySet(),
            Values::number)
        .script();
  }

  private static <K, V> Dict<K, V> dict(Map<K, V> map) {
    return (Dict<K, V>) map;
  }

  private static <K, V, C extends Map<K, V>> Script<C, C> script(
      String name,
      Function<Root, C> stored,
      Supplier<C> model,
      IntFunction<K> keys,
      IntFunction<V> values) {
    // Each value is under one key at most, or a search by value would depend on the order.
    BiConsumer<C, Dice> refill =
        (m, d) -> {
          m.entrySet().removeIf(e -> !e.getValue().equals(valueFor(e.getKey(), keys, values)));
          for (int i = 0; i < 3; i++) {
            d.some(n -> n).forEach(n -> m.put(keys.apply(n), values.apply(n)));
          }
        };
    return new Script<>(name, Root.class, stored, model)
        .contents(DictScripts::copy, DictScripts::copy)
        .refill(refill, refill);
  }

  private static <K, V> V valueFor(K key, IntFunction<K> keys, IntFunction<V> values) {
    for (int n = 0; n < 1000; n++) {
      if (keys.apply(n).equals(key)) {
        return values.apply(n);
      }
    }
    return null;
  }

  private static Object copy(Map<?, ?> map) {
    Map<Object, Object> copy = new HashMap<>();
    map.forEach((k, v) -> copy.put(k, v instanceof List<?> list ? List.copyOf(list) : v));
    return List.of(map.size(), copy);
  }

  private static <K extends Comparable<K>, V, C extends Map<K, V>> Calls<C> mapCalls(
      Script<C, C> script, IntFunction<K> keys, IntFunction<V> values) {
    K absent = keys.apply(500);
    V other = values.apply(501);
    return new Calls<>(script)
        .add("put new", (m, _) -> m.put(absent, other))
        .add("put", (m, d) -> m.put(d.among(m.keySet()), other))
        .add("putIfAbsent", (m, _) -> m.putIfAbsent(absent, other))
        .add("putAll", (m, d) -> m.putAll(Map.of(absent, other, d.among(m.keySet()), other)))
        .add("replace", (m, d) -> m.replace(d.among(m.keySet()), other))
        .add("replace if", (m, d) -> replaceIf(m, d.among(m.keySet()), other))
        .add("replaceAll", (m, _) -> m.replaceAll((_, _) -> other))
        .add("computeIfAbsent", (m, _) -> m.computeIfAbsent(absent, _ -> other))
        .add("computeIfPresent", (m, d) -> m.computeIfPresent(d.among(m.keySet()), (_, _) -> other))
        .add("compute", (m, d) -> m.compute(d.among(m.keySet()), (_, _) -> null))
        .add("merge", (m, d) -> m.merge(d.one(keys), other, (_, given) -> given))
        .add("remove", (m, d) -> m.remove(d.among(m.keySet())))
        .add("remove if", (m, d) -> removeIf(m, d.among(m.keySet())))
        .add("clear", (m, _) -> m.clear())
        .add("entry.setValue", (m, d) -> setValue(m, d.among(m.keySet()), other))
        .removalsFrom("keySet", Map::keySet, keys)
        .removalsFrom("values", Map::values, values)
        .removalsFrom("entrySet", Map::entrySet, n -> Map.entry(keys.apply(n), values.apply(n)));
  }

  private static <K, V> void replaceIf(Map<K, V> map, K key, V value) {
    map.replace(key, map.get(key), value);
  }

  private static <K, V> void removeIf(Map<K, V> map, K key) {
    map.remove(key, map.get(key));
  }

  private static <K, V> void setValue(Map<K, V> map, K key, V value) {
    for (Map.Entry<K, V> entry : map.entrySet()) {
      if (entry.getKey().equals(key)) {
        entry.setValue(value);
      }
    }
  }
}
