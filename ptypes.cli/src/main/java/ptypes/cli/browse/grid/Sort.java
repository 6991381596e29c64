package ptypes.cli.browse.grid;

/** An order by one column. Null is least, and ties keep the collection's order, or its reverse. */
public record Sort(Column column, boolean descending) {
  Sort reversed() {
    return new Sort(column, !descending);
  }
}
