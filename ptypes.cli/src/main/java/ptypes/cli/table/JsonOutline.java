package ptypes.cli.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.io.Reader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.cli.value.Misfit;

/**
 * What the start of a JSON file shows about where its rows are.
 *
 * @param isDict whether it is one object, whose members are the rows
 * @param isLines whether each line is a row
 * @param places the pointers to what looks like rows inside its only object
 */
record JsonOutline(boolean isDict, boolean isLines, List<String> places) {
  private static final int PLACES = 3;

  static JsonOutline of(String start, Table.Format format, boolean mayBeDict) {
    String firstLine = start.strip().lines().findFirst().orElse("").strip();
    boolean opens = firstLine.startsWith("{");
    boolean isLines =
        opens && (format == Table.Format.JSONL ? firstLine.length() > 1 : isWhole(firstLine));
    Map<String, @Nullable Object> only = new LinkedHashMap<>();
    if (format == Table.Format.JSONL || !glimpse(start, only)) {
      return new JsonOutline(false, isLines, List.of());
    }
    if (mayBeDict && isDict(only)) {
      return new JsonOutline(true, false, List.of());
    }
    List<String> places = new ArrayList<>();
    findRows(only, "", places);
    return new JsonOutline(false, isLines, places);
  }

  /** Returns the words that suggest {@code --at}, or nothing. */
  String advice() {
    return places.isEmpty()
        ? ""
        : places.stream()
            .limit(PLACES)
            .collect(joining(" or --at ", "; for the rows inside it, add --at ", ""));
  }

  /** Fills in as much of an object as the text has, and returns whether it has nothing else. */
  private static boolean glimpse(String start, Map<String, @Nullable Object> object) {
    JsonCells json = new JsonCells(Reader.of(start), Set.of());
    boolean closed = false;
    try {
      if (!json.advance() || !json.isObject()) {
        return false;
      }
      glimpse(json, object, 1);
      closed = true;
      return !json.advance();
    } catch (Misfit _) {
      return !closed;
    }
  }

  /** Each part is entered before it is filled, so what comes before the text breaks off stays. */
  private static void glimpse(JsonCells json, Map<String, @Nullable Object> object, int depth) {
    while (json.advance()) {
      String name = requireNonNull(json.name());
      if (json.isObject() && depth < Limits.NESTING) {
        Map<String, @Nullable Object> inner = new LinkedHashMap<>();
        object.put(name, inner);
        glimpse(json, inner, depth + 1);
      } else if (json.isArray()) {
        List<Object> elements = new ArrayList<>();
        object.put(name, elements);
        for (; json.advance(); json.skip()) {
          elements.add(json.isObject() ? Map.of() : "");
        }
      } else {
        object.put(name, json.read());
      }
    }
  }

  private static boolean isWhole(String line) {
    try {
      return JsonCells.parse(line) != null;
    } catch (Misfit _) {
      return false;
    }
  }

  private static void findRows(Map<?, ?> object, String path, List<String> places) {
    object.forEach(
        (name, value) -> {
          String place = path + "/" + ((String) name).replace("~", "~0").replace("/", "~1");
          if (value instanceof Map<?, ?> inner && !isDict(inner)) {
            findRows(inner, place, places);
          } else if (value instanceof Map<?, ?>
              || (value instanceof List<?> list
                  && !list.isEmpty()
                  && list.getFirst() instanceof Map<?, ?>)) {
            places.add(place);
          }
        });
  }

  /**
   * The members of a dict are objects, most of which hold their own names or resemble the first.
   */
  private static boolean isDict(Map<?, ?> object) {
    int holdNames = 0;
    int alike = 0;
    Set<?> first = null;
    for (Map.Entry<?, ?> entry : object.entrySet()) {
      if (!(entry.getValue() instanceof Map<?, ?> row)) {
        return false;
      }
      first = first == null ? row.keySet() : first;
      holdNames += memberThatSpells((String) entry.getKey(), row) != null ? 1 : 0;
      long shared = row.keySet().stream().filter(first::contains).count();
      alike += 2 * shared > Math.max(first.size(), row.size()) ? 1 : 0;
    }
    return 2 * holdNames > object.size() || (alike > 1 && 2 * alike > object.size());
  }

  /** Returns the value in a row of a dict that repeats the row's name, if there is one. */
  static @Nullable Object memberThatSpells(String name, Map<?, ?> row) {
    for (Object cell : row.values()) {
      boolean single = cell != null && !(cell instanceof Map<?, ?> || cell instanceof List<?>);
      if (single && JsonCells.text(cell).equals(name)) {
        return cell;
      }
    }
    return null;
  }
}
