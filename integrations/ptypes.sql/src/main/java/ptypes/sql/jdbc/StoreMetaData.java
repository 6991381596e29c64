package ptypes.sql.jdbc;

import static java.util.Comparator.comparing;
import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import ptypes.sql.plan.Functions;
import ptypes.sql.table.Column;
import ptypes.sql.table.Key;
import ptypes.sql.table.StoreTable;
import ptypes.sql.value.SqlTypes;

/** The tables of the last commit. They are in no catalog and no schema. */
final class StoreMetaData extends EmptyListings {
  private static final String TABLE = "TABLE";

  private final StoreConnection connection;

  StoreMetaData(StoreConnection connection) {
    this.connection = connection;
  }

  @Override
  public Connection getConnection() {
    return connection;
  }

  @Override
  public String getURL() {
    return connection.url();
  }

  @Override
  public ResultSet getTableTypes() {
    return new Listing("TABLE_TYPE").row().set("TABLE_TYPE", TABLE).result();
  }

  @Override
  public ResultSet getTables(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String pattern,
      String @Nullable [] types)
      throws SQLException {
    Listing tables =
        new Listing(
            "TABLE_CAT TABLE_SCHEM TABLE_NAME TABLE_TYPE REMARKS TYPE_CAT TYPE_SCHEM TYPE_NAME"
                + " SELF_REFERENCING_COL_NAME REF_GENERATION");
    if (types == null || Arrays.asList(types).contains(TABLE)) {
      for (StoreTable table : tables(like(pattern))) {
        tables.row().set("TABLE_NAME", table.name()).set("TABLE_TYPE", TABLE);
      }
    }
    return tables.result();
  }

  @Override
  public ResultSet getColumns(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String tablePattern,
      @Nullable String columnPattern)
      throws SQLException {
    Listing columns =
        new Listing(
            "TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME DATA_TYPE# TYPE_NAME COLUMN_SIZE#"
                + " BUFFER_LENGTH# DECIMAL_DIGITS# NUM_PREC_RADIX# NULLABLE# REMARKS COLUMN_DEF"
                + " SQL_DATA_TYPE# SQL_DATETIME_SUB# CHAR_OCTET_LENGTH# ORDINAL_POSITION#"
                + " IS_NULLABLE SCOPE_CATALOG SCOPE_SCHEMA SCOPE_TABLE SOURCE_DATA_TYPE#"
                + " IS_AUTOINCREMENT IS_GENERATEDCOLUMN");
    SqlTypes types = new SqlTypes();
    Predicate<String> wanted = like(columnPattern);
    for (StoreTable table : tables(like(tablePattern))) {
      int position = 0;
      for (Column column : table.columns()) {
        position++;
        if (wanted.test(column.name())) {
          JdbcType type = new JdbcType(column.type(types));
          describe(columns.row(), column.name(), type)
              .set("TABLE_NAME", table.name())
              .set("NUM_PREC_RADIX", type.isNumber() ? 10 : null)
              .set("NULLABLE", type.nullability())
              .set("REMARKS", column.remark())
              .set("ORDINAL_POSITION", position)
              .set("IS_NULLABLE", type.type().isNullable() ? "YES" : "NO")
              .set("IS_AUTOINCREMENT", "NO")
              .set("IS_GENERATEDCOLUMN", "NO");
        }
      }
    }
    return columns.result();
  }

  private static Listing describe(Listing row, String column, JdbcType type) {
    return row.set("COLUMN_NAME", column)
        .set("DATA_TYPE", type.code())
        .set("TYPE_NAME", type.name())
        .set("COLUMN_SIZE", type.precision() == 0 ? null : type.precision())
        .set("DECIMAL_DIGITS", type.precision() == 0 ? null : type.scale());
  }

