package ptypes.cli.export;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** Knows which objects an export reaches more than once, and where each is written in full. */
final class Sharing {
  private final Nodes nodes;
  private final IdSet shared = new IdSet();
  private final IdSet placed = new IdSet();

  /** Walks all that {@code top} leads to, with a stack of its own: chains may be of any length. */
  Sharing(Node top, Nodes nodes) {
    this.nodes = nodes;
    IdSet seen = new IdSet();
    Deque<Iterator<Nodes.Child>> stack = new ArrayDeque<>();
    stack.push(List.of(new Nodes.Child(null, top)).iterator());
    while (!stack.isEmpty()) {
      Iterator<Nodes.Child> links = stack.pop();
      if (links.hasNext()) {
        Node node = links.next().node();
        stack.push(links);
        if (node.id() == Node.NO_ID || seen.add(node.id())) {
          stack.push(nodes.links(node));
        } else {
          shared.add(node.id());
        }
      }
    }
  }

  boolean isAbsent() {
    return shared.isEmpty();
  }

  boolean isShared(Node node) {
    return shared.contains(node.id());
  }

  /** Makes this the place where a shared node is written, unless it has one. */
  boolean place(Node node) {
    return isShared(node) && placed.add(node.id());
  }

  /**
   * Places the shared parts of a node in it before any of them is written. So the elements of a
   * list stay in the list, and do not move into the first element that refers to them.
   *
   * @return which of its shared parts, counted in order, are to be written in full
   */
  BitSet placeChildren(Node parent) {
    BitSet inFull = new BitSet(0);
    if (!isAbsent()) {
      int index = 0;
      for (Iterator<Nodes.Child> links = nodes.links(parent); links.hasNext(); ) {
        Node child = links.next().node();
        if (isShared(child)) {
          inFull.set(index++, place(child));
        }
      }
    }
    return inFull;
  }
}
