package ptypes.sql.plan;

import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.calcite.config.CalciteConnectionConfig;
import org.apache.calcite.config.CalciteConnectionConfigImpl;
import org.apache.calcite.config.CalciteConnectionProperty;
import org.apache.calcite.config.NullCollation;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.prepare.CalciteCatalogReader;
import org.apache.calcite.runtime.CalciteContextException;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOrderBy;
import org.apache.calcite.sql.SqlSelect;
import org.apache.calcite.sql.SqlWith;
import org.apache.calcite.sql.dialect.AnsiSqlDialect;
import org.apache.calcite.sql.util.SqlBasicVisitor;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.calcite.sql.validate.SqlValidatorUtil;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.sql.syntax.Mistake;
import ptypes.sql.syntax.Parsed;
import ptypes.sql.syntax.Spelling;
import ptypes.sql.table.Catalog;
import ptypes.sql.table.Column;
import ptypes.sql.table.StoreTable;
import ptypes.sql.value.SqlTypes;

/** Checks a query's names and types against a store, and words what is wrong. */
final class Validation {
  private static final Pattern UNKNOWN =
      Pattern.compile(
          "(Column|Object|Table|Unknown identifier|Unknown field) '(.*?)'(?: not found.*)?",
          Pattern.DOTALL);
  private static final Pattern UNKNOWN_FUNCTION =
      Pattern.compile("No match found for function signature (.*?)\\(.*", Pattern.DOTALL);
  private static final int LISTED = 20;

  final CalciteCatalogReader reader;
  final SqlValidator validator;
  private final Catalog catalog;

  Validation(Catalog catalog, DynamicStructure root, SqlTypes types) {
    this.catalog = catalog;
    CalciteSchema schema = CalciteSchema.createRootSchema(false, false);
    catalog.tables().forEach(table -> schema.add(table.name(), new SizedTable(table, root)));
    CalciteConnectionConfig config =
        new CalciteConnectionConfigImpl(new Properties())
            .set(CalciteConnectionProperty.CASE_SENSITIVE, "false");
    reader = new CalciteCatalogReader(schema, List.of(), types, config);
    validator =
        SqlValidatorUtil.newValidator(
            Functions.TABLE,
            reader,
            types,
            SqlValidator.Config.DEFAULT
                .withConformance(Parsed.DIALECT)
                .withDefaultNullCollation(NullCollation.LOW)
                .withIdentifierExpansion(true));
  }

  SqlNode validate(Parsed parsed) {
    parsed.query().accept(new Gate());
    labelExpressions(parsed.query());
    try {
      return validator.validate(Nulls.spellOut(parsed.query()));
    } catch (CalciteContextException e) {
      throw mistake(e, parsed);
    }
  }

  /** Stops what the parser knows by its syntax, without asking the table of functions. */
  private static final class Gate extends SqlBasicVisitor<@Nullable Void> {
    private static final Set<SqlKind> REFUSED =
        Set.of(
            SqlKind.NEW_SPECIFICATION,
            SqlKind.NEXT_VALUE,
            SqlKind.CURRENT_VALUE,
            SqlKind.COLLECTION_TABLE,
            SqlKind.MATCH_RECOGNIZE,
            SqlKind.EXTEND);

    @Override
    public @Nullable Void visit(SqlCall call) {
      if (Functions.isWithheld(call.getOperator()) || call.isA(REFUSED)) {
        throw new Mistake(
            call.getParserPosition(), call.getOperator().getName() + " is not supported.");
      }
      return super.visit(call);
    }
  }

  /** Has a computed column called {@code COUNT(*)}, and not {@code EXPR$0}. */
  private static void labelExpressions(SqlNode query) {
    switch (query) {
      case SqlOrderBy ordered -> labelExpressions(ordered.query);
      case SqlWith with -> labelExpressions(with.body);
      case SqlCall set when set.isA(SqlKind.SET_QUERY) -> labelExpressions(set.operand(0));
      case SqlSelect select -> {
        SqlNodeList items = select.getSelectList();
        for (int i = 0; i < items.size(); i++) {
          SqlNode item = items.get(i);
          if (!(item instanceof SqlIdentifier) && item.getKind() != SqlKind.AS) {
            items.set(i, SqlValidatorUtil.addAlias(item, label(item)));
          }
        }
      }
      default -> {}
    }
  }

  private static String label(SqlNode expression) {
    return expression
        .toSqlString(
            config ->
                config
                    .withDialect(AnsiSqlDialect.DEFAULT)
                    .withQuoteAllIdentifiers(false)
                    .withAlwaysUseParentheses(false)
                    .withClauseStartsLine(false)
                    .withIndentation(0))
        .getSql()
        .replaceAll("\\s+", " ");
  }

  private Mistake mistake(CalciteContextException failure, Parsed parsed) {
    Set<String> written = parsed.names();
    String problem =
        String.valueOf((failure.getCause() == null ? failure : failure.getCause()).getMessage());
    Matcher name = UNKNOWN.matcher(problem);
    Matcher function = UNKNOWN_FUNCTION.matcher(problem);
    if (name.matches() && name.group(2).equals("*")) {
      problem = "a function takes * only in COUNT(*).";
    } else if (name.matches()) {
      problem =
          switch (name.group(1)) {
            case "Object" -> noTable(name.group(2));
            case "Table" ->
                "FROM has no table %s.%s"
                    .formatted(name.group(2), Spelling.offer(name.group(2), written));
            default ->
                noColumn(name.group(2), written)
                    + (parsed.isQuotedAt(failure.getPosLine(), failure.getPosColumn())
                        ? " Text goes in single quotes."
                        : "");
          };
    } else if (function.matches()
        && !Functions.names().contains(function.group(1).toUpperCase(Locale.ROOT))) {
      problem =
          "there is no function %s.%s"
              .formatted(function.group(1), Spelling.offer(function.group(1), Functions.names()));
    }
    return new Mistake(failure.getPosLine(), failure.getPosColumn(), problem);
  }

  private String noTable(String name) {
    List<String> tables = catalog.tables().stream().map(StoreTable::name).toList();
    return "there is no table " + Spelling.written(name) + "." + help(name, tables, "tables");
  }

  private String noColumn(String name, Set<String> written) {
    List<String> columns =
        catalog.tables().stream()
            .filter(table -> written.contains(table.name()))
            .flatMap(table -> table.columns().stream().map(Column::name))
            .distinct()
            .toList();
    return "there is no column " + Spelling.written(name) + "." + help(name, columns, "columns");
  }

  private static String help(String wrong, List<String> names, String kind) {
    String offer = Spelling.offer(wrong, names);
    if (!offer.isEmpty() || names.isEmpty() || names.stream().anyMatch(wrong::equalsIgnoreCase)) {
      return offer;
    }
    List<String> shown = names.stream().limit(LISTED).map(Spelling::written).toList();
    return " The %s are %s%s."
        .formatted(kind, String.join(", ", shown), names.size() > LISTED ? " and more" : "");
  }
}
