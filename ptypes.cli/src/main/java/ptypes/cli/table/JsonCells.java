package ptypes.cli.table;

import java.io.Reader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import ptypes.cli.console.Escapes;
import ptypes.cli.value.Misfit;
import ptypes.cli.value.Numeral;
import ptypes.cli.value.Scalars;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.UnexpectedEndOfInputException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Reads JSON values as the cells of a {@link Row}. Bad JSON is a {@link Misfit}. */
public final class JsonCells {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS) // Python writes NaN and Infinity.
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxStringLength(Limits.ROW_LENGTH)
                  .maxNumberLength(Numeral.MAX_LENGTH)
                  .build())
          .build();

  private final JsonParser parser;
  private final Set<String> nulls;
  private @Nullable String name;
  private long line = 1;
  private int values;
  private int characters;

  /** A member that is a bare NaN or infinity is read as null if {@code nulls} names it. */
  JsonCells(Reader reader, Set<String> nulls) {
    this.parser = JSON.createParser(ObjectReadContext.empty(), reader);
    this.nulls = nulls;
  }

  /** Returns the cell that all of a text spells. */
  public static @Nullable Object parse(String text) {
    return new JsonCells(Reader.of(text), Set.of()).readAll();
  }

  /** Returns a string as it is, and any other cell as JSON. */
  public static String text(Object cell) {
    return switch (cell) {
      case String text -> text;
      case JsonNumber number -> number.text();
      case Boolean truth -> truth.toString();
      default -> json(cell);
    };
  }

  static String json(@Nullable Object cell) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(ObjectWriteContext.empty(), text)) {
      write(cell, out);
    }
    return text.toString();
  }

  private static void write(@Nullable Object cell, JsonGenerator out) {
    switch (cell) {
      case null -> out.writeNull();
      case Boolean truth -> out.writeBoolean(truth);
      case JsonNumber number -> out.writeNumber(number.text());
      case List<?> elements -> {
        out.writeStartArray();
        elements.forEach(element -> write(element, out));
        out.writeEndArray();
      }
      case Map<?, ?> members -> {
        out.writeStartObject();
        members.forEach((name, value) -> write(value, out.writeName((String) name)));
        out.writeEndObject();
      }
      default -> out.writeString((String) cell);
    }
  }

  /**
   * Moves to the next value: into an array or an object that has not been read, or past one that
   * has. Returns false at the end of the text, or of the array or object that it is in.
   */
  boolean advance() {
    try {
      JsonToken token = parser.nextToken();
      name = token == JsonToken.PROPERTY_NAME ? parser.currentName() : null;
      token = name == null ? token : parser.nextToken();
      line = parser.currentTokenLocation().getLineNr();
      return token != null && !token.isStructEnd();
    } catch (JacksonException e) {
      line = parser.currentLocation().getLineNr();
      throw malformed(e);
    }
  }

  /** Returns the name of the value that {@link #advance} moved to, if it is in an object. */
  @Nullable String name() {
    return name;
  }

  boolean isArray() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  boolean isObject() {
    return parser.currentToken() == JsonToken.START_OBJECT;
  }

  /** Passes over the value that {@link #advance} moved to, whatever its size. */
  void skip() {
    try {
      parser.skipChildren();
    } catch (JacksonException e) {
      throw malformed(e);
    }
  }

  /** Follows names and indexes down from the current value, and returns whether they lead on. */
  boolean descend(List<String> steps) {
    for (String step : steps) {
      if (!isArray() && !isObject()) {
        return false;
      }
      for (long index = 0; ; index++, skip()) {
        if (!advance()) {
          return false;
        }
        if (step.equals(name != null ? name : Long.toString(index))) {
          break;
        }
      }
    }
    return true;
  }

  /** Passes over the rest of the outermost value, in which the steps must not lead on again. */
  void ascend(List<String> steps) {
    for (int depth; (depth = parser.streamReadContext().getNestingDepth()) > 0; ) {
      if (advance() && steps.get(depth - 1).equals(name)) {
        throw new Misfit("has the member " + Escapes.quote(steps.get(depth - 1)) + " twice");
      }
      skip();
    }
  }

  /** Reads the only value of the text. */
  @Nullable Object readAll() {
    if (!advance()) {
      throw new Misfit("is not JSON: it is empty");
    }
    Object cell = read();
    if (advance()) {
      throw new Misfit("is more than one JSON value");
    }
    return cell;
  }

  /** Reads the value that {@link #advance} moved to. */
  @Nullable Object read() {
    values = 0;
    characters = 0;
    try {
      return read(0);
    } catch (JacksonException e) {
      throw malformed(e);
    }
  }

  /** Returns the line on which the last value starts. */
  long line() {
    return line;
  }

  /** Returns how many values the last value is made of. */
  int values() {
    return values;
  }

  int characters() {
    return characters;
  }

  private @Nullable Object read(int depth) {
    JsonToken token = parser.currentToken();
    if (++values > Limits.ROW_VALUES) {
      throw new Misfit("has " + Limits.passed(Limits.ROW_VALUES, "values"));
    }
    if (token.isStructStart() && depth == Limits.NESTING) {
      throw new Misfit("has " + Limits.passed(Limits.NESTING, "levels of nesting"));
    }
    return switch (token) {
      case START_OBJECT -> readMembers(depth + 1);
      case START_ARRAY -> readElements(depth + 1);
      case VALUE_STRING -> counted(parser.getString());
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> new JsonNumber(counted(parser.getString()));
      case VALUE_TRUE, VALUE_FALSE -> token == JsonToken.VALUE_TRUE;
      default -> null;
    };
  }

  private Map<String, @Nullable Object> readMembers(int depth) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (String member = parser.nextName(); member != null; member = parser.nextName()) {
      if (members.containsKey(counted(member))) {
        throw new Misfit("has the member " + Escapes.quote(member) + " twice");
      }
      boolean none =
          parser.nextToken().isNumeric()
              && nulls.contains(parser.getString())
              && Scalars.isNotFinite(parser.getString());
      members.put(member, none ? null : read(depth));
    }
    return members;
  }

  private List<@Nullable Object> readElements(int depth) {
    List<@Nullable Object> elements = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      elements.add(read(depth));
    }
    return elements;
  }

  private String counted(String text) {
    characters += text.length();
    if (characters > Limits.ROW_LENGTH) {
      throw new Misfit("has " + Limits.passed(Limits.ROW_LENGTH, "characters"));
    }
    return text;
  }

  private static RuntimeException malformed(JacksonException e) {
    // The parser's messages go on to advise the programmer.
    String reason =
        e.getOriginalMessage().replaceAll("(?s)(, from `[^`]*`|: enable `.*| \\(for .*)", "");
    return switch (e) {
      case JacksonIOException _ -> e;
      case UnexpectedEndOfInputException _ -> new Misfit("is not JSON: it ends too early");
      case StreamConstraintsException _ -> new Misfit("passes a limit: " + reason);
      default -> new Misfit("is not JSON: " + reason);
    };
  }
}
