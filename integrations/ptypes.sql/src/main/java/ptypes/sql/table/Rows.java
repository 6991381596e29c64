package ptypes.sql.table;

import java.util.Iterator;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.runtime.FlatLists;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.sql.runtime.Checkpoint;

/** Does the rest of a request to what a collection has found, and reads the rows that are left. */
final class Rows implements Enumerator<@Nullable Object> {
  private final Found found;
  private final Request request;
  private final Condition[] conditions;
  private final Column[] columns;
  private final @Nullable Structures structures;
  private Iterator<?> elements;
  private long position;
  private @Nullable Object row;

  Rows(Found found, Request request, @Nullable Structures structures) {
    this.found = found;
    this.request = request;
    this.conditions = found.undecided().toArray(Condition[]::new);
    this.columns = request.columns().toArray(Column[]::new);
    this.structures = structures;
    reset();
  }

  @Override
  public void reset() {
    elements = found.elements().iterator();
    position = found.skipped() - request.offset();
  }

  @Override
  public boolean moveNext() {
    while (position < request.limit() && Checkpoint.pass() && elements.hasNext()) {
      Object element = elements.next();
      if (passes(element) && position++ >= 0) {
        row =
            switch (columns.length) {
              case 0 -> FlatLists.of();
              case 1 -> read(columns[0], element);
              default -> readAll(element);
            };
        return true;
      }
    }
    return false;
  }

  private boolean passes(Object element) {
    for (Condition condition : conditions) {
      if (!condition.test(element)) {
        return false;
      }
    }
    return true;
  }

  private @Nullable Object[] readAll(Object element) {
    @Nullable Object[] values = new Object[columns.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = read(columns[i], element);
    }
    return values;
  }

  private @Nullable Object read(Column column, Object element) {
    if (structures != null
        && column instanceof Column.Single single
        && single.isReference()
        && column.route.follow(element) instanceof DynamicStructure structure) {
      structures.remember(structure);
      return structure.id();
    }
    return column.read(element);
  }

  @Override
  public @Nullable Object current() {
    return row;
  }

  @Override
  public void close() {}
}
