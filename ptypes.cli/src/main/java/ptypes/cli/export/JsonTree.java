package ptypes.cli.export;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import ptypes.cli.value.Scalars;
import tools.jackson.core.JsonGenerator;

/**
 * Writes nodes as JSON. What is reached more than once is written in full in one place, with {@code
 * "$id"}, and as {@code {"$ref": id}} in all others.
 */
final class JsonTree {
  static final String ID = "$id";
  static final String TYPE = "$type";
  private static final String REF = "$ref";
  private static final String VALUES = "$values";
  private static final Pattern RESERVED = Pattern.compile("\\$+(id|ref|values)");

  /** An object or an array that has been started. */
  private static final class Level {
    final Node node;
    final Iterator<Nodes.Child> children;
    final BitSet inFull;
    int sharedSeen;

    Level(Node node, Iterator<Nodes.Child> children, BitSet inFull) {
      this.node = node;
      this.children = children;
      this.inFull = inFull;
    }
  }

  private final Nodes nodes;
  private final Sharing sharing;
  private final Deque<Level> levels = new ArrayDeque<>();

  JsonTree(Nodes nodes, Sharing sharing) {
    this.nodes = nodes;
    this.sharing = sharing;
  }

  /** Writes a node in full, even if it has been written before. */
  void writeInFull(Node node, JsonGenerator out) {
    sharing.place(node);
    start(node, out);
    while (!levels.isEmpty()) {
      Level level = levels.peek();
      if (!level.children.hasNext()) {
        end(levels.pop().node, out);
        continue;
      }
      Nodes.Child child = level.children.next();
      if (child.name() != null) {
        out.writeName(name(child.name()));
      }
      if (!sharing.isShared(child.node()) || level.inFull.get(level.sharedSeen++)) {
        start(child.node(), out);
      } else {
        writeReference(child.node(), out);
      }
    }
  }

  /** Writes a node, or a reference if it has its place elsewhere. */
  void write(Node node, JsonGenerator out) {
    if (!sharing.isShared(node) || sharing.place(node)) {
      writeInFull(node, out);
    } else {
      writeReference(node, out);
    }
  }

  /** Keeps a stored name from passing for one of ours, in an export that uses those. */
  String name(String stored) {
    boolean clashes =
        !sharing.isAbsent() && stored.startsWith("$") && RESERVED.matcher(stored).matches();
    return clashes ? "$" + stored : stored;
  }

  private void start(Node node, JsonGenerator out) {
    if (node instanceof Node.Scalar(Object value)) {
      writeScalar(value, out);
      return;
    }
    boolean array = node instanceof Node.Elements;
    if (sharing.isShared(node)) {
      out.writeStartObject().writeNumberProperty(ID, node.id());
      if (array) {
        out.writeName(VALUES);
      }
    } else if (!array) {
      out.writeStartObject();
    }
    if (array) {
      out.writeStartArray();
    }
    if (node instanceof Node.Fields object && object.subtype() != null) {
      out.writeStringProperty(TYPE, object.subtype());
    }
    levels.push(new Level(node, nodes.children(node), sharing.placeChildren(node)));
  }

  private void end(Node node, JsonGenerator out) {
    boolean array = node instanceof Node.Elements;
    if (array) {
      out.writeEndArray();
    }
    if (!array || sharing.isShared(node)) {
      out.writeEndObject();
    }
  }

  private static void writeReference(Node node, JsonGenerator out) {
    out.writeStartObject().writeNumberProperty(REF, node.id()).writeEndObject();
  }

  private static void writeScalar(@Nullable Object value, JsonGenerator out) {
    if (value == null) {
      out.writeNull();
    } else if (value instanceof Boolean truth) {
      out.writeBoolean(truth);
    } else if (Scalars.isNumber(value)) {
      out.writeNumber(Scalars.text(value));
    } else {
      out.writeString(Scalars.text(value));
    }
  }
}
