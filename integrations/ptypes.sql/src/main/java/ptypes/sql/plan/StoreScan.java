package ptypes.sql.plan;

import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.enumerable.EnumerableConvention;
import org.apache.calcite.adapter.enumerable.EnumerableRel;
import org.apache.calcite.adapter.enumerable.EnumerableRelImplementor;
import org.apache.calcite.adapter.enumerable.JavaRowFormat;
import org.apache.calcite.adapter.enumerable.PhysTypeImpl;
import org.apache.calcite.adapter.enumerable.RexToLixTranslator;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.function.Function2;
import org.apache.calcite.linq4j.tree.BlockBuilder;
import org.apache.calcite.linq4j.tree.Expression;
import org.apache.calcite.linq4j.tree.Expressions;
import org.apache.calcite.linq4j.tree.Types;
import org.apache.calcite.plan.Convention;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.RelOptRule;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.AbstractRelNode;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.convert.ConverterRule;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexProgram;
import org.apache.calcite.rex.RexShuttle;
import org.apache.calcite.sql.type.SqlTypeName;
import org.jspecify.annotations.Nullable;
import ptypes.sql.table.Column;

/** The leaf of a plan: a {@link Scan}, and the generated call that starts it. */
public final class StoreScan extends AbstractRelNode implements EnumerableRel {
  static final RelOptRule TO_ENUMERABLE =
      ConverterRule.Config.INSTANCE
          .withConversion(
              StoreScan.class, Convention.NONE, EnumerableConvention.INSTANCE, "StoreScanRule")
          .withRuleFactory(Rule::new)
          .toRule();

  final Scan scan;

  StoreScan(RelOptCluster cluster, Scan scan) {
    this(cluster, cluster.traitSetOf(Convention.NONE), scan);
  }

  private StoreScan(RelOptCluster cluster, RelTraitSet traits, Scan scan) {
    super(cluster, traits);
    this.scan = scan;
  }

  StoreScan with(Scan other) {
    return new StoreScan(getCluster(), traitSet, other);
  }

  @Override
  public RelNode copy(RelTraitSet traits, List<RelNode> inputs) {
    return new StoreScan(getCluster(), traits, scan);
  }

  @Override
  public RelNode accept(RexShuttle shuttle) {
    Scan changed = scan.mapOperands(o -> Literals.isKnown(o) ? o : shuttle.apply(o));
    return changed.equals(scan) ? this : with(changed);
  }

  @Override
  protected RelDataType deriveRowType() {
    RelDataTypeFactory types = getCluster().getTypeFactory();
    return scan.counts()
        ? types.builder().add("count", SqlTypeName.BIGINT).build()
        : Column.rowType(scan.columns(), types);
  }

  @Override
  public double estimateRowCount(RelMetadataQuery metadata) {
    return scan.estimatedRows();
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    List<String> order =
        scan.order().stream()
            .map(term -> term.column().name() + (term.descending() ? " DESC" : ""))
            .toList();
    List<String> conditions = scan.conditions().stream().map(Sought::toString).toList();
    List<String> columns = scan.columns().stream().map(Column::name).toList();
    return writer
        .item("table", scan.table().name())
        .itemIf("columns", String.join(", ", columns), !scan.counts())
        .itemIf("count", "*", scan.counts())
        .itemIf("where", String.join(" AND ", conditions), !conditions.isEmpty())
        .itemIf("order", String.join(", ", order), !order.isEmpty())
        .itemIf("offset", scan.offset(), scan.offset() != null)
        .itemIf("limit", scan.limit(), scan.limit() != null);
  }

  /** Not by the terms above, whose text could be the same for two scans. */
  @Override
  public boolean deepEquals(@Nullable Object other) {
    return other instanceof StoreScan that
        && traitSet.equals(that.traitSet)
        && scan.equals(that.scan);
  }

  @Override
  public int deepHashCode() {
    return scan.hashCode();
  }

  @Override
  public Result implement(EnumerableRelImplementor implementor, Prefer preference) {
    BlockBuilder code = new BlockBuilder();
    List<RexNode> computed = scan.operands().stream().filter(o -> !Literals.isKnown(o)).toList();
    RexProgram program =
        RexProgram.create(
            implementor.getTypeFactory().builder().build(),
            computed,
            null,
            (List<String>) null,
            implementor.getRexBuilder());
    List<Expression> values =
        RexToLixTranslator.translateProjects(
            program,
            implementor.getTypeFactory(),
            implementor.getConformance(),
            code,
            null,
            null,
            DataContext.ROOT,
            (_, _, _) -> {
              throw new AssertionError("an operand reads no column");
            },
            implementor::getCorrelVariableGetter);
    Expression start =
        Expressions.call(
            implementor.stash(new Start(scan), Function2.class),
            Types.lookupMethod(Function2.class, "apply", Object.class, Object.class),
            DataContext.ROOT,
            Expressions.newArrayInit(Object.class, values.stream().map(Expressions::box).toList()));
    code.add(Expressions.return_(null, Expressions.convert_(start, Enumerable.class)));
    return implementor.result(
        PhysTypeImpl.of(implementor.getTypeFactory(), getRowType(), JavaRowFormat.ARRAY),
        code.toBlock());
  }

  private static final class Rule extends ConverterRule {
    Rule(Config config) {
      super(config);
    }

    @Override
    public RelNode convert(RelNode scan) {
      return scan.copy(scan.getTraitSet().replace(EnumerableConvention.INSTANCE), List.of());
    }
  }
}
