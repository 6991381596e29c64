package ptypes.cli.browse.answer;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import ptypes.api.DynamicStructure;
import ptypes.api.Field;
import ptypes.api.SchemaException;
import ptypes.api.Type;
import ptypes.api.spi.Container;
import ptypes.cli.browse.grid.Grid;
import ptypes.cli.browse.grid.Labels;
import ptypes.cli.browse.grid.Members;
import ptypes.cli.browse.grid.Place;
import ptypes.cli.browse.grid.Reading;
import ptypes.cli.browse.grid.Row;
import ptypes.cli.browse.grid.Value;
import ptypes.cli.value.Scalars;
import ptypes.collections.graph.Graph;

/**
 * Gives a value the form in which the page shows it: null, its text, or an object. That has {@code
 * reference} for a structure, {@code members} for a record, {@code length} for a text that is cut,
 * {@code error}, or else the {@code type} and {@code place} of what is shown apart. Numbers are
 * text too, since JavaScript's would lose digits.
 */
final class Cells {
  /** How much of a text a table shows. */
  static final int SHORT = 200;

  /** Records that are nested deeper are a link. */
  private static final int MAX_DEPTH = 4;

  private static final int PREVIEWED = 3;
  private static final int PREVIEW_LENGTH = 24;

  private final Reading reading;
  private final int maxLength;
  private final int depth;

  Cells(Reading reading, int maxLength) {
    this(reading, maxLength, 0);
  }

  private Cells(Reading reading, int maxLength, int depth) {
    this.depth = depth;
    this.reading = reading;
    this.maxLength = maxLength;
  }

  /** Reads a value, and tells in its place if a plug-in is missing for it. */
  @Nullable Object read(Supplier<Value> reader, @Nullable Place place) {
    try {
      return of(reader.get(), place);
    } catch (SchemaException e) {
      return new Answer().with("error", e.getMessage());
    }
  }

  @Nullable Object of(Value value, @Nullable Place place) {
    Object content = value.content();
    if (content == null) {
      return null;
    }
    if (content instanceof DynamicStructure object) {
      return reference(object);
    }
    if (value.isCollection(reading.types()) || content instanceof Graph) {
      return new Answer()
          .with("text", preview(value))
          .with("size", value.size())
          .with("unit", content instanceof Graph ? "node" : null)
          .with("type", value.type())
          .with("place", place);
    }
    if (reading.types().hasFields(value.type())) {
      return depth == MAX_DEPTH
          ? new Answer().with("type", value.type()).with("place", place)
          : new Answer()
              .with("members", new Cells(reading, maxLength, depth + 1).members(value, place));
    }
    return ofText(textOf(content, value.type()), maxLength, place);
  }

  static Object ofText(String text, int maxLength, @Nullable Place place) {
    return text.length() <= maxLength
        ? text
        : new Answer()
            .with("text", cut(text, maxLength))
            .with("length", text.length())
            .with("place", place);
  }

  List<Answer> members(Value value, @Nullable Place place) {
    List<Answer> members = new ArrayList<>();
    for (Field member : Members.of(value, reading.types())) {
      Place inner = place == null ? null : place.then(member.name());
      members.add(
          new Answer()
              .with("name", member.name())
              .with("type", member.type())
              .with("value", read(() -> Members.read(value, member), inner)));
    }
    return members;
  }

  Answer reference(DynamicStructure object) {
    return new Answer()
        .with("text", cut(Labels.of(object, reading.types()), SHORT))
        .with("type", object.typeName())
        .with("reference", reading.idOf(object));
  }

  /** Returns the first elements of a list, set or array of single values. */
  private @Nullable String preview(Value collection) {
    Object content = collection.content();
    if (!(content instanceof Collection || (content != null && content.getClass().isArray()))) {
      return null;
    }
    Grid grid = reading.grid(collection);
    if (!reading.types().isInline(grid.elementType())) {
      return null;
    }
    List<Row> first = grid.select(List.of(), null, reading.deadline()).page(0, PREVIEWED);
    return first.stream()
        .map(row -> Scalars.text(row.value()))
        .map(text -> text.length() > PREVIEW_LENGTH ? cut(text, PREVIEW_LENGTH) + "…" : text)
        .collect(joining(", ", "", grid.size() > PREVIEWED ? ", …" : ""));
  }

  private static String textOf(Object content, Type type) {
    String text = Scalars.text(content);
    boolean isMute =
        content instanceof Container && text.startsWith(content.getClass().getName() + "@");
    return isMute ? type.toString() : text;
  }

  /** Cuts between characters. */
  static String cut(String text, int length) {
    if (text.length() <= length) {
      return text;
    }
    return text.substring(0, Character.isLowSurrogate(text.charAt(length)) ? length - 1 : length);
  }
}
