package ptypes.cli.export;

import ptypes.cli.console.Output;
import tools.jackson.core.JsonGenerator;

/** Streams one value of a store, with all that it leads to. */
public final class Exporter {
  private final Node top;
  private final Nodes nodes;
  private final Sharing sharing;
  private final JsonTree tree;

  /** Walks the data once, so that damage or a missing plug-in mostly shows before any output. */
  public Exporter(Node top, Nodes nodes) {
    this.top = top;
    this.nodes = nodes;
    this.sharing = new Sharing(top, nodes);
    this.tree = new JsonTree(nodes, sharing);
  }

  public void json(Output out) {
    JsonGenerator json = Json.indented(out);
    tree.writeInFull(top, json);
    json.writeRaw('\n').close();
  }

  public void jsonLines(Output out) {
    JsonGenerator json = Json.compact(out);
    for (Node row : rows()) {
      tree.writeInFull(row, json);
      json.writeRaw('\n');
    }
    json.close();
  }

  /**
   * Writes CSV, and returns how many cells were changed to make them safe.
   *
   * @param exact whether to leave formulas and control characters as they are
   */
  public long csv(Output out, boolean exact) {
    return new CsvExport(nodes, sharing, tree, new SafeCsv(out, exact)).write(rows());
  }

  /** Every row is written in full, so others refer to it and do not repeat it. */
  private Rows rows() {
    sharing.placeChildren(top);
    return new Rows(top, nodes);
  }
}
