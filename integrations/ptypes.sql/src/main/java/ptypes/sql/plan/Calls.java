package ptypes.sql.plan;

import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.adapter.enumerable.AggAddContext;
import org.apache.calcite.adapter.enumerable.AggContext;
import org.apache.calcite.adapter.enumerable.AggImplementor;
import org.apache.calcite.adapter.enumerable.AggResultContext;
import org.apache.calcite.adapter.enumerable.CallImplementor;
import org.apache.calcite.adapter.enumerable.EnumUtils;
import org.apache.calcite.adapter.enumerable.NullPolicy;
import org.apache.calcite.adapter.enumerable.RexImpTable;
import org.apache.calcite.adapter.enumerable.StrictAggImplementor;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.schema.FunctionParameter;
import org.apache.calcite.schema.ImplementableAggFunction;
import org.apache.calcite.schema.ImplementableFunction;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.type.InferTypes;
import org.apache.calcite.sql.type.ReturnTypes;
import org.apache.calcite.sql.type.SqlReturnTypeInference;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.validate.SqlUserDefinedAggFunction;
import org.apache.calcite.sql.validate.SqlUserDefinedFunction;
import org.apache.calcite.util.Optionality;
import ptypes.sql.runtime.Checkpoint;
import ptypes.sql.runtime.Routines;
import ptypes.sql.value.Times;

/** Our own methods as operators. A plan is given them, and no statement can name them. */
final class Calls {
  static final SqlOperator CHECKPOINT =
      scalar("CHECKPOINT", ReturnTypes.BOOLEAN, Types.lookupMethod(Checkpoint.class, "pass"));
  static final SqlOperator DECIMAL = routine("DECIMAL", "decimal", Object.class);
  static final SqlOperator KEY = routine("KEY", "key", BigDecimal.class);
  static final SqlOperator DOUBLE_KEY = routine("DOUBLE_KEY", "key", Double.class);
  static final SqlOperator FLOAT_KEY = routine("FLOAT_KEY", "key", Float.class);
  static final SqlOperator FOLD = routine("FOLD", "fold", String.class);
  static final SqlOperator TILE = routine("TILE", "tile", Long.class, Long.class, Number.class);
  static final SqlOperator PERCENT_RANK =
      routine("PERCENT_RANK", "percentRank", Long.class, Long.class);
  static final SqlOperator DIVIDE = routine("DIVIDE", "divide", BigDecimal.class, BigDecimal.class);
  static final SqlOperator LIKE = routine("LIKE", "like", String.class, String.class);
  static final SqlOperator TIMESTAMP =
      scalar(
          "TIMESTAMP",
          ReturnTypes.TIMESTAMP,
          Types.lookupMethod(Times.class, "parseTimestamp", String.class));

  /** A sum of integers that fails where it would wrap round. */
  static final SqlAggFunction EXACT_SUM = aggregate("SUM", ReturnTypes.AGG_SUM, new ExactSum());

  /** The same, but zero for no rows. */
  static final SqlAggFunction EXACT_SUM0 =
      aggregate("$SUM0", ReturnTypes.AGG_SUM_EMPTY_IS_ZERO, new ExactSum());

  /** True for every frame of a window, after a checkpoint. */
  static final SqlAggFunction FRAME_CHECKPOINT =
      aggregate("CHECKPOINT", ReturnTypes.BOOLEAN, new FrameCheckpoint());

  private Calls() {}

  private static SqlOperator routine(String name, String method, Class<?>... parameters) {
    return scalar(name, ReturnTypes.ARG0, Types.lookupMethod(Routines.class, method, parameters));
  }

  private static SqlOperator scalar(String name, SqlReturnTypeInference result, Method method) {
    return new SqlUserDefinedFunction(
        new SqlIdentifier(name, SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        result,
        InferTypes.FIRST_KNOWN,
        null,
        new StaticMethod(method));
  }

  private static SqlAggFunction aggregate(
      String name, SqlReturnTypeInference result, ImplementableAggFunction code) {
    return new SqlUserDefinedAggFunction(
        new SqlIdentifier(name, SqlParserPos.ZERO),
        SqlKind.OTHER_FUNCTION,
        result,
        InferTypes.FIRST_KNOWN,
        null,
        code,
        false,
        false,
        Optionality.FORBIDDEN);
  }

  private record StaticMethod(Method method) implements ImplementableFunction {
    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }

    @Override
    public CallImplementor getImplementor() {
      return RexImpTable.createImplementor(
          (_, _, arguments) ->
              Expressions.call(
                  method,
                  arguments.stream()
                      .map(argument -> Expressions.box(argument))
                      .toArray(Expression[]::new)),
          method.getParameterCount() == 0 ? NullPolicy.NONE : NullPolicy.STRICT,
          false);
    }
  }

  private static final class FrameCheckpoint implements ImplementableAggFunction {
    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }

    @Override
    public RelDataType getReturnType(RelDataTypeFactory types) {
      return types.createSqlType(SqlTypeName.BOOLEAN);
    }

    @Override
    public AggImplementor getImplementor(boolean inWindow) {
      return new StrictAggImplementor() {
        @Override
        protected void implementNotNullAdd(AggContext context, AggAddContext add) {}

        @Override
        protected Expression implementNotNullResult(AggContext context, AggResultContext result) {
          return Expressions.call(Checkpoint.class, "pass");
        }
      };
    }
  }

  private static final class ExactSum implements ImplementableAggFunction {
    @Override
    public List<FunctionParameter> getParameters() {
      return List.of();
    }

    @Override
    public RelDataType getReturnType(RelDataTypeFactory types) {
      return types.createSqlType(SqlTypeName.BIGINT);
    }

    @Override
    public AggImplementor getImplementor(boolean inWindow) {
      return new StrictAggImplementor() {
        @Override
        protected void implementNotNullAdd(AggContext context, AggAddContext add) {
          Expression sum = add.accumulator().getFirst();
          Expression term = EnumUtils.convert(add.arguments().getFirst(), long.class);
          accAdvance(add, sum, Expressions.call(Math.class, "addExact", sum, term));
        }
      };
    }
  }
}
