package ptypes.collections.adjacency;

import java.util.List;
import ptypes.api.spi.Codec;
import ptypes.api.spi.ContainerFormat;
import ptypes.api.spi.ContainerType;
import ptypes.collections.graph.Graph;

/** The container type of {@link Graph}. */
public final class GraphType implements ContainerType {
  /** Creates the type, which has no state. */
  public GraphType() {}

  @Override
  public String name() {
    return "Graph";
  }

  @Override
  public Class<?> javaType() {
    return Graph.class;
  }

  @Override
  public ContainerFormat format(List<Codec<Object>> parameters) {
    for (Codec<Object> codec : parameters.subList(0, 2)) {
      if (!codec.isHashable()) {
        throw new IllegalArgumentException(
            codec.type() + " is a collection, so it can be neither a node nor a type of edge");
      }
    }
    return new GraphFormat(parameters.get(0), parameters.get(1), parameters.get(2));
  }
}
