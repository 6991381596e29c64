package ptypes.cli.browse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.json.JsonFactory;

/** A part of an answer. */
record Json(Object value) {
  static Json parse(String text) {
    try (JsonParser in = new JsonFactory().createParser(ObjectReadContext.empty(), text)) {
      in.nextToken();
      return new Json(read(in));
    }
  }

  private static Object read(JsonParser in) {
    return switch (in.currentToken()) {
      case START_OBJECT -> {
        Map<String, Object> members = new LinkedHashMap<>();
        for (String name = in.nextName(); name != null; name = in.nextName()) {
          in.nextToken();
          members.put(name, read(in));
        }
        yield members;
      }
      case START_ARRAY -> {
        List<Object> elements = new ArrayList<>();
        while (in.nextToken() != JsonToken.END_ARRAY) {
          elements.add(read(in));
        }
        yield elements;
      }
      case VALUE_NULL -> null;
      default -> in.getString();
    };
  }

  /** Follows names and indexes. */
  Json at(Object... steps) {
    Object part = value;
    for (Object step : steps) {
      part = step instanceof Integer i ? ((List<?>) part).get(i) : ((Map<?, ?>) part).get(step);
    }
    return new Json(part);
  }

  /** Returns any single value as text, or null. */
  String text(Object... steps) {
    return (String) at(steps).value;
  }

  List<Json> list(Object... steps) {
    return ((List<?>) at(steps).value).stream().map(Json::new).toList();
  }

  /** Returns the text at the same place in each element. */
  List<String> each(Object... steps) {
    return list().stream().map(element -> element.text(steps)).toList();
  }

  /** Returns the element with this name. */
  Json named(String name) {
    return list().get(each("name").indexOf(name));
  }

  /** Returns the parameters that ask for this place. */
  String asQuery() {
    StringBuilder query =
        new StringBuilder(text("object") == null ? "" : "object=" + text("object"));
    at("steps").each().forEach(step -> query.append("&step=").append(Served.encode(step)));
    return query.toString();
  }
}
