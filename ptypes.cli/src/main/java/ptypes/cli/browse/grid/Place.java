package ptypes.cli.browse.grid;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a value is, in terms that outlast a transaction and a server.
 *
 * @param object the id of the object to start from, or null for the root
 * @param steps fields, keys and positions. A key that is an object is given by its id.
 */
public record Place(@Nullable String object, List<String> steps) {
  public static final Place ROOT = new Place(null, List.of());

  public Place then(String step) {
    return then(List.of(step));
  }

  public Place then(List<String> more) {
    return new Place(object, Stream.concat(steps.stream(), more.stream()).toList());
  }
}
