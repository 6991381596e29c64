package ptypes.kafka.store;

import java.util.List;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import ptypes.kafka.buffer.Span;

/** A scan of a key-value store. It begins as it is made. */
final class KeyScan extends Scan<Bytes> {
  private final List<Span> spans;

  KeyScan(OpenPartition partition, IsolationLevel level, List<Span> spans) {
    super(partition, level);
    this.spans = spans;
    begin();
  }

  @Override
  List<Span> spans() {
    return spans;
  }

  @Override
  Bytes decode(byte[] stored) {
    return Bytes.wrap(stored);
  }

  @Override
  boolean hasNextWhenClosed() {
    throw partition.isOpen()
        ? new IllegalStateException("An iterator of the store " + partition.name + " is closed")
        : Partition.closed(partition.name);
  }
}
