package ptypes.sql.plan;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.DataContext;
import org.apache.calcite.linq4j.Enumerable;
import org.apache.calcite.linq4j.Linq4j;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.externalize.RelWriterImpl;
import org.apache.calcite.runtime.Bindable;
import org.apache.calcite.sql.SqlExplainLevel;
import org.apache.calcite.util.Pair;
import org.jspecify.annotations.Nullable;

/** The answer to EXPLAIN: a line for each operator, and for a scan how its table finds the rows. */
record Explanation(RelNode operators) implements Bindable<String> {
  @Override
  public Enumerable<String> bind(DataContext run) {
    StringWriter text = new StringWriter();
    operators.explain(
        new RelWriterImpl(new PrintWriter(text), SqlExplainLevel.EXPPLAN_ATTRIBUTES, false) {
          @Override
          protected void explain_(RelNode node, List<Pair<String, @Nullable Object>> terms) {
            List<Pair<String, @Nullable Object>> all = new ArrayList<>(terms);
            if (node instanceof StoreScan leaf) {
              all.add(Pair.of("by", new Start(leaf.scan).explain((Run) run)));
            }
            super.explain_(node, all);
          }
        });
    return Linq4j.asEnumerable(text.toString().lines().map(Explanation::plain).toList());
  }

  /** Leaves out Calcite's name for its own operators, and the types of literals. */
  private static String plain(String line) {
    return line.replaceFirst("^( *)Enumerable", "$1")
        .replace("_UTF-8'", "'")
        .replace(" CHARACTER SET \"UTF-8\"", "")
        .replaceAll("\\.?0{50,100}(?=:DECIMAL)", "")
        .replaceAll("(?<=['\\d]):[A-Z]+(\\([\\d, ]+\\))?", "");
  }
}
