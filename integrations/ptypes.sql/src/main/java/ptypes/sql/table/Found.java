package ptypes.sql.table;

import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a collection could do towards a request. Nothing has been read yet.
 *
 * @param elements in the order that was asked for
 * @param count counts them without reading them, if it can
 * @param undecided the conditions that they have yet to pass
 * @param skipped how much of the offset has been left out
 * @param method says how they are found
 */
record Found(
    Iterable<?> elements,
    @Nullable LongSupplier count,
    List<Condition> undecided,
    long skipped,
    Supplier<String> method) {

  static Found byScan(Iterable<?> elements, long size, Request request) {
    return new Found(elements, () -> size, request.conditions(), 0, () -> scanOf(size));
  }

  static Found byLookup(List<?> elements, List<Condition> undecided) {
    return new Found(elements, elements::size, undecided, 0, () -> "lookup by key");
  }

  static String scanOf(long size) {
    return "scan of " + size + " rows";
  }
}
