package ptypes.sql.table;

import java.util.List;
import java.util.Objects;
import java.util.function.LongSupplier;
import org.apache.calcite.linq4j.Enumerator;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;

/** A collection of the root as a table, in whichever commit it is given the root of. Immutable. */
public final class StoreTable {
  private final String name;
  private final @Nullable String field;
  private final List<Column> columns;
  private final Access access;
  private final List<Key> keys;

  /** Makes the table of a field, or without one of the root itself. */
  StoreTable(String name, @Nullable String field, List<Column> columns, Access access) {
    this.name = name;
    this.field = field;
    this.columns = List.copyOf(columns);
    this.access = access;
    this.keys = List.copyOf(access.keys(columns));
  }

  public String name() {
    return name;
  }

  public List<Column> columns() {
    return columns;
  }

  public List<Key> keys() {
    return keys;
  }

  public RelDataType rowType(RelDataTypeFactory types) {
    return Column.rowType(columns, types);
  }

  /** Returns the column with the ids of the rows themselves, if anything could refer to them. */
  public Column.@Nullable Single id() {
    for (Column column : columns) {
      if (column instanceof Column.Single single
          && single.isReference()
          && (single.route.is(Route.Start.ELEMENT) || single.route.is(Route.Start.VALUE))) {
        return single;
      }
    }
    return null;
  }

  /** Returns whether a request may have this order. */
  public boolean canOrder(List<Request.Term> order) {
    return access.canOrder(order, columns);
  }

  public long size(DynamicStructure root) {
    return access.size(collection(root));
  }

  /**
   * Returns rows as Calcite has them: arrays, or the bare values of a single column.
   *
   * @param structures if given, learns the structures whose ids are read
   */
  public Enumerator<@Nullable Object> rows(
      DynamicStructure root, Request request, @Nullable Structures structures) {
    return new Rows(access.find(collection(root), request), request, structures);
  }

  /** Returns the number of rows, of a request that has no offset and no limit. */
  public long count(DynamicStructure root, Request request) {
    Found found = access.find(collection(root), request);
    LongSupplier quickly = found.count();
    if (quickly != null && found.undecided().isEmpty()) {
      return quickly.getAsLong();
    }
    long count = 0;
    for (Rows rows = new Rows(found, request, null); rows.moveNext(); ) {
      count++;
    }
    return count;
  }

  /** Says how the rows would be found. */
  public String explain(DynamicStructure root, Request request) {
    return access.find(collection(root), request).method().get();
  }

  private Object collection(DynamicStructure root) {
    return field == null ? root : Objects.requireNonNull(root.get(field));
  }
}
