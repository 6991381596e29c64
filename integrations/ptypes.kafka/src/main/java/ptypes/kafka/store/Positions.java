package ptypes.kafka.store;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.query.Position;

/** Offsets by partition as a file has them, under names such as {@code words:3}. */
final class Positions {
  private Positions() {}

  static String name(TopicPartition partition) {
    return partition.topic() + ":" + partition.partition();
  }

  static Map<String, Long> byName(Map<TopicPartition, Long> offsets) {
    Map<String, Long> named = new HashMap<>();
    offsets.forEach(
        (partition, offset) -> {
          if (offset != null) {
            named.put(name(partition), offset);
          }
        });
    return named;
  }

  static Map<String, Long> byName(Position position) {
    Map<String, Long> named = new HashMap<>();
    for (String topic : position.getTopics()) {
      position
          .getPartitionPositions(topic)
          .forEach((number, offset) -> named.put(name(new TopicPartition(topic, number)), offset));
    }
    return named;
  }

  static Position parse(Map<String, Long> named) {
    Position position = Position.emptyPosition();
    named.forEach(
        (name, offset) -> {
          int colon = name.lastIndexOf(':');
          position.withComponent(
              name.substring(0, colon), Integer.parseInt(name.substring(colon + 1)), offset);
        });
    return position;
  }
}
