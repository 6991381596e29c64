package ptypes.kafka.file;

import java.util.Map;

/**
 * What is committed together with the entries.
 *
 * @param offsets how far each partition of the changelog has come
 * @param position how far each partition of the input has come
 * @param streamTime the latest time of a window or session
 * @param sequence the number of the last duplicate in a window
 * @param tainted whether the entries must not be trusted
 */
public record Checkpoint(
    Map<String, Long> offsets,
    Map<String, Long> position,
    long streamTime,
    long sequence,
    boolean tainted) {

  static Checkpoint of(StreamsState state) {
    return new Checkpoint(
        Map.copyOf(state.offsets()),
        Map.copyOf(state.position()),
        state.streamTime(),
        state.sequence(),
        state.tainted());
  }

  void writeTo(StreamsState state) {
    replace(state.offsets(), offsets);
    replace(state.position(), position);
    state.streamTime(streamTime);
    state.sequence(sequence);
    state.tainted(tainted);
  }

  private static void replace(Map<String, Long> stored, Map<String, Long> wanted) {
    stored.keySet().retainAll(wanted.keySet());
    stored.putAll(wanted);
  }
}
