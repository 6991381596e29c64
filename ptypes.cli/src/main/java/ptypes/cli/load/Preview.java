package ptypes.cli.load;

import java.util.HashSet;
import java.util.Set;
import ptypes.api.Field;
import ptypes.api.Schema;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Figures;
import ptypes.cli.console.Terminal;
import ptypes.cli.export.Exporter;
import ptypes.cli.export.Node;
import ptypes.cli.export.Nodes;
import ptypes.cli.value.Types;

/** Shows what an import would store: the types, and the first rows as JSON Lines. */
public final class Preview {
  private final Types types;
  private final Set<String> shown = new HashSet<>();
  private final StringBuilder text = new StringBuilder();

  private Preview(Types types) {
    this.types = types;
  }

  public static void print(Result result, Schema schema, Terminal terminal) {
    Preview preview = new Preview(new Types(schema));
    Type row = preview.types.resolve(result.type()).parameters().getLast();
    preview.describe(row, "  ");
    terminal.print(
        "Would import %s into %s (%s)\n%s"
            .formatted(
                Figures.count(result.rows(), "row"), result.path(), result.type(), preview.text));
    new Exporter(new Node.Elements(Node.NO_ID, result.first(), row), new Nodes(schema))
        .jsonLines(terminal.out());
  }

  private void describe(Type type, String indent) {
    type.parameters().forEach(parameter -> describe(parameter, indent));
    if (types.hasFields(type) && shown.add(type.name())) {
      for (Field field : types.fields(type.name())) {
        text.append(indent).append(Escapes.line(field.toString())).append('\n');
        describe(field.type(), indent + "  ");
      }
    }
  }
}
