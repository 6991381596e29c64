package ptypes.sql.plan;

import com.google.common.collect.ImmutableList;
import java.util.List;
import java.util.Set;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlOperatorTable;
import org.apache.calcite.sql.SqlSyntax;
import org.apache.calcite.sql.fun.SqlLibraryOperators;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.util.ChainedSqlOperatorTable;
import org.apache.calcite.sql.util.SqlOperatorTables;
import org.apache.calcite.sql.validate.SqlNameMatcher;
import org.jspecify.annotations.Nullable;

/**
 * The functions that a statement may call: a closed list, none of which looks beyond its arguments
 * and the clock. Calcite's libraries have others that read files and URLs.
 */
public final class Functions {
  private static final Set<String> ABOUT_THE_HOST =
      Set.of(
          "USER",
          "CURRENT_USER",
          "SESSION_USER",
          "SYSTEM_USER",
          "CURRENT_PATH",
          "CURRENT_ROLE",
          "CURRENT_CATALOG",
          "CURRENT_SCHEMA",
          "{fn USER}",
          "{fn DATABASE}");

  private static final List<SqlOperator> FAMILIAR =
      List.of(
          SqlLibraryOperators.ARRAY_AGG,
          SqlLibraryOperators.ARRAY_CONTAINS,
          SqlLibraryOperators.BOOL_AND,
          SqlLibraryOperators.BOOL_OR,
          SqlLibraryOperators.CONCAT_FUNCTION_WITH_NULL,
          SqlLibraryOperators.ENDS_WITH,
          SqlLibraryOperators.GREATEST,
          SqlLibraryOperators.GROUP_CONCAT,
          SqlLibraryOperators.IFNULL,
          SqlLibraryOperators.ILIKE,
          SqlLibraryOperators.INSTR,
          SqlLibraryOperators.LEAST,
          SqlLibraryOperators.LEFT,
          SqlLibraryOperators.LENGTH,
          SqlLibraryOperators.LOG2,
          SqlLibraryOperators.LPAD,
          SqlLibraryOperators.LTRIM,
          SqlLibraryOperators.NOT_ILIKE,
          SqlLibraryOperators.REGEXP_LIKE,
          SqlLibraryOperators.REPEAT,
          SqlLibraryOperators.REVERSE,
          SqlLibraryOperators.RIGHT,
          SqlLibraryOperators.RPAD,
          SqlLibraryOperators.RTRIM,
          SqlLibraryOperators.SPLIT_PART,
          SqlLibraryOperators.STARTS_WITH,
          SqlLibraryOperators.STRING_AGG,
          SqlLibraryOperators.SUBSTR_POSTGRESQL);

  static final SqlOperatorTable TABLE = new Offered();

  private Functions() {}

  /** JSON paths would need four more libraries, which can load classes by name. */
  static boolean isWithheld(SqlOperator operator) {
    return ABOUT_THE_HOST.contains(operator.getName()) || operator.getName().contains("JSON");
  }

  public static List<String> names() {
    return TABLE.getOperatorList().stream()
        .filter(operator -> operator instanceof SqlFunction && !operator.getName().contains("$"))
        .map(SqlOperator::getName)
        .distinct()
        .sorted()
        .toList();
  }

  private static final class Offered extends ChainedSqlOperatorTable {
    Offered() {
      super(ImmutableList.of(SqlStdOperatorTable.instance(), SqlOperatorTables.of(FAMILIAR)));
    }

    @Override
    public void lookupOperatorOverloads(
        SqlIdentifier name,
        @Nullable SqlFunctionCategory category,
        SqlSyntax syntax,
        List<SqlOperator> found,
        SqlNameMatcher matcher) {
      super.lookupOperatorOverloads(name, category, syntax, found, matcher);
      found.removeIf(Functions::isWithheld);
    }

    @Override
    public List<SqlOperator> getOperatorList() {
      return super.getOperatorList().stream().filter(operator -> !isWithheld(operator)).toList();
    }
  }
}
