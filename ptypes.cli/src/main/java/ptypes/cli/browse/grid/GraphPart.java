package ptypes.cli.browse.grid;

import ptypes.collections.graph.Graph;

/** The nodes or the edges of a graph, which are collections of their own here. */
record GraphPart(Graph<Object, Object, Object> graph, boolean isEdges) {
  long size() {
    return isEdges ? graph.edgeCount() : graph.nodes().size();
  }
}
