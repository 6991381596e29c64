package ptypes.sql.plan;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.util.SqlShuttle;
import ptypes.sql.syntax.Mistake;

/** Rewords what Calcite would take for never null. This comes before the types are derived. */
final class Nulls extends SqlShuttle {
  private Nulls() {}

  static SqlNode spellOut(SqlNode query) {
    return Objects.requireNonNull(query.accept(new Nulls()));
  }

  @Override
  public SqlNode visit(SqlCall original) {
    SqlCall call = (SqlCall) Objects.requireNonNull(super.visit(original));
    return switch (call.getKind()) {
      case OVER -> call.operand(0) instanceof SqlCall function ? window(call, function) : call;
      case EQUALS,
          NOT_EQUALS,
          LESS_THAN,
          LESS_THAN_OR_EQUAL,
          GREATER_THAN,
          GREATER_THAN_OR_EQUAL -> {
        List<SqlNode> left = fields(call.operand(0));
        List<SqlNode> right = fields(call.operand(1));
        yield left.size() > 1 && left.size() == right.size() ? compare(call, left, right) : call;
      }
      case NOT_IN -> refuseRows(call, call);
      case NOT ->
          call.operand(0) instanceof SqlCall in && in.getKind() == SqlKind.IN
              ? refuseRows(in, call)
              : call;
      default -> isSampleVariance(call) ? ofNullable(call) : call;
    };
  }

  private static boolean isSampleVariance(SqlCall call) {
    return call.operandCount() == 1
        && call.getOperator().getName().matches("(?i)VAR_SAMP|VARIANCE");
  }

  /** A sample of one has no variance, which would become zero if no value can be null. */
  private static SqlNode ofNullable(SqlCall variance) {
    SqlParserPos place = variance.getParserPosition();
    SqlNode value =
        SqlStdOperatorTable.NULLIF.createCall(
            place, variance.operand(0), SqlLiteral.createNull(place));
    return variance.getOperator().createCall(variance.getFunctionQuantifier(), place, value);
  }

  private static List<SqlNode> fields(SqlNode node) {
    return node.getKind() == SqlKind.ROW ? ((SqlCall) node).getOperandList() : List.of();
  }

  /** Makes {@code (a, b) >= (x, y)} into {@code a > x OR a = x AND b >= y}. */
  private static SqlNode compare(SqlCall rows, List<SqlNode> left, List<SqlNode> right) {
    SqlParserPos place = rows.getParserPosition();
    SqlOperator decisive =
        switch (rows.getKind()) {
          case LESS_THAN_OR_EQUAL -> SqlStdOperatorTable.LESS_THAN;
          case GREATER_THAN_OR_EQUAL -> SqlStdOperatorTable.GREATER_THAN;
          default -> rows.getOperator();
        };
    SqlNode rest = rows.getOperator().createCall(place, left.getLast(), right.getLast());
    for (int i = left.size() - 2; i >= 0; i--) {
      SqlNode first = decisive.createCall(place, left.get(i), right.get(i));
      SqlNode tie = SqlStdOperatorTable.EQUALS.createCall(place, left.get(i), right.get(i));
      rest =
          switch (rows.getKind()) {
            case EQUALS -> SqlStdOperatorTable.AND.createCall(place, first, rest);
            case NOT_EQUALS -> SqlStdOperatorTable.OR.createCall(place, first, rest);
            default ->
                SqlStdOperatorTable.OR.createCall(
                    place, first, SqlStdOperatorTable.AND.createCall(place, tie, rest));
          };
    }
    return rest;
  }

  /** Calcite would drop each row that has a null, though its other fields match nothing. */
  private static SqlNode refuseRows(SqlCall in, SqlCall whole) {
    if (fields(in.operand(0)).size() > 1 && in.operand(1).isA(SqlKind.QUERY)) {
      throw new Mistake(
          whole.getParserPosition(),
          "NOT IN with several columns of a subquery is not supported. Use NOT EXISTS.");
    }
    return whole;
  }

  private static SqlNode window(SqlCall over, SqlCall function) {
    return switch (function.getOperator().getName().toUpperCase(Locale.ROOT)) {
      case "LAG", "LEAD" -> function.operandCount() == 3 ? withoutDefault(over, function) : over;
      case "NTH_VALUE" -> function.operandCount() == 2 ? withinFrame(over, function) : over;
      default -> over;
    };
  }

  /** Calcite would look beyond the end of a frame that has too few rows. */
  private static SqlNode withinFrame(SqlCall over, SqlCall function) {
    SqlParserPos place = over.getParserPosition();
    SqlNode count = SqlStdOperatorTable.COUNT.createCall(place, SqlIdentifier.star(place));
    SqlNode rows = SqlStdOperatorTable.OVER.createCall(place, count, over.operand(1));
    SqlNode enough =
        SqlStdOperatorTable.GREATER_THAN_OR_EQUAL.createCall(place, rows, function.operand(1));
    return new SqlCase(
        place, null, SqlNodeList.of(enough), SqlNodeList.of(over), SqlLiteral.createNull(place));
  }

  /** The default of LAG and LEAD stands for a row that is absent, and not for a null in one. */
  private static SqlNode withoutDefault(SqlCall over, SqlCall function) {
    SqlParserPos place = over.getParserPosition();
    SqlNode other = shifted(over, function, SqlLiteral.createBoolean(true, place));
    return new SqlCase(
        place,
        null,
        SqlNodeList.of(SqlStdOperatorTable.IS_NULL.createCall(place, other)),
        SqlNodeList.of(function.<SqlNode>operand(2)),
        shifted(over, function, function.operand(0)));
  }

  private static SqlNode shifted(SqlCall over, SqlCall function, SqlNode value) {
    SqlParserPos place = over.getParserPosition();
    return SqlStdOperatorTable.OVER.createCall(
        place,
        function.getOperator().createCall(place, value, function.operand(1)),
        over.operand(1));
  }
}
