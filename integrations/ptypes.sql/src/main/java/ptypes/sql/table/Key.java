package ptypes.sql.table;

import java.util.List;

/**
 * Columns by which a table finds rows without a scan.
 *
 * @param columns most significant first
 * @param unique whether no two rows have the same values
 * @param ordered whether the first of them are enough, and ranges can be found too
 */
public record Key(List<Column.Single> columns, boolean unique, boolean ordered) {}
