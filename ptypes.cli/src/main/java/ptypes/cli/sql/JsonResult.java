package ptypes.cli.sql;

import java.io.Writer;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import ptypes.cli.export.Json;
import ptypes.cli.value.Names;
import tools.jackson.core.JsonGenerator;

/** Writes each row as an object on a line of its own: in one array, or as JSON Lines. */
final class JsonResult {
  private JsonResult() {}

  static void write(ResultSet result, Writer out, boolean inArray) throws SQLException {
    List<Heading> headings = Heading.of(result);
    List<String> names = new ArrayList<>();
    headings.forEach(heading -> names.add(Names.unique(heading.label(), "_", names::contains)));
    try (JsonGenerator json = Json.compact(out)) {
      boolean first = true;
      for (; result.next(); first = false) {
        json.writeRaw(!inArray ? "" : first ? "[\n  " : ",\n  ");
        json.writeStartObject();
        for (int i = 0; i < headings.size(); i++) {
          writeValue(json.writeName(names.get(i)), result.getString(i + 1), headings.get(i).kind());
        }
        json.writeEndObject();
        json.writeRaw(inArray ? "" : "\n");
      }
      json.writeRaw(!inArray ? "" : first ? "[]\n" : "\n]\n");
    }
  }

  private static void writeValue(JsonGenerator json, @Nullable String text, Heading.Kind kind) {
    if (text == null) {
      json.writeNull();
    } else if (kind == Heading.Kind.TEXT || text.equals("NaN") || text.endsWith("Infinity")) {
      json.writeString(text);
    } else {
      json.writeRawValue(text);
    }
  }
}
