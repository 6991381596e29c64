package ptypes.cli.export;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import ptypes.api.Field;
import ptypes.api.Type;
import ptypes.cli.console.Escapes;
import ptypes.cli.console.Failure;
import ptypes.cli.value.DecimalMark;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Names;
import ptypes.cli.value.Notation;
import ptypes.cli.value.Scalars;
import ptypes.cli.value.Types;
import ptypes.collections.Table;

/** A JSON Pointer, as RFC 6901 defines it: the steps from the root to one value. */
public record Pointer(List<String> steps) {
  public static final Pointer ROOT = new Pointer(List.of());

  private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,17}");

  /**
   * Reads a pointer. A lone slash is the root too, since no field has an empty name.
   *
   * @throws IllegalArgumentException if the text is none
   */
  public static Pointer parse(String text) {
    if (text.isEmpty() || text.equals("/")) {
      return ROOT;
    }
    if (!text.startsWith("/")) {
      throw new IllegalArgumentException("a path starts with a slash, as in /" + text);
    }
    if (Pattern.compile("~(?![01])").matcher(text).find()) {
      throw new IllegalArgumentException("in a path, write ~0 for a tilde and ~1 for a slash");
    }
    return new Pointer(
        Stream.of(text.substring(1).split("/", -1))
            .map(step -> step.replace("~1", "/").replace("~0", "~"))
            .toList());
  }

  public static Pointer to(String field) {
    return new Pointer(List.of(field));
  }

  /** Returns the value that this leads to, or fails with the step that leads nowhere. */
  public Node find(Node root, Nodes nodes) {
    Node node = root;
    for (int i = 0; i < steps.size(); i++) {
      Node next = child(node, steps.get(i), nodes);
      if (next == null) {
        String parent = i == 0 ? "the root" : new Pointer(steps.subList(0, i)).toString();
        throw new Failure(parent + " " + lacks(node, Escapes.quote(steps.get(i))));
      }
      node = next;
    }
    return node;
  }

  private static @Nullable Node child(Node node, String step, Nodes nodes) {
    return switch (node) {
      case Node.Scalar _ -> null;
      case Node.Fields object -> {
        int index = Names.find(object.names(), step);
        Field field = index < 0 ? null : object.fields().get(index);
        yield field == null ? null : nodes.of(object.reader().apply(field.name()), field.type());
      }
      case Node.Entries dict -> {
        Object value = value(dict, step, nodes.types());
        yield value == null ? null : nodes.of(value, dict.valueType());
      }
      case Node.Elements(_, Table<?> table, Type type) when RowStep.isOne(step) -> {
        Object row = RowStep.find(table, type, step, nodes.types());
        yield row == null ? null : nodes.of(row, type);
      }
      case Node.Elements array -> {
        Object element =
            INDEX.matcher(step).matches() ? element(array.elements(), Long.parseLong(step)) : null;
        yield element == null ? null : nodes.of(element, array.elementType());
      }
    };
  }

  private static @Nullable Object value(Node.Entries dict, String key, Types types) {
    Function<String, Object> parser =
        types.parser(dict.keyType(), new Notation(DecimalMark.POINT, null, false));
    if (parser == null) {
      // A plug-in's values can be printed, but not parsed.
      return dict.map().entrySet().stream()
          .filter(entry -> Scalars.text(entry.getKey()).equals(key))
          .findFirst()
          .map(Map.Entry::getValue)
          .orElse(null);
    }
    try {
      return dict.map().get(parser.apply(key));
    } catch (Misfit _) {
      return null;
    }
  }

  private static @Nullable Object element(Iterable<?> elements, long index) {
    return switch (elements) {
      case List<?> list -> index < list.size() ? list.get((int) index) : null;
      case Table<?> table -> table.skip(index).first().orElse(null);
      case BufferRows rows -> index < rows.size() ? rows.get(index) : null;
      default ->
          StreamSupport.stream(elements.spliterator(), false).skip(index).findFirst().orElse(null);
    };
  }

  private static String lacks(Node node, String step) {
    return switch (node) {
      case Node.Scalar(Object value) ->
          (value == null ? "is null" : "is a single value") + ", and has no " + step;
      case Node.Fields object -> "has no field " + step + "; it has " + Names.list(object.names());
      case Node.Entries _ -> "has no key " + step;
      case Node.Elements(_, Table<?> all, _) ->
          "has no row %s; it has %d, each found as COLUMN=VALUE or by its number from 0"
              .formatted(step, all.size());
      case Node.Elements(_, Collection<?> all, _) ->
          "has no element " + step + "; it has " + all.size() + ", numbered from 0";
      case Node.Elements _ -> "has no element " + step + "; they are numbered from 0";
    };
  }

  @Override
  public String toString() {
    return steps.stream()
        .map(step -> "/" + Escapes.line(step.replace("~", "~0").replace("/", "~1")))
        .collect(joining());
  }
}