  @Override
  public ResultSet getPrimaryKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String name)
      throws SQLException {
    Listing keys = new Listing("TABLE_CAT TABLE_SCHEM TABLE_NAME COLUMN_NAME KEY_SEQ# PK_NAME");
    for (StoreTable table : tables(named(name))) {
      List<Column.Single> key = primaryKey(table);
      for (Column column : key.stream().sorted(comparing(Column::name)).toList()) {
        keys.row()
            .set("TABLE_NAME", table.name())
            .set("COLUMN_NAME", column.name())
            .set("KEY_SEQ", key.indexOf(column) + 1)
            .set("PK_NAME", nameOf(table, key));
      }
    }
    return keys.result();
  }

  @Override
  public ResultSet getBestRowIdentifier(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String name,
      int scope,
      boolean nullable)
      throws SQLException {
    Listing columns =
        new Listing(
            "SCOPE# COLUMN_NAME DATA_TYPE# TYPE_NAME COLUMN_SIZE# BUFFER_LENGTH# DECIMAL_DIGITS#"
                + " PSEUDO_COLUMN#");
    for (StoreTable table : tables(named(name))) {
      for (Column column : primaryKey(table)) {
        describe(columns.row(), column.name(), new JdbcType(column.type(new SqlTypes())))
            .set("SCOPE", bestRowSession)
            .set("PSEUDO_COLUMN", bestRowNotPseudo);
      }
    }
    return columns.result();
  }

  private static List<Column.Single> primaryKey(StoreTable table) {
    return table.keys().stream()
        .filter(key -> key.unique() && key.columns().stream().noneMatch(Column.Single::isNullable))
        .findFirst()
        .map(Key::columns)
        .orElse(List.of());
  }

  @Override
  public ResultSet getIndexInfo(
      @Nullable String catalog,
      @Nullable String schema,
      @Nullable String name,
      boolean onlyUnique,
      boolean approximate)
      throws SQLException {
    Listing indexes =
        new Listing(
            "TABLE_CAT TABLE_SCHEM TABLE_NAME NON_UNIQUE? INDEX_QUALIFIER INDEX_NAME TYPE#"
                + " ORDINAL_POSITION# COLUMN_NAME ASC_OR_DESC CARDINALITY# PAGES# FILTER_CONDITION");
    for (StoreTable table : tables(named(name))) {
      List<Key> keys =
          table.keys().stream()
              .filter(key -> key.unique() || !onlyUnique)
              .sorted(
                  comparing((Key key) -> !key.unique())
                      .thenComparing(Key::ordered)
                      .thenComparing(key -> nameOf(table, key.columns())))
              .toList();
      for (Key key : keys) {
        for (Column column : key.columns()) {
          indexes
              .row()
              .set("TABLE_NAME", table.name())
              .set("NON_UNIQUE", !key.unique())
              .set("INDEX_NAME", nameOf(table, key.columns()))
              .set("TYPE", key.ordered() ? tableIndexOther : tableIndexHashed)
              .set("ORDINAL_POSITION", key.columns().indexOf(column) + 1)
              .set("COLUMN_NAME", column.name())
              .set("ASC_OR_DESC", key.ordered() ? "A" : null);
        }
      }
    }
    return indexes.result();
  }

  private static String nameOf(StoreTable table, List<Column.Single> key) {
    return key.stream().map(Column::name).collect(joining(", ", table.name() + "(", ")"));
  }

  @Override
  public ResultSet getImportedKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return references(null, table);
  }

  @Override
  public ResultSet getExportedKeys(
      @Nullable String catalog, @Nullable String schema, @Nullable String table)
      throws SQLException {
    return references(table, null);
  }

  @Override
  public ResultSet getCrossReference(
      @Nullable String parentCatalog,
      @Nullable String parentSchema,
      @Nullable String parent,
      @Nullable String childCatalog,
      @Nullable String childSchema,
      @Nullable String child)
      throws SQLException {
    return references(parent, child);
  }

  /** A reference is listed once for each table that its object could be in. */
  private ResultSet references(@Nullable String to, @Nullable String from) throws SQLException {
    Listing keys =
        new Listing(
            "PKTABLE_CAT PKTABLE_SCHEM PKTABLE_NAME PKCOLUMN_NAME FKTABLE_CAT FKTABLE_SCHEM"
                + " FKTABLE_NAME FKCOLUMN_NAME KEY_SEQ# UPDATE_RULE# DELETE_RULE# FK_NAME PK_NAME"
                + " DEFERRABILITY#");
    for (StoreTable parent : tables(named(to))) {
      Column.Single id = parent.id();
      for (StoreTable child : tables(named(from))) {
        for (Column column : child.columns()) {
          if (id != null
              && column instanceof Column.Single reference
              && !reference.equals(child.id())
              && !Collections.disjoint(reference.targets(), id.targets())) {
            keys.row()
                .set("PKTABLE_NAME", parent.name())
                .set("PKCOLUMN_NAME", id.name())
                .set("FKTABLE_NAME", child.name())
                .set("FKCOLUMN_NAME", reference.name())
                .set("KEY_SEQ", 1)
                .set("UPDATE_RULE", importedKeyNoAction)
                .set("DELETE_RULE", importedKeyNoAction)
                .set("FK_NAME", nameOf(child, List.of(reference)) + " -> " + parent.name())
                .set("DEFERRABILITY", importedKeyNotDeferrable);
          }
        }
      }
    }
    return keys.result();
  }

  @Override
  public ResultSet getTypeInfo() {
    Listing listing =
        new Listing(
            "TYPE_NAME DATA_TYPE# PRECISION# LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS NULLABLE#"
                + " CASE_SENSITIVE? SEARCHABLE# UNSIGNED_ATTRIBUTE? FIXED_PREC_SCALE?"
                + " AUTO_INCREMENT? LOCAL_TYPE_NAME MINIMUM_SCALE# MAXIMUM_SCALE# SQL_DATA_TYPE#"
                + " SQL_DATETIME_SUB# NUM_PREC_RADIX#");
    SqlTypes types = new SqlTypes();
    Stream.of(
            "BOOLEAN INTEGER BIGINT REAL DOUBLE DECIMAL VARCHAR VARBINARY DATE TIME TIMESTAMP"
                .split(" ", -1))
        .map(name -> new JdbcType(SqlTypes.widest(types, SqlTypeName.valueOf(name), true)))
        .sorted(comparingInt(JdbcType::code))
        .forEach(
            type ->
                listing
                    .row()
                    .set("TYPE_NAME", type.name())
                    .set("DATA_TYPE", type.code())
                    .set("PRECISION", type.precision())
                    .set("LITERAL_PREFIX", literal(types, type, true))
                    .set("LITERAL_SUFFIX", literal(types, type, false))
                    .set("NULLABLE", typeNullable)
                    .set("CASE_SENSITIVE", type.isText())
                    .set("SEARCHABLE", typeSearchable)
                    .set("UNSIGNED_ATTRIBUTE", false)
                    .set("FIXED_PREC_SCALE", false)
                    .set("AUTO_INCREMENT", false)
                    .set("NUM_PREC_RADIX", type.isNumber() ? 10 : null));
    return listing.result();
  }

  private static @Nullable String literal(SqlTypes types, JdbcType type, boolean prefix) {
    return types.getTypeSystem().getLiteral(type.type().getSqlTypeName(), prefix);
  }

  @Override
  public ResultSet getFunctions(
      @Nullable String catalog, @Nullable String schema, @Nullable String pattern) {
    Listing functions =
        new Listing(
            "FUNCTION_CAT FUNCTION_SCHEM FUNCTION_NAME REMARKS FUNCTION_TYPE# SPECIFIC_NAME");
    for (String name : Functions.names().stream().filter(like(pattern)).toList()) {
      functions
          .row()
          .set("FUNCTION_NAME", name)
          .set("FUNCTION_TYPE", functionNoTable)
          .set("SPECIFIC_NAME", name);
    }
    return functions.result();
  }

  private List<StoreTable> tables(Predicate<String> name) throws SQLException {
    return connection.catalog().tables().stream()
        .filter(table -> name.test(table.name()))
        .sorted(comparing(StoreTable::name))
        .toList();
  }

  private static Predicate<String> named(@Nullable String name) {
    return name == null ? _ -> true : name::equalsIgnoreCase;
  }

  private static Predicate<String> like(@Nullable String pattern) {
    if (pattern == null) {
      return _ -> true;
    }
    String regex =
        Pattern.compile("(?s)\\\\(.)|.")
            .matcher(pattern)
            .results()
            .map(
                part ->
                    switch (part.group()) {
                      case "%" -> ".*";
                      case "_" -> ".";
                      default -> Pattern.quote(part.group(part.group(1) == null ? 0 : 1));
                    })
            .collect(joining());
    return Pattern.compile("(?siu)" + regex).asMatchPredicate();
  }
}
