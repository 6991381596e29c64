package ptypes.cli.export;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.console.Output;
import ptypes.cli.value.Formulas;
import ptypes.cli.value.Scalars;
import tools.jackson.core.JsonGenerator;

/** Writes rows as CSV that is safe to open in a spreadsheet and to show on a terminal. */
final class CsvExport {
  private static final QuoteStrategy QUOTES =
      new QuoteStrategy() {
        @Override
        public boolean quoteEmpty(int line, int field) {
          return true;
        }

        // Where semicolons or tabs are the custom, a spreadsheet would start a new cell there.
        // And a row of nothing but spaces would be taken for an empty line.
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.indexOf(';') >= 0 || value.indexOf('\t') >= 0 || value.isBlank();
        }
      };

  private final Nodes nodes;
  private final Sharing sharing;
  private final JsonTree tree;
  private final boolean exact;
  private long changed;

  CsvExport(Nodes nodes, Sharing sharing, JsonTree tree, boolean exact) {
    this.nodes = nodes;
    this.sharing = sharing;
    this.tree = tree;
    this.exact = exact;
  }

  /** Returns how many cells were changed to make them safe. */
  long write(Rows rows, Output out) {
    List<String> header = new ArrayList<>();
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
      header.add(text(tree.name(column)));
    }

    try (CsvWriter csv =
        CsvWriter.builder().lineDelimiter(LineDelimiter.LF).quoteStrategy(QUOTES).build(out)) {
      csv.writeRecord(header);
      for (Node row : rows) {
        List<@Nullable String> cells = Arrays.<@Nullable String>asList(new String[header.size()]);
        if (ids && sharing.isShared(row)) {
          cells.set(0, Long.toString(row.id()));
        }
        String subtype = subtypes ? subtype(row) : null;
        if (subtype != null) {
          cells.set(ids ? 1 : 0, text(subtype));
        }
        fill(cells, row, places);
        if (cells.stream().allMatch(Objects::isNull) && !cells.isEmpty()) {
          cells.set(0, ""); // Its quotes tell the row from an empty line.
        }
        csv.writeRecord(cells);
      }
    } catch (IOException e) {
      throw Failure.of("cannot write the output", e);
    }
    return changed;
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
      return Scalars.isNumber(value) ? Scalars.text(value) : text(Scalars.text(value));
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator json = Json.compact(text)) {
      writer.accept(node, json);
    }
    return text.toString();
  }

  private String text(String stored) {
    String safe = exact ? Escapes.encodable(stored) : Escapes.lines(stored);
    safe = exact ? safe : Formulas.guarded(safe);
    changed += safe.length() == stored.length() ? 0 : 1;
    return safe;
  }

  private static @Nullable String subtype(Node row) {
    return row instanceof Node.Fields object ? object.subtype() : null;
  }

  private static boolean any(Rows rows, Predicate<Node> test) {
    return StreamSupport.stream(rows.spliterator(), false).anyMatch(test);
  }
}
