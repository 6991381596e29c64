package ptypes.sql.plan;

import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TimeZone;
import org.apache.calcite.DataContext;
import org.apache.calcite.adapter.java.JavaTypeFactory;
import org.apache.calcite.jdbc.CalciteSchema;
import org.apache.calcite.linq4j.QueryProvider;
import org.apache.calcite.rel.type.TimeFrames;
import org.apache.calcite.schema.SchemaPlus;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.sql.table.Structures;
import ptypes.sql.value.SqlTypes;

/** All that generated code can reach while a plan runs once. It belongs to that thread. */
final class Run implements DataContext {
  private final DynamicStructure root;
  private final boolean followsIds;
  private final Structures structures = new Structures();
  private final Map<String, @Nullable Object> variables;
  private @Nullable SchemaPlus scratch;

  Run(
      DynamicStructure root,
      Map<String, Object> stashed,
      List<@Nullable Object> parameters,
      boolean followsIds) {
    this.root = root;
    this.followsIds = followsIds;
    variables = new HashMap<>(stashed);
    for (int i = 0; i < parameters.size(); i++) {
      variables.put("?" + i, parameters.get(i));
    }
    long now = System.currentTimeMillis();
    variables.put(Variable.UTC_TIMESTAMP.camelName, now);
    variables.put(Variable.CURRENT_TIMESTAMP.camelName, now);
    variables.put(Variable.LOCAL_TIMESTAMP.camelName, now);
    variables.put(Variable.TIME_ZONE.camelName, TimeZone.getTimeZone(ZoneOffset.UTC));
    variables.put(Variable.LOCALE.camelName, Locale.ROOT);
  }

  DynamicStructure root() {
    return root;
  }

  /** Returns whether some scan of the plan looks for structures that another has read. */
  boolean followsIds() {
    return followsIds;
  }

  Structures structures() {
    return structures;
  }

  @Override
  public @Nullable Object get(String name) {
    return name.equals(Variable.TIME_FRAME_SET.camelName) ? TimeFrames.CORE : variables.get(name);
  }

  /** Returns where a recursive query keeps its rows. */
  @Override
  public SchemaPlus getRootSchema() {
    if (scratch == null) {
      scratch = CalciteSchema.createRootSchema(false, false).plus();
    }
    return scratch;
  }

  @Override
  public JavaTypeFactory getTypeFactory() {
    return new SqlTypes();
  }

  @Override
  public QueryProvider getQueryProvider() {
    throw new UnsupportedOperationException("no table of a store is queryable");
  }
}
