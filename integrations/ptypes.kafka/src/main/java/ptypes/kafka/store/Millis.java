package ptypes.kafka.store;

import java.time.Duration;
import java.time.Instant;

/** Turns users' times into Kafka's milliseconds. */
final class Millis {
  private static final Duration LONGEST = Duration.ofMillis(Long.MAX_VALUE);

  private Millis() {}

  static long of(Duration duration, String what) {
    if (duration == null || duration.isNegative() || duration.compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException("The " + what + " cannot be " + duration);
    }
    return duration.toMillis();
  }

  static long of(Instant time) {
    if (time == null) {
      throw new IllegalArgumentException("A time cannot be null");
    }
    try {
      return time.toEpochMilli();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(time + " has too many milliseconds for a long", e);
    }
  }
}
