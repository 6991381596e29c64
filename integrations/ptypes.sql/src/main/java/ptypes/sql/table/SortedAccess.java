package ptypes.sql.table;

import com.google.common.collect.Iterables;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.stream.LongStream;
import ptypes.collections.Buffer;
import ptypes.collections.SortedList;
import ptypes.sql.table.Route.Start;
import ptypes.sql.value.Interval;

/** A collection that is in the order of its keys: any range of them is a slice of it. */
final class SortedAccess implements Access {
  private record Slice(Iterable<?> elements, long size) {}

  private interface Slicer {
    Slice slice(Object collection, Interval keys, Request request);
  }

  private final Start key;
  private final boolean unique;
  private final Slicer slicer;

  private SortedAccess(Start key, boolean unique, Slicer slicer) {
    this.key = key;
    this.unique = unique;
    this.slicer = slicer;
  }

  static Access ofDict() {
    return new SortedAccess(Start.KEY, true, SortedAccess::sliceOfDict);
  }

  static Access ofSet() {
    return new SortedAccess(Start.ELEMENT, true, SortedAccess::sliceOfSet);
  }

  static Access ofList() {
    return new SortedAccess(Start.ELEMENT, false, SortedAccess::sliceOfList);
  }

  static Access ofBuffer() {
    return new SortedAccess(Start.KEY, true, SortedAccess::sliceOfBuffer);
  }

  @Override
  public long size(Object collection) {
    return switch (collection) {
      case Map<?, ?> dict -> dict.size();
      case Buffer<?> buffer -> buffer.size();
      default -> ((Collection<?>) collection).size();
    };
  }

  @Override
  public List<Key> keys(List<Column> columns) {
    for (Column column : columns) {
      if (column instanceof Column.Single single && single.isIdentity(key)) {
        return List.of(new Key(List.of(single), unique, true));
      }
    }
    return unique ? Lookup.keysOf(columns, key) : List.of();
  }

  /** Records sort by their components, so the first few of those are an order too. */
  @Override
  public boolean canOrder(List<Request.Term> order, List<Column> columns) {
    List<Column> parts = columns.stream().filter(column -> column.route.start() == key).toList();
    for (int i = 0; i < order.size(); i++) {
      Column.Single column = order.get(i).column();
      if (i >= parts.size()
          || !column.equals(parts.get(i))
          || !(column.route.is(key) || column.route.componentOf(key) != null)
          || order.get(i).descending() != order.getFirst().descending()
          || !Request.isStoredOrder(order, i)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Found find(Object collection, Request request) {
    Narrowing narrowing = Narrowing.of(request.conditions(), column -> column.isIdentity(key));
    if (narrowing == null) {
      Lookup lookup = unique && request.order().isEmpty() ? Lookup.of(request, key) : null;
      if (lookup != null) {
        return collection instanceof Map<?, ?> dict
            ? lookup.in(dict)
            : lookup.in((Collection<?>) collection);
      }
      Slice all = slicer.slice(collection, Interval.ALL, request);
      return Found.byScan(all.elements, all.size, request);
    }
    List<Slice> slices =
        narrowing.intervals().stream()
            .map(keys -> slicer.slice(collection, keys, request))
            .toList();
    List<Slice> inOrder = request.isDescending() ? slices.reversed() : slices;
    long found = slices.stream().mapToLong(Slice::size).sum();
    return new Found(
        Iterables.concat(inOrder.stream().map(Slice::elements).toList()),
        () -> found,
        narrowing.undecided(),
        0,
        () -> "range of keys: " + found + " of " + size(collection) + " rows");
  }

  @SuppressWarnings("unchecked") // The bounds are of the keys' type.
  private static Slice sliceOfDict(Object collection, Interval keys, Request request) {
    NavigableMap<Object, ?> dict = (NavigableMap<Object, ?>) collection;
    if (keys.from() != null && keys.to() != null) {
      dict = dict.subMap(keys.from(), keys.fromInclusive(), keys.to(), keys.toInclusive());
    } else if (keys.from() != null) {
      dict = dict.tailMap(keys.from(), keys.fromInclusive());
    } else if (keys.to() != null) {
      dict = dict.headMap(keys.to(), keys.toInclusive());
    }
    return new Slice(
        DictAccess.entries(request.isDescending() ? dict.descendingMap() : dict, request),
        dict.size());
  }

  @SuppressWarnings("unchecked") // The bounds are of the elements' type.
  private static Slice sliceOfSet(Object collection, Interval keys, Request request) {
    NavigableSet<Object> set = (NavigableSet<Object>) collection;
    if (keys.from() != null && keys.to() != null) {
      set = set.subSet(keys.from(), keys.fromInclusive(), keys.to(), keys.toInclusive());
    } else if (keys.from() != null) {
      set = set.tailSet(keys.from(), keys.fromInclusive());
    } else if (keys.to() != null) {
      set = set.headSet(keys.to(), keys.toInclusive());
    }
    return new Slice(request.isDescending() ? set.descendingSet() : set, set.size());
  }

  private static Slice sliceOfList(Object collection, Interval keys, Request request) {
    SortedList<?> list =
        ((SortedList<?>) collection)
            .range(keys.from(), keys.fromInclusive(), keys.to(), keys.toInclusive());
    return new Slice(request.isDescending() ? list.reversed() : list, list.size());
  }

  private static Slice sliceOfBuffer(Object collection, Interval keys, Request request) {
    Buffer<?> buffer = (Buffer<?>) collection;
    long size = buffer.size();
    long first = keys.from() instanceof Long at ? position(at, !keys.fromInclusive(), size) : 0;
    long end = keys.to() instanceof Long at ? position(at, keys.toInclusive(), size) : size;
    return new Slice(
        Streams.iterable(
            () ->
                LongStream.range(first, end)
                    .map(i -> request.isDescending() ? end - 1 - (i - first) : i)
                    .mapToObj(i -> Map.entry(i, buffer.get(i)))),
        Math.max(0, end - first));
  }

  private static long position(long index, boolean after, long size) {
    return Math.clamp(Math.min(index, size) + (after ? 1 : 0), 0, size);
  }
}
