package ptypes.kafka.store;

import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.query.Position;
import org.apache.kafka.streams.query.PositionBound;
import org.apache.kafka.streams.query.Query;
import org.apache.kafka.streams.query.QueryConfig;
import org.apache.kafka.streams.query.QueryResult;
import org.jspecify.annotations.Nullable;

/** What the three kinds of store do alike. */
interface PartitionStore extends StateStore {
  Partition partition();

  @Override
  default String name() {
    return partition().name;
  }

  @Override
  default void init(StateStoreContext context, StateStore root) {
    partition().init(context, root);
  }

  @Override
  default boolean persistent() {
    return true;
  }

  @Override
  @SuppressWarnings("deprecation") // Without it, Kafka keeps the offsets in a file of its own.
  default boolean managesOffsets() {
    return true;
  }

  @Override
  default boolean isOpen() {
    return partition().ifOpen() != null;
  }

  @Override
  default void commit(Map<TopicPartition, Long> changelogOffsets) {
    OpenPartition open = partition().ifOpen();
    if (open != null) {
      open.commit(changelogOffsets);
    }
  }

  @Override
  default @Nullable Long committedOffset(TopicPartition changelog) {
    return partition().open().committedOffset(changelog);
  }

  @Override
  default long approximateNumUncommittedBytes() {
    OpenPartition open = partition().ifOpen();
    return open == null ? 0 : open.uncommittedBytes();
  }

  @Override
  default Position getPosition() {
    OpenPartition open = partition().ifOpen();
    return open == null ? Position.emptyPosition() : open.position();
  }

  @Override
  default <R> QueryResult<R> query(Query<R> query, PositionBound bound, QueryConfig config) {
    return partition().open().query(query, bound, config, this);
  }

  @Override
  default void close() {
    partition().close();
  }
}
