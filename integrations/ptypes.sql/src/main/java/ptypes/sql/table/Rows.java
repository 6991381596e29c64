package ptypes.sql.table;

import java.util.Arrays;
import java.util.Iterator;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.runtime.FlatLists;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.sql.runtime.Checkpoint;

/** Does the rest of a request to what a collection has found, and reads the rows that are left. */
final class Rows implements Enumerator<@Nullable Object> {
  /**
   * An id lies in its object, which is seldom in the processor's cache. Following the references of
   * this many rows in one loop lets those reads overlap.
   */
  private static final int BATCH = 64;

  private final Found found;
  private final Request request;
  private final Condition[] conditions;
  private final Column[] columns;
  private final @Nullable Structures structures;
  private final Object[] batch;

  /** For each column of references, and null for the others, its objects in the batch. */
  private final @Nullable Object[] @Nullable [] targets;

  private Iterator<?> elements;
  private long position;
  private int filled;
  private int next;
  private @Nullable Object row;

  Rows(Found found, Request request, @Nullable Structures structures) {
    this.found = found;
    this.request = request;
    this.conditions = found.undecided().toArray(Condition[]::new);
    this.columns = request.columns().toArray(Column[]::new);
    this.structures = structures;
    this.batch = new Object[request.columns().stream().anyMatch(Rows::isReference) ? BATCH : 1];
    this.targets = new Object[columns.length][];
    Arrays.setAll(targets, i -> isReference(columns[i]) ? new Object[BATCH] : null);
    reset();
  }

  private static boolean isReference(Column column) {
    return column instanceof Column.Single single && single.isReference();
  }

  @Override
  public void reset() {
    elements = found.elements().iterator();
    position = found.skipped() - request.offset();
    next = filled;
  }

  @Override
  public boolean moveNext() {
    Object element = batch.length == 1 ? nextElement() : nextOfBatch();
    if (element == null) {
      return false;
    }
    row =
        switch (columns.length) {
          case 0 -> FlatLists.of();
          case 1 -> read(0, element);
          default -> readAll(element);
        };
    return true;
  }

  private @Nullable Object nextElement() {
    while (position < request.limit() && Checkpoint.pass() && elements.hasNext()) {
      Object element = elements.next();
      if (passes(element) && position++ >= 0) {
        return element;
      }
    }
    return null;
  }

  private boolean passes(Object element) {
    for (Condition condition : conditions) {
      if (!condition.test(element)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Object nextOfBatch() {
    if (next == filled) {
      fill();
    }
    return next < filled ? batch[next++] : null;
  }

  private void fill() {
    next = 0;
    for (filled = 0; filled < BATCH; filled++) {
      Object element = nextElement();
      if (element == null) {
        break;
      }
      batch[filled] = element;
    }
    for (int column = 0; column < columns.length; column++) {
      @Nullable Object[] objects = targets[column];
      for (int i = 0; objects != null && i < filled; i++) {
        objects[i] = columns[column].route.follow(batch[i]);
      }
    }
  }

  private @Nullable Object[] readAll(Object element) {
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = read(i, element);
    }
    return values;
  }

  private @Nullable Object read(int column, Object element) {
    @Nullable Object[] objects = targets[column];
    if (objects == null) {
      return columns[column].read(element);
    }
    if (!(objects[next - 1] instanceof DynamicStructure target)) {
      return null;
    }
    if (structures != null) {
      structures.remember(target);
    }
    return target.id();
  }

  @Override
  public @Nullable Object current() {
    return row;
  }

  @Override
  public void close() {}
}
