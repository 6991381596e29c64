package ptypes.sql.plan;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.calcite.plan.ConventionTraitDef;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.volcano.VolcanoPlanner;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelRoot;
import org.apache.calcite.rel.core.RelFactories;
import org.apache.calcite.rel.metadata.DefaultRelMetadataProvider;
import org.apache.calcite.rel.metadata.MetadataHandlerProvider;
import org.apache.calcite.rel.metadata.ProxyingMetadataHandlerProvider;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql2rel.SqlToRelConverter;
import org.apache.calcite.sql2rel.StandardConvertletTable;
import org.apache.calcite.tools.RelBuilder;
import ptypes.api.DynamicStructure;
import ptypes.sql.syntax.Parsed;
import ptypes.sql.syntax.Vocabulary;
import ptypes.sql.table.Catalog;
import ptypes.sql.table.Column;
import ptypes.sql.table.StoreTable;
import ptypes.sql.value.SqlTypes;

/** Takes statements about one schema through Calcite. Thread-safe. */
public final class Planner {
  /** A longer list after IN becomes a join, and a shorter one can go down to an index. */
  private static final int LONGEST_LIST = 500;

  private final Catalog catalog;
  private final Vocabulary vocabulary;

  public Planner(Catalog catalog) {
    this.catalog = catalog;
    List<StoreTable> tables = catalog.tables();
    List<Column> columns =
        tables.stream().flatMap(t -> t.columns().stream()).flatMap(Column::andFields).toList();
    vocabulary =
        Vocabulary.of(
            tables.stream().map(StoreTable::name).toList(),
            columns.stream().map(Column::name).toList(),
            soleFields(columns));
  }

  /** Leaves out a name that several arrays have, unless they agree. */
  private static Map<String, String> soleFields(List<Column> columns) {
    Map<String, String> sole = new HashMap<>();
    for (Column array : columns) {
      if (array instanceof Column.Nested nested) {
        List<Column> fields = nested.rowFields();
        String field = fields.size() == 1 ? fields.getFirst().name() : "";
        sole.merge(array.name(), field, (one, other) -> one.equals(other) ? one : "");
      }
    }
    sole.values().removeIf(String::isEmpty);
    return sole;
  }

  public Catalog catalog() {
    return catalog;
  }

  /**
   * Makes a plan that suits the sizes which the tables have under {@code root}.
   *
   * @throws ptypes.sql.syntax.Mistake if the statement is wrong
   */
  public Plan plan(String sql, DynamicStructure root) {
    Parsed parsed = new Parsed(sql, vocabulary);
    SqlTypes types = new SqlTypes();
    Validation validation = new Validation(catalog, root, types);
    SqlNode query = validation.validate(parsed);

    RelOptCluster cluster = cluster(types);
    SqlToRelConverter converter =
        new SqlToRelConverter(
            null,
            validation.validator,
            validation.reader,
            cluster,
            StandardConvertletTable.INSTANCE,
            SqlToRelConverter.config().withExpand(false).withInSubQueryThreshold(LONGEST_LIST));
    RelRoot algebra = converter.convertQuery(query, false, true);
    RelBuilder builder = RelFactories.LOGICAL_BUILDER.create(cluster, null);
    RelNode projected = algebra.project();
    List<Output> columns = Output.of(algebra.validatedRowType, projected);
    Set<Integer> local = LocalParameters.of(projected);
    List<Output> parameters =
        validation.validator.getParameterRowType(query).getFieldList().stream()
            .map(
                field ->
                    new Output(field.getName(), field.getType(), local.contains(field.getIndex())))
            .toList();
    RelNode operators = Operators.choose(Optimiser.optimise(projected, builder));
    return new Plan(operators, parsed.isExplain(), columns, parameters);
  }

  private static RelOptCluster cluster(SqlTypes types) {
    VolcanoPlanner planner = new VolcanoPlanner();
    planner.addRelTraitDef(ConventionTraitDef.INSTANCE);
    planner.setExecutor(new Literals());
    RelOptCluster cluster = RelOptCluster.create(planner, new RexBuilder(types));
    // Calcite's default would first compile a class for each kind of question about a plan.
    MetadataHandlerProvider metadata =
        new ProxyingMetadataHandlerProvider(DefaultRelMetadataProvider.INSTANCE);
    cluster.setMetadataQuerySupplier(() -> new RelMetadataQuery(metadata));
    return cluster;
  }
}
