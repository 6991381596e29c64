package ptypes.cli.browse.grid;

import java.lang.reflect.Array;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.Type;
import ptypes.api.spi.Container;
import ptypes.cli.value.Types;
import ptypes.collections.Buffer;
import ptypes.collections.graph.Graph;

/** What the store gave, with the type that was declared for it. */
public record Value(@Nullable Object content, Type type) {
  /** Returns whether it has rows. A graph has none, but its nodes and its edges do. */
  public boolean isCollection(Types types) {
    boolean hasElements =
        content instanceof Map
            || content instanceof Iterable
            || content instanceof Buffer
            || content instanceof GraphPart
            || (content != null && content.getClass().isArray());
    return hasElements && (content instanceof Container || Kind.of(type, types) == Kind.COLLECTION);
  }

  /** Returns how many elements it has, or for a graph nodes, if it can tell without a scan. */
  public @Nullable Long size() {
    return switch (content) {
      case null -> null;
      case Map<?, ?> map -> (long) map.size();
      case Collection<?> elements -> (long) elements.size();
      case Buffer<?> buffer -> buffer.size();
      case Graph<?, ?, ?> graph -> (long) graph.nodes().size();
      case GraphPart part -> part.size();
      default -> content.getClass().isArray() ? Long.valueOf(Array.getLength(content)) : null;
    };
  }
}
