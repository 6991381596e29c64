package ptypes.kafka.store;

import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.serialization.Serializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.ReadOnlyKeyValueStore;
import org.jspecify.annotations.Nullable;
import ptypes.kafka.buffer.Span;

/** Reads a key-value store at one level of isolation. */
class KeyValueReader implements ReadOnlyKeyValueStore<Bytes, byte[]> {
  final Partition partition;
  private final IsolationLevel level;

  KeyValueReader(Partition partition, IsolationLevel level) {
    this.partition = partition;
    this.level = Objects.requireNonNull(level, "level");
  }

  @Override
  public ReadOnlyKeyValueStore<Bytes, byte[]> readOnly(IsolationLevel other) {
    return new KeyValueReader(partition, other);
  }

  @Override
  public byte @Nullable [] get(Bytes key) {
    return partition.open().get(key.get(), level);
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> range(@Nullable Bytes from, @Nullable Bytes to) {
    return scan(from, to, true);
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> reverseRange(@Nullable Bytes from, @Nullable Bytes to) {
    return scan(from, to, false);
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> all() {
    return range(null, null);
  }

  @Override
  public KeyValueIterator<Bytes, byte[]> reverseAll() {
    return reverseRange(null, null);
  }

  @Override
  public <S extends Serializer<P>, P> KeyValueIterator<Bytes, byte[]> prefixScan(
      P prefix, S serializer) {
    byte[] low = serializer.serialize(null, Objects.requireNonNull(prefix, "prefix"));
    return scan(List.of(new Span(low, Span.afterAll(low), true)));
  }

  private KeyValueIterator<Bytes, byte[]> scan(
      @Nullable Bytes from, @Nullable Bytes to, boolean forward) {
    byte[] low = from == null ? Span.ALL.low : from.get();
    byte[] high = to == null ? null : Span.after(to.get());
    return scan(Scan.isBackwards(from, to) ? List.of() : List.of(new Span(low, high, forward)));
  }

  private KeyValueIterator<Bytes, byte[]> scan(List<Span> spans) {
    return new KeyScan(partition.open(), level, spans);
  }

  @Override
  public long approximateNumEntries() {
    return partition.open().approximateSize();
  }
}
