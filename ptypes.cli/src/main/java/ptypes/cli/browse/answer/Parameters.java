package ptypes.cli.browse.answer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import ptypes.cli.browse.grid.Place;
import ptypes.cli.browse.grid.Refusal;

/** The query of a URL, in its order. A name may be repeated. */
public record Parameters(List<Map.Entry<String, String>> entries) {
  public static Parameters parse(@Nullable String query) {
    if (query == null) {
      return new Parameters(List.of());
    }
    return new Parameters(
        Stream.of(query.split("&", -1))
            .map(pair -> pair.split("=", 2))
            .map(
                pair ->
                    Map.entry(
                        URLDecoder.decode(pair[0], UTF_8),
                        pair.length == 1 ? "" : URLDecoder.decode(pair[1], UTF_8)))
            .toList());
  }

  public @Nullable String text(String name) {
    List<String> values = all(name);
    return values.isEmpty() ? null : values.getFirst();
  }

  long number(String name, long otherwise, long least, long greatest) {
    String text = text(name);
    long number =
        text == null ? otherwise : text.matches("[0-9]{1,18}") ? Long.parseLong(text) : -1;
    if (number < least || number > greatest) {
      throw Refusal.mistake("%s must be a number from %d to %d.".formatted(name, least, greatest));
    }
    return number;
  }

  Place place() {
    return new Place(text("object"), all("step"));
  }

  private List<String> all(String name) {
    return entries.stream().filter(e -> e.getKey().equals(name)).map(Map.Entry::getValue).toList();
  }
}
