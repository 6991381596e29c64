package ptypes.cli.sql;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.value.Names;
import ptypes.text.TextWrap;

/** The names in a store, as the driver has them at the last commit. */
public final class Listings {
  private static final Pattern BARE = Pattern.compile("[\\p{L}_][\\p{L}\\p{Nd}_.]*");

  private final DatabaseMetaData store;

  Listings(Connection connection) throws SQLException {
    store = connection.getMetaData();
  }

  /** Returns a name as a statement must have it. */
  public static String written(String name) {
    return BARE.matcher(name).matches() ? name : '"' + name.replace("\"", "\"\"") + '"';
  }

  List<String> tables() throws SQLException {
    return distinct(store.getTables(null, null, null, null), "TABLE_NAME");
  }

  List<String> columns() throws SQLException {
    return distinct(store.getColumns(null, null, null, null), "COLUMN_NAME");
  }

  List<String> functions() throws SQLException {
    return distinct(store.getFunctions(null, null, null), "FUNCTION_NAME");
  }

  /** Describes the columns and keys of one table, or of all. */
  String schema(@Nullable String wanted) throws SQLException {
    List<String> tables = tables();
    if (wanted != null) {
      int index = Names.find(tables, wanted.replaceAll("^\"(.*)\"$", "$1"));
      if (index < 0) {
        throw new Failure("there is no table " + wanted + ", only " + Names.list(tables));
      }
      tables = List.of(tables.get(index));
    }
    List<String> descriptions = new ArrayList<>();
    for (String table : tables) {
      descriptions.add(describe(table));
    }
    return String.join("\n", descriptions);
  }

  private String describe(String table) throws SQLException {
    List<String> names = new ArrayList<>();
    List<String> types = new ArrayList<>();
    try (ResultSet column =
        store.getColumns(null, null, table.replaceAll("[%_\\\\]", "\\\\$0"), null)) {
      while (column.next()) {
        String remark = column.getString("REMARKS");
        names.add(Escapes.line(written(column.getString("COLUMN_NAME"))));
        types.add(column.getString("TYPE_NAME") + (remark == null ? "" : ", " + remark));
      }
    }
    int width = names.stream().mapToInt(TextWrap::columns).max().orElse(0);
    StringBuilder text = new StringBuilder(Escapes.line(written(table))).append('\n');
    for (int i = 0; i < names.size(); i++) {
      String padding = " ".repeat(width - TextWrap.columns(names.get(i)));
      text.append("  %s%s  %s\n".formatted(names.get(i), padding, Escapes.line(types.get(i))));
    }
    for (String key : distinct(store.getIndexInfo(null, null, table, false, true), "INDEX_NAME")) {
      text.append("  found by ").append(Escapes.line(key.substring(table.length()))).append('\n');
    }
    return text.toString();
  }

  private static List<String> distinct(ResultSet listing, String column) throws SQLException {
    try (listing) {
      LinkedHashSet<String> values = new LinkedHashSet<>();
      while (listing.next()) {
        values.add(listing.getString(column));
      }
      return List.copyOf(values);
    }
  }
}
