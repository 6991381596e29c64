package ptypes.sql.jdbc;

import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.ReadTransaction;
import ptypes.api.Schema;
import ptypes.sql.plan.Plan;
import ptypes.sql.plan.Planner;
import ptypes.sql.table.Catalog;

/** The plans of a connection's latest statements, for as long as the schema stays. Thread-safe. */
final class Plans {
  private static final int KEPT = 100;

  private final SequencedMap<String, Plan> bySql = new LinkedHashMap<>();
  private @Nullable Planner planner;

  Plan of(String sql, ReadTransaction<DynamicStructure> commit) {
    Planner current;
    Plan plan;
    synchronized (this) {
      current = planner(commit.schema());
      plan = bySql.get(sql);
    }
    if (plan == null || !plan.suits(commit.root())) {
      plan = current.plan(sql, commit.root());
    }
    keep(sql, plan, current);
    return plan;
  }

  synchronized Catalog catalog(Schema schema) {
    return planner(schema).catalog();
  }

  private Planner planner(Schema schema) {
    if (planner == null || !planner.catalog().schema().equals(schema)) {
      planner = new Planner(new Catalog(schema));
      bySql.clear();
    }
    return planner;
  }

  private synchronized void keep(String sql, Plan plan, Planner maker) {
    if (maker.equals(planner)) {
      bySql.putLast(sql, plan);
      if (bySql.size() > KEPT) {
        bySql.pollFirstEntry();
      }
    }
  }
}
