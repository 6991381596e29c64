package ptypes.sql.table;

import com.google.common.collect.Iterables;
import java.util.List;
import java.util.Map;
import ptypes.sql.table.Route.Start;

/** A hashed dict. */
final class DictAccess implements Access {
  private static final String UNREAD = "unread";

  @Override
  public long size(Object dict) {
    return ((Map<?, ?>) dict).size();
  }

  @Override
  public List<Key> keys(List<Column> columns) {
    return Lookup.keysOf(columns, Start.KEY);
  }

  @Override
  public Found find(Object collection, Request request) {
    Map<?, ?> dict = (Map<?, ?>) collection;
    Lookup lookup = Lookup.of(request, Start.KEY);
    return lookup == null
        ? Found.byScan(entries(dict, request), dict.size(), request)
        : lookup.in(dict);
  }

  /** Returns entries with as much in them as the request uses. */
  static Iterable<?> entries(Map<?, ?> dict, Request request) {
    if (!request.touches(Start.KEY)) {
      return Iterables.transform(dict.values(), value -> Map.entry(UNREAD, value));
    }
    return request.touches(Start.VALUE)
        ? dict.entrySet()
        : Iterables.transform(dict.keySet(), key -> Map.entry(key, UNREAD));
  }
}
