package ptypes.kafka.store;

import java.io.File;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.errors.ProcessorStateException;
import org.apache.kafka.streams.errors.TaskCorruptedException;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.internals.ChangelogRecordDeserializationHelper;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.apache.kafka.streams.state.internals.StoreQueryUtils;
import org.jspecify.annotations.Nullable;
import ptypes.api.CorruptStorageException;
import ptypes.api.StorageException;
import ptypes.kafka.file.Checkpoint;
import ptypes.kafka.file.StateFile;
import ptypes.kafka.file.View;

/** A partition from its opening to its closing: Kafka's rules for commits, positions and faults. */
final class OpenPartition {
  final String name;
  private final StateStoreContext context;
  private final Settings settings;
  private final StateFile file;
  private final @Nullable Timeline timeline;

  /** Its monitor keeps both positions in step with the entries. */
  private final Position position;

  private final Position committedPosition;
  private boolean hasWritten;
  private volatile boolean isOpen = true;
  private volatile @Nullable CorruptStorageException damage;

  OpenPartition(
      String name, String layout, @Nullable Segments segments, StateStoreContext context) {
    this.name = name;
    this.context = context;
    settings = Settings.of(name, context);
    file = StoreFiles.open(name, layout, settings);
    timeline = segments == null ? null : new Timeline(segments, file, context);
    position = Positions.parse(file.checkpoint().position());
    committedPosition = position.copy();
  }

  boolean isOpen() {
    return isOpen;
  }

  Timeline timeline() {
    return Objects.requireNonNull(timeline);
  }

  Position position() {
    return position;
  }

  /** As in Kafka's own stores, only a transactional one tells the two levels apart. */
  private boolean isolates(IsolationLevel level) {
    return level == IsolationLevel.READ_COMMITTED && settings.isTransactional();
  }

  byte @Nullable [] get(byte[] key, IsolationLevel level) {
    try {
      return file.get(key, isolates(level));
    } catch (StorageException | IllegalStateException e) {
      throw translate("read", e);
    }
  }

  View view(IsolationLevel level) {
    try {
      return file.view(isolates(level));
    } catch (StorageException | IllegalStateException e) {
      throw translate("read", e);
    }
  }

  long approximateSize() {
    try {
      return file.approximateSize();
    } catch (StorageException | IllegalStateException e) {
      throw translate("read", e);
    }
  }

  <R> QueryResult<R> query(
      Query<R> query, PositionBound bound, QueryConfig config, StateStore store) {
    synchronized (position) {
      Position reached = isolates(config.getIsolationLevel()) ? committedPosition : position;
      QueryResult<R> result =
          StoreQueryUtils.handleBasicQueries(query, bound, config, store, reached, context);
      if (result.isSuccess() && result.getResult() instanceof Scan<?> scan) {
        scan.begin();
      }
      return result;
    }
  }

  void put(byte[] key, byte @Nullable [] value) {
    try {
      checkSound();
      file.makeRoom();
      synchronized (position) {
        file.put(key, value);
        byte[] twin = twin(key);
        if (twin != null) {
          file.put(twin, value);
        }
        StoreQueryUtils.updatePosition(position, context);
      }
      hasWritten = true;
    } catch (StorageException e) {
      throw translate("write", e);
    }
  }

  /** Puts a window or a session, unless it has expired. */
  void put(byte[] key, long time, long tail, byte @Nullable [] value) {
    byte[] stored = timeline().admit(key, time, tail);
    if (stored != null) {
      put(stored, value);
    } else {
      StoreQueryUtils.updatePosition(position, context);
    }
  }

  void restore(Collection<ConsumerRecord<byte[], byte[]>> records) {
    try {
      checkSound();
      for (ConsumerRecord<byte[], byte[]> record : records) {
        file.makeRoom();
        if (settings.logsPosition()) {
          restoreWithPosition(record);
        } else {
          restore(record);
        }
      }
      hasWritten = true;
    } catch (StorageException e) {
      throw translate("restore", e);
    }
  }

  private void restoreWithPosition(ConsumerRecord<byte[], byte[]> record) {
    synchronized (position) {
      restore(record);
      ChangelogRecordDeserializationHelper.applyChecksAndUpdatePosition(record, true, position);
      ChangelogRecordDeserializationHelper.applyChecksAndUpdatePosition(
          record, true, committedPosition);
    }
  }

  private void restore(ConsumerRecord<byte[], byte[]> record) {
    byte[] key =
        timeline == null ? record.key() : timeline.admitLogged(record.key(), record.offset());
    if (key != null) {
      file.restore(key, record.value());
      byte[] twin = twin(key);
      if (twin != null) {
        file.restore(twin, record.value());
      }
    }
  }

  private byte @Nullable [] twin(byte[] key) {
    return timeline == null ? null : timeline.twin(key);
  }

  void commit(Map<TopicPartition, Long> offsets) {
    // Kafka commits a store that has a changelog without offsets once it has given the store up.
    boolean isGivenUp = settings.isLogged() && offsets.isEmpty();
    if ((isGivenUp && damage != null) || areAnothersOffsets()) {
      return;
    }
    try {
      checkSound();
      synchronized (position) {
        file.commit(
            new Checkpoint(
                Positions.byName(offsets),
                Positions.byName(position),
                timeline == null ? 0 : timeline.streamTime(),
                timeline == null ? 0 : timeline.sequence(),
                isGivenUp));
        committedPosition.merge(position);
      }
    } catch (StorageException e) {
      throw translate("commit", e);
    }
  }

  /**
   * Kafka hands a store that has just opened the offsets of a {@code .checkpoint} file, if there is
   * one. They are those of the store that ours replaces, and would make it skip its changelog.
   */
  private boolean areAnothersOffsets() {
    return !hasWritten && new File(context.stateDir(), ".checkpoint").exists();
  }

  @Nullable Long committedOffset(TopicPartition partition) {
    return file.checkpoint().offsets().get(Positions.name(partition));
  }

  long uncommittedBytes() {
    return settings.isTransactional() ? file.uncommittedBytes() : 0;
  }

  private void checkSound() {
    if (damage != null) {
      throw damage;
    }
  }

  /** Returns the exception that Kafka expects. It uses the message as a format, so that is bare. */
  RuntimeException translate(String action, RuntimeException cause) {
    if (!isOpen) {
      return Partition.closed(name);
    }
    ProcessorStateException failure =
        new ProcessorStateException("Cannot " + action + " the store " + name, cause);
    if (cause instanceof CorruptStorageException corrupt && settings.isLogged()) {
      damage = corrupt;
      return new TaskCorruptedException(Set.of(context.taskId()), failure);
    }
    return failure;
  }

  void close() {
    try (file) {
      // Nothing else has these writes, and nothing has asked for them to be taken back.
      if (!settings.isLogged() && !settings.isTransactional() && file.uncommittedBytes() > 0) {
        commit(Map.of());
      }
      isOpen = false;
    } catch (StorageException e) {
      throw new ProcessorStateException("Cannot close the store " + name, e);
    } finally {
      isOpen = false;
      if (damage != null) {
        StoreFiles.delete(settings, String.valueOf(damage.getMessage()));
      }
    }
  }
}
