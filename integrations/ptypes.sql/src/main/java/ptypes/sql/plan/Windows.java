package ptypes.sql.plan;

import static org.apache.calcite.rex.RexWindowBounds.CURRENT_ROW;
import static org.apache.calcite.rex.RexWindowBounds.UNBOUNDED_FOLLOWING;
import static org.apache.calcite.rex.RexWindowBounds.UNBOUNDED_PRECEDING;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexFieldCollation;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexOver;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.rex.RexWindow;
import org.apache.calcite.rex.RexWindowBound;
import org.apache.calcite.rex.RexWindowExclusion;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeFamily;
import org.apache.calcite.sql.type.SqlTypeName;
import org.apache.calcite.sql.type.SqlTypeUtil;
import ptypes.sql.syntax.Mistake;
import ptypes.sql.value.SqlTypes;

/** Builds the window functions that Calcite lacks or gets wrong from others, or refuses them. */
final class Windows extends RexShuttle {
  private final RexBuilder builder;

  private Windows(RexBuilder builder) {
    this.builder = builder;
  }

  static RelNode repair(RelNode plan) {
    Windows windows = new Windows(plan.getCluster().getRexBuilder());
    return Trees.rewrite(plan, node -> node.accept(windows));
  }

  @Override
  public RexNode visitOver(RexOver over) {
    refuse(over.isDistinct(), "DISTINCT");
    refuse(over.ignoreNulls(), "IGNORE NULLS");
    refuse(over.getWindow().getExclude() != RexWindowExclusion.EXCLUDE_NO_OTHER, "EXCLUDE");
    RelDataType type = over.getType();
    RexWindow window = byValue(over.getWindow());
    return switch (over.getAggOperator().getKind()) {
      case NTILE ->
          builder.makeCall(
              type,
              Calls.TILE,
              List.of(
                  counter(SqlStdOperatorTable.ROW_NUMBER, upToHere(window, true)),
                  count(whole(window)),
                  over.operands.getFirst()));
      case PERCENT_RANK ->
          builder.makeCall(
              type,
              Calls.PERCENT_RANK,
              List.of(
                  counter(SqlStdOperatorTable.RANK, upToHere(window, false)),
                  count(whole(window))));
      case CUME_DIST ->
          builder.makeCall(
              SqlStdOperatorTable.DIVIDE,
              builder.makeCast(type, count(upToHere(window, false))),
              builder.makeCast(type, count(whole(window))));
      default -> interruptible(over, window);
    };
  }

  private static void refuse(boolean isAsked, String feature) {
    if (isAsked) {
      throw new Mistake(feature + " is not supported with OVER.");
    }
  }

  /** A frame whose start moves is summed anew for each row, which can take hours. */
  private RexNode interruptible(RexOver over, RexWindow window) {
    RexNode value = call(over.getType(), over.getAggOperator(), over.operands, window);
    if (window.getLowerBound().isUnbounded()) {
      return value;
    }
    // The checkpoint is true or throws. With the value in both branches, Calcite would drop it.
    RexNode passed = call(typeOf(SqlTypeName.BOOLEAN), Calls.FRAME_CHECKPOINT, List.of(), window);
    RexNode never = builder.makeNullLiteral(over.getType());
    return builder.makeCast(
        over.getType(), builder.makeCall(SqlStdOperatorTable.CASE, passed, value, never));
  }

  /** Returns a window in which values that are equal in SQL are peers. */
  private RexWindow byValue(RexWindow window) {
    List<RexNode> partition = new ArrayList<>();
    window.partitionKeys.forEach(key -> partition.add(Equality.keyOf(key, builder)));
    List<RexFieldCollation> order = new ArrayList<>();
    for (RexFieldCollation term : window.orderKeys) {
      RexNode key = distances(window).isEmpty() ? term.left : measurable(term, window, partition);
      boolean hasTwoZeros = SqlTypeUtil.isApproximateNumeric(key.getType());
      order.add(
          new RexFieldCollation(hasTwoZeros ? Equality.keyOf(key, builder) : key, term.right));
    }
    return builder.makeWindow(
        partition,
        ImmutableList.copyOf(order),
        window.getLowerBound(),
        window.getUpperBound(),
        window.isRows());
  }

  private static List<RexNode> distances(RexWindow window) {
    return window.isRows()
        ? List.of()
        : Stream.of(window.getLowerBound(), window.getUpperBound())
            .flatMap(bound -> Stream.ofNullable(bound.getOffset()))
            .toList();
  }

  /** Calcite measures upwards alone, time in milliseconds, and not from null. */
  private RexNode measurable(RexFieldCollation term, RexWindow window, List<RexNode> partition) {
    refuse(term.right.contains(SqlKind.DESCENDING), "A RANGE at a distance, in descending order,");
    refuse(
        distances(window).stream()
            .anyMatch(
                distance -> distance.getType().getFamily() == SqlTypeFamily.INTERVAL_YEAR_MONTH),
        "A RANGE of months or years");
    RexNode key = term.left;
    if (SqlTypeUtil.isDate(key.getType())) {
      key =
          builder.makeCast(
              SqlTypes.widest(
                  builder.getTypeFactory(), SqlTypeName.TIMESTAMP, key.getType().isNullable()),
              key);
    }
    if (!key.getType().isNullable()
        || window.getLowerBound().isUnbounded()
        || window.getUpperBound().isUnbounded()) {
      return key;
    }
    RexNode isNull = builder.makeCall(SqlStdOperatorTable.IS_NULL, key);
    partition.add(isNull);
    return builder.makeCall(
        key.getType(),
        SqlStdOperatorTable.CASE,
        List.of(isNull, builder.makeZeroLiteral(key.getType()), key));
  }

  private RexWindow whole(RexWindow window) {
    return frame(window, UNBOUNDED_FOLLOWING, true);
  }

  private RexWindow upToHere(RexWindow window, boolean withoutPeers) {
    return frame(window, CURRENT_ROW, withoutPeers);
  }

  private RexWindow frame(RexWindow window, RexWindowBound end, boolean isRows) {
    return builder.makeWindow(
        window.partitionKeys, window.orderKeys, UNBOUNDED_PRECEDING, end, isRows);
  }

  private RexNode count(RexWindow window) {
    return counter(SqlStdOperatorTable.COUNT, window);
  }

  private RexNode counter(SqlAggFunction function, RexWindow window) {
    return call(typeOf(SqlTypeName.BIGINT), function, List.of(), window);
  }

  private RexNode call(
      RelDataType type, SqlAggFunction function, List<RexNode> operands, RexWindow window) {
    return builder.makeOver(
        type,
        function,
        operands,
        window.partitionKeys,
        window.orderKeys,
        window.getLowerBound(),
        window.getUpperBound(),
        window.getExclude(),
        window.isRows(),
        true,
        false,
        false,
        false);
  }

  private RelDataType typeOf(SqlTypeName name) {
    return builder.getTypeFactory().createSqlType(name);
  }
}
