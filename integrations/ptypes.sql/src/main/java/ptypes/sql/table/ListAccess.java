package ptypes.sql.table;

import java.util.Collection;
import java.util.List;

/** A sequence that has no key. */
final class ListAccess implements Access {
  @Override
  public long size(Object list) {
    return ((Collection<?>) list).size();
  }

  @Override
  public Found find(Object collection, Request request) {
    if (collection instanceof List<?> list
        && request.offset() > 0
        && request.conditions().isEmpty()) {
      int from = (int) Math.min(request.offset(), list.size());
      List<?> rest = list.subList(from, list.size());
      return new Found(rest, rest::size, List.of(), from, () -> "list from position " + from);
    }
    return Found.byScan((Collection<?>) collection, size(collection), request);
  }
}
