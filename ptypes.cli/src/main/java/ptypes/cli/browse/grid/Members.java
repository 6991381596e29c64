package ptypes.cli.browse.grid;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.cli.value.Types;
import ptypes.collections.graph.Edge;
import ptypes.collections.graph.Graph;

/** The named parts of a structure, a record, a graph or an edge. */
public final class Members {
  private Members() {}

  /** Returns the parts of a value, which for any other kind of value are none. */
  public static List<Field> of(Value value, Types types) {
    Type type = types.resolve(value.type());
    return switch (value.content()) {
      case DynamicStructure object -> types.fields(object.typeName());
      case Graph<?, ?, ?> _ -> List.of(new Field("nodes", type), new Field("edges", type));
      case Edge<?, ?, ?> _ -> ofEdge(type);
      // A sealed type's value has one of its components.
      case Map<?, ?> record when types.hasFields(type) ->
          types.fields(type.name()).stream()
              .filter(part -> record.containsKey(part.name()))
              .toList();
      case null, default -> List.of();
    };
  }

  /** Reads one of the parts that a value has. */
  @SuppressWarnings("unchecked") // The graph is only read.
  public static Value read(Value value, Field member) {
    String name = member.name();
    Object content =
        switch (value.content()) {
          case DynamicStructure object -> object.get(name);
          case Graph<?, ?, ?> graph ->
              new GraphPart((Graph<Object, Object, Object>) graph, name.equals("edges"));
          case Edge<?, ?, ?> edge -> of(edge, name);
          case Map<?, ?> record -> record.get(name);
          case null, default -> null;
        };
    return new Value(content, member.type());
  }

  static List<Field> ofEdge(Type graph) {
    List<Type> parameters = graph.parameters();
    return List.of(
        new Field("from", parameters.get(0)),
        new Field("type", parameters.get(1)),
        new Field("to", parameters.get(0)),
        new Field("value", parameters.get(2)));
  }

  static @Nullable Object of(Edge<?, ?, ?> edge, String member) {
    return switch (member) {
      case "from" -> edge.from();
      case "type" -> edge.type();
      case "to" -> edge.to();
      default -> edge.value();
    };
  }
}
