package ptypes.sql.table;

import java.util.function.Supplier;
import java.util.stream.Stream;

/** Lets a stream stand where a collection would. */
final class Streams {
  private Streams() {}

  static <T> Iterable<T> iterable(Supplier<Stream<T>> streams) {
    return () -> streams.get().iterator();
  }
}
