package ptypes.kafka.store;

import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;
import ptypes.api.StorageException;
import ptypes.kafka.buffer.Cursor;
import ptypes.kafka.buffer.Span;
import ptypes.kafka.file.View;

/**
 * A lazy iterator over some spans of a store, as it was when the scan began.
 *
 * @param <K> the keys that it gives
 */
abstract class Scan<K> implements KeyValueIterator<K, byte[]> {
  final OpenPartition partition;
  private final IsolationLevel level;
  private @Nullable Iterator<Span> spans;
  private @Nullable View view;
  private @Nullable Cursor cursor;
  private @Nullable KeyValue<K, byte[]> next;
  private boolean isClosed;

  Scan(OpenPartition partition, IsolationLevel level) {
    this.partition = partition;
    this.level = level;
  }

  /** Returns where to look. It is asked once, as the scan begins. */
  abstract List<Span> spans();

  /** Returns the key to give for one of the file's, or null to leave that out. */
  abstract @Nullable K decode(byte[] stored);

  /** Says what {@link #hasNext} does once the iterator or its store is closed. */
  abstract boolean hasNextWhenClosed();

  /** Fixes what the scan sees, if its first use has not. Returns the spans that are to come. */
  final synchronized Iterator<Span> begin() {
    if (spans == null) {
      Iterator<Span> planned = spans().iterator();
      view = planned.hasNext() ? partition.view(level) : null;
      spans = planned;
    }
    return spans;
  }

  /** Returns whether a range ends before it starts, and if so has Kafka log its usual warning. */
  static boolean isBackwards(@Nullable Bytes from, @Nullable Bytes to) {
    if (from == null || to == null || from.compareTo(to) <= 0) {
      return false;
    }
    Stores.inMemoryKeyValueStore("empty").get().range(from, to).close();
    return true;
  }

  @Override
  public final synchronized boolean hasNext() {
    if (isClosed || !partition.isOpen()) {
      close();
      return hasNextWhenClosed();
    }
    Iterator<Span> rest = begin();
    try {
      while (next == null && view != null) {
        step(view, rest);
      }
    } catch (StorageException | IllegalStateException e) {
      close();
      throw partition.translate("read", e);
    }
    return next != null;
  }

  private void step(View open, Iterator<Span> rest) {
    if (cursor != null && cursor.advance()) {
      K key = cursor.isDeletion() ? null : decode(cursor.key());
      next = key == null ? null : KeyValue.pair(key, Objects.requireNonNull(cursor.value()));
    } else if (rest.hasNext()) {
      cursor = open.cursor(rest.next());
    } else {
      release();
    }
  }

  private KeyValue<K, byte[]> peek() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return Objects.requireNonNull(next);
  }

  @Override
  public final synchronized K peekNextKey() {
    return peek().key;
  }

  @Override
  public final synchronized KeyValue<K, byte[]> next() {
    KeyValue<K, byte[]> entry = peek();
    next = null;
    return entry;
  }

  private void release() {
    if (view != null) {
      view.close();
    }
    view = null;
    cursor = null;
  }

  @Override
  public final synchronized void close() {
    isClosed = true;
    release();
  }
}
