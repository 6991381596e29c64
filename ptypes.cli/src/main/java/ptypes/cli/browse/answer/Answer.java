package ptypes.cli.browse.answer;

import java.io.ByteArrayOutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import ptypes.cli.browse.grid.Place;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;

/** A JSON object. It holds copies alone, so it is sent after its transaction has ended. */
public final class Answer {
  /** ASCII also carries half of a surrogate pair, which UTF-8 cannot. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build();

  private final Map<String, Object> members = new LinkedHashMap<>();

  /**
   * Adds a member, unless it is null.
   *
   * @param value text, a whole number, a boolean, an enum, an answer, a place, or a list of these
   *     and nulls; anything else is taken by its text
   */
  public Answer with(String name, @Nullable Object value) {
    if (value != null) {
      members.put(name, value);
    }
    return this;
  }

  public byte[] toJson() {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = JSON.createGenerator(ObjectWriteContext.empty(), bytes)) {
      write(this, out);
    }
    return bytes.toByteArray();
  }

  private static void write(@Nullable Object value, JsonGenerator out) {
    switch (value) {
      case null -> out.writeNull();
      case Long _, Integer _ -> out.writeNumber(((Number) value).longValue());
      case Boolean truth -> out.writeBoolean(truth);
      case Enum<?> constant -> out.writeString(constant.name().toLowerCase(Locale.ROOT));
      case Place place ->
          write(new Answer().with("object", place.object()).with("steps", place.steps()), out);
      case Answer answer -> {
        out.writeStartObject();
        answer.members.forEach((name, member) -> write(member, out.writeName(name)));
        out.writeEndObject();
      }
      case List<?> list -> {
        out.writeStartArray();
        list.forEach(element -> write(element, out));
        out.writeEndArray();
      }
      default -> out.writeString(value.toString());
    }
  }
}
