package ptypes.api.spi;

import java.util.Spliterator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import ptypes.api.stream.ConfinedStream;

/** Makes the streams of containers, which must not leave the thread of their transaction. */
public final class Streams {
  private Streams() {}

  /**
   * Returns a stream whose every stage runs on the thread that calls its terminal operation: it and
   * the streams made from it ignore {@link Stream#parallel}.
   */
  public static <T> Stream<T> confined(Spliterator<T> elements) {
    return new ConfinedStream<>(StreamSupport.stream(elements, false));
  }
}
