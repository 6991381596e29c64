package ptypes.cli.export;

import static java.util.Objects.requireNonNull;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import ptypes.cli.value.Scalars;
import tools.jackson.core.JsonGenerator;

/** Writes rows as CSV that is safe to open in a spreadsheet and to show on a terminal. */
final class CsvExport {
  private final Nodes nodes;
  private final Sharing sharing;
  private final JsonTree tree;
  private final SafeCsv csv;

  CsvExport(Nodes nodes, Sharing sharing, JsonTree tree, SafeCsv csv) {
    this.nodes = nodes;
    this.sharing = sharing;
    this.tree = tree;
    this.csv = csv;
  }

  /** Returns how many cells were changed to make them safe. */
  long write(Rows rows) {
    List<@Nullable String> header = new ArrayList<>();
    boolean ids = !sharing.isAbsent() && any(rows, sharing::isShared);
    boolean subtypes = rows.mayHaveSubtypes() && any(rows, row -> subtype(row) != null);
    if (ids) {
      header.add(JsonTree.ID);
    }
    if (subtypes) {
      header.add(JsonTree.TYPE);
    }
    Map<String, Integer> places = new HashMap<>();
    for (String column : rows.columns()) {
      places.put(column, header.size());
      header.add(csv.text(tree.name(column)));
    }

    try (csv) {
      csv.write(header);
      for (Node row : rows) {
        List<@Nullable String> cells = Arrays.<@Nullable String>asList(new String[header.size()]);
        if (ids && sharing.isShared(row)) {
          cells.set(0, Long.toString(row.id()));
        }
        String subtype = subtypes ? subtype(row) : null;
        if (subtype != null) {
          cells.set(ids ? 1 : 0, csv.text(subtype));
        }
        fill(cells, row, places);
        csv.write(cells);
      }
    }
    return csv.changed();
  }

  private void fill(List<@Nullable String> cells, Node row, Map<String, Integer> places) {
    if (!(row instanceof Node.Fields)) {
      cells.set(cells.size() - 1, cell(row, tree::writeInFull));
      return;
    }
    nodes
        .children(row)
        .forEachRemaining(
            child ->
                cells.set(
                    requireNonNull(places.get(child.name())), cell(child.node(), tree::write)));
  }

  private @Nullable String cell(Node node, BiConsumer<Node, JsonGenerator> writer) {
    if (node instanceof Node.Scalar(Object value)) {
      if (value == null) {
        return null;
      }
      return Scalars.isNumber(value) ? Scalars.text(value) : csv.text(Scalars.text(value));
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator json = Json.compact(text)) {
      writer.accept(node, json);
    }
    return text.toString();
  }

  private static @Nullable String subtype(Node row) {
    return row instanceof Node.Fields object ? object.subtype() : null;
  }

  private static boolean any(Rows rows, Predicate<Node> test) {
    return StreamSupport.stream(rows.spliterator(), false).anyMatch(test);
  }
}
